package pass

import (
	"fmt"
	"strings"
	"testing"

	"firn/gpu"
	"firn/wgsl"
)

// A small real shader, which names one texture.
const file, entry, textureName = "post/mipmap.wgsl", "halve", "finer"

type fixture struct {
	*Context
	pipeline *Pipeline
	target   Texture
}

func newFixture(t *testing.T) fixture {
	ctx := NewContext(gpu.NewNullDevice(gpu.AdapterInfo{Timestamps: true}), Cache{})
	ctx.SetTiming(true)
	target := ctx.Local().Texture("target", texel)
	pipeline := ctx.FullScreen(file, entry, target.Target())
	if err := ctx.Wait(); err != nil {
		t.Fatal(err)
	}
	samplers := ctx.Shared()
	for _, name := range pipeline.names {
		if name != textureName {
			samplers.Sampler(name, gpu.SamplerDescriptor{})
		}
	}
	return fixture{ctx, pipeline, target}
}

var texel = Image(1, 1, "rgba8unorm", gpu.TextureRenderAttachment)

func (f fixture) draw(locals ...*Resources) {
	f.DrawFullScreen(Post, "test", f.pipeline, f.target.Clear(), locals...)
}

func wantPanic(t *testing.T, text string, do func()) {
	t.Helper()
	defer func() {
		t.Helper()
		if got := fmt.Sprint(recover()); !strings.Contains(got, text) {
			t.Errorf("got the panic %q, want one with %q", got, text)
		}
	}()
	do()
}

func TestAnUnboundNamePanicsAndNamesTheShader(t *testing.T) {
	for name, prepare := range map[string]func(fixture){
		"missing":              func(fixture) {},
		"misspelt":             func(f fixture) { f.Shared().Texture("finner", texel) },
		"local and not handed": func(f fixture) { f.Local().Texture(textureName, texel) },
		"released after a draw": func(f fixture) {
			res := f.Shared()
			res.Texture(textureName, texel)
			f.draw()
			res.Release()
		},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t)
			prepare(f)
			wantPanic(t, file+" cover_screen "+entry+": nothing is bound to "+textureName, func() { f.draw() })
		})
	}
}

func TestASharedNameHasOneOwnerAtATime(t *testing.T) {
	f := newFixture(t)
	first := f.Shared()
	view := first.Texture(textureName, texel).View
	first.Bind(textureName, view) // its owner may bind it again
	wantPanic(t, textureName+" already has a shared owner", func() { f.Shared().Bind(textureName, view) })

	first.Release()
	next := f.Shared().Texture(textureName, texel)
	if f.find(f.slot(textureName), nil).binding != next.View {
		t.Error("the name did not pass to its next owner")
	}
}

func TestLocalsHideSharedNamesInOrder(t *testing.T) {
	f := newFixture(t)
	f.Shared().Texture(textureName, texel)
	empty, first, second := f.Local(), f.Local(), f.Local()
	want := first.Texture(textureName, texel).View
	second.Texture(textureName, texel)
	if f.find(f.slot(textureName), []*Resources{empty, first, second}).binding != want {
		t.Error("the first local that has the name did not win")
	}
}

func TestBindGroupsAreCachedUntilTheirResourcesGo(t *testing.T) {
	f := newFixture(t)
	a, b := f.Local(), f.Local()
	a.Texture(textureName, texel)
	b.Texture(textureName, texel)
	drawBoth := func() {
		f.draw(a)
		f.draw(b)
		f.EndFrame()
	}
	drawBoth()
	if n := testing.AllocsPerRun(5, drawBoth); n != 0 || f.BindGroups() != 2 {
		t.Errorf("%v allocations and %d groups, want 0 and 2", n, f.BindGroups())
	}
	before := f.Bytes()
	a.Release()
	if f.BindGroups() != 1 || f.Bytes() != before-4 {
		t.Errorf("%d groups are left and %d bytes were freed, want 1 and 4", f.BindGroups(), before-f.Bytes())
	}
}

func TestContextsShareAPipelineUntilTheLastGoes(t *testing.T) {
	f := newFixture(t)
	other := NewContext(f.Device, f.cache)
	if other.FullScreen(file, entry, f.target.Target()).compiled != f.pipeline.compiled {
		t.Error("it was compiled twice")
	}
	f.Release()
	if len(f.cache) != 1 {
		t.Error("it was freed while in use")
	}
	other.Release()
	if len(f.cache) != 0 {
		t.Error("it was never freed")
	}
}

func TestAMisspeltEntryPointIsAnError(t *testing.T) {
	f := newFixture(t)
	f.Compute(file, "hlave")
	if err := f.Wait(); !gpu.HasCode(err, "shader") || !strings.Contains(err.Error(), "no entry point hlave") {
		t.Errorf("got %v", err)
	}
}

func TestUsingAPipelineThatFailsSpoilsOnlyWhatWasRecorded(t *testing.T) {
	f := newFixture(t)
	f.Run(Post, "broken", f.Compute(file, "hlave"), 1, 1)
	if !f.spoiled {
		t.Error("the pass would be submitted")
	}
	if err := f.Wait(); !gpu.HasCode(err, "shader") || f.spoiled {
		t.Errorf("got %v, and spoiled is %v", err, f.spoiled)
	}
}

func TestLayoutsFollowDeclarations(t *testing.T) {
	stages := []gpu.ShaderStage{gpu.StageVertex, gpu.StageFragment}
	buffer := layoutEntry(0, wgsl.Binding{Space: "storage", Type: "array<u32>", Entries: 0b10}, stages)
	if buffer.Buffer.Type != "read-only-storage" || buffer.Visibility != gpu.StageFragment {
		t.Errorf("got %+v for %v", buffer.Buffer, buffer.Visibility)
	}
	depth := layoutEntry(0, wgsl.Binding{Type: "texture_depth_2d_array"}, stages).Texture
	if depth.SampleType != "depth" || depth.ViewDimension != "2d-array" {
		t.Errorf("got %+v", depth)
	}
	point := layoutEntry(0, wgsl.Binding{Name: pointSampler, Type: "sampler"}, stages).Sampler
	if point.Type != "non-filtering" {
		t.Errorf("got %+v", point)
	}
}

func TestTimingsKeepTheCategoryOfTheLastFrame(t *testing.T) {
	f := newFixture(t)
	f.BeginCompute(Field, "earlier").End()
	f.EndFrame()
	f.BeginCompute(Shadows, "later").End()
	timings, _, err := f.Timings()
	if err != nil || len(timings) != 1 || timings["later"].Category != Shadows {
		t.Errorf("got %v, %v", timings, err)
	}
}

func TestPassesAreTimedOnlyOnRequest(t *testing.T) {
	c := NewContext(gpu.NewNullDevice(gpu.AdapterInfo{Timestamps: true}), Cache{})
	for i, on := range []bool{false, true, false} {
		if i > 0 {
			c.SetTiming(on)
		}
		awaited := c.AwaitsTimedFrame()
		timed := c.Timestamps(Post, "pass").QuerySet != nil
		if held := c.timer.queries != nil; awaited != on || timed != on || held != on {
			t.Errorf("timing %v: awaited %v, timed %v, query set held %v", on, awaited, timed, held)
		}
	}
}

func TestAFrameLastsFromItsFirstStartToItsLastEnd(t *testing.T) {
	overlapping := []span{{2e6, 5e6}, {1e6, 4e6}, {0, 0}, {3e6, 4e6}}
	if got := extent(overlapping).milliseconds(); got != 4 {
		t.Errorf("got %v ms, want 4", got)
	}
}

func TestAContextSubmitsNothingUnlessItIsLimited(t *testing.T) {
	c := NewContext(gpu.NewNullDevice(gpu.AdapterInfo{}), Cache{})
	c.work.add(2 * maxSubmitWork)
	c.BeginUntimed("pass").End()
	if c.work.unsubmitted < 2*maxSubmitWork {
		t.Error("it submitted")
	}
}

func TestSubmissionsAreBoundedByWorkAndShrinkAfterALoss(t *testing.T) {
	const triangles = 100_000
	c := NewContext(gpu.NewNullDevice(gpu.AdapterInfo{}), Cache{})
	target := c.Local().Texture("target", Image(256, 256, "r8unorm", gpu.TextureRenderAttachment))
	for losses, limit := range []int{maxSubmitWork, maxSubmitWork / 4, maxSubmitWork / 16} {
		c.LimitSubmissions(losses)
		largest := 0
		for range 200 {
			r := c.BeginUntimedRender("pass", target.Clear())
			r.DrawIndexed(3*triangles, 1, 0, 0)
			r.End()
			largest = max(largest, c.work.unsubmitted)
		}
		if largest < limit/2 || largest > limit+triangles*triangleWork {
			t.Errorf("after %d losses the largest has %d, for a limit of %d", losses, largest, limit)
		}
		want := 200 * float64(passWork+256*256+triangles*triangleWork) / float64(limit)
		if got := c.RecordedWork(); got != want {
			t.Errorf("%v submissions' work is recorded, want %v", got, want)
		}
		c.EndFrame()
	}
}

func TestAShaderIsLinkedOnce(t *testing.T) {
	first, _ := link(file, []string{entry})
	if second, err := link(file, []string{entry}); err != nil || second != first {
		t.Errorf("got another shader, and %v", err)
	}
}
