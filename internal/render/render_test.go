package render

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firn/gpu"
	"firn/internal/engine"
	"firn/internal/pass"
	"firn/internal/scene"
	"firn/internal/terrain"
)

// These tests record real frames on a device that runs nothing. Package pass panics if a shader names
// a resource that nothing has bound, or if two parts claim one name, so they hold every name in every
// combination of features, in seconds and without a browser.

type fixture struct {
	*testing.T
	renderer  *Renderer
	engine    *engine.Engine
	pipelines pass.Cache
}

func (fixture) Changed()           {}
func (fixture) Progress(float64)   {}
func (fixture) SteppedDown(string) {}

// woods is a level, wooded terrain.
type woods struct{}

func (woods) Manifest() (*terrain.Manifest, error) {
	m := &terrain.Manifest{Tiles: 4}
	m.Heights = make([]int32, m.Side()*m.Side())
	m.Cover = slices.Repeat([]uint8{255}, len(m.Heights))
	m.Growth = m.Cover
	return m, nil
}

func (woods) Read(_, _, lod int, _ *terrain.Tile, done func(*terrain.Tile, error)) {
	n := terrain.Side(lod) * terrain.Side(lod)
	full := slices.Repeat([]uint8{255}, n)
	done(&terrain.Tile{LOD: lod, Heights: make([]int16, n), Cover: full, Growth: full}, nil)
}

func newFixture(t *testing.T) fixture {
	device := gpu.NewNullDevice(gpu.AdapterInfo{Format: "bgra8unorm", Timestamps: true, PackedFloats: true})
	f := fixture{T: t, pipelines: pass.Cache{}}
	f.renderer = New(device, &gpu.Surface{}, f.pipelines)
	f.renderer.SetTiming(true) // the tests learn of the passes from their timings
	f.engine = engine.New(f.renderer, device.Queue, f)
	f.engine.SetTerrainOpener(func(scene.Ground, int) (terrain.Source, error) { return woods{}, nil })
	f.engine.Resize(320, 180, 1)
	return f
}

func (f fixture) check(err error) {
	f.Helper()
	if err != nil {
		f.Fatal(err)
	}
}

func (f fixture) load(format string, args ...any) {
	f.Helper()
	_, err := f.engine.Load(fmt.Appendf(nil, format, args...))
	f.check(err)
}

// step plays two ticks, and returns the category of each pass in the last frame.
func (f fixture) step() map[string]string {
	f.Helper()
	f.check(f.engine.Step(1))
	f.check(f.engine.Step(1))
	stats, err := f.renderer.Stats()
	f.check(err)
	return stats.Categories
}

// update returns the passes of the first and the third frame after a change of settings.
func (f fixture) update(format string, args ...any) map[string]string {
	f.Helper()
	_, err := f.engine.Update(fmt.Appendf(nil, format, args...))
	f.check(err)
	first, err := f.renderer.Stats()
	f.check(err)
	passes := f.step()
	maps.Copy(passes, first.Categories)
	return passes
}

func choices[T any](field string) []string {
	f, _ := reflect.TypeFor[T]().FieldByName(field)
	return strings.Split(f.Tag.Get("choices"), ",")
}

func TestEveryPresetDrawsInEveryViewAndFreesAll(t *testing.T) {
	f := newFixture(t)
	empty := f.renderer.ctx.Bytes()
	for _, preset := range choices[scene.Scene]("Preset") {
		f.load(`{"preset": %q, "runUp": 0, "time": 3}`, preset)
		for _, view := range choices[scene.Settings]("View") {
			passes := f.update(`{"view": %q}`, view)
			if (passes["forward"] == "") == (passes["g-buffer"] == "") {
				t.Errorf("%s in %s is not drawn exactly one way: %v", preset, view, passes)
			}
		}
	}
	f.renderer.Unload()
	if f.renderer.Streaming() {
		t.Error("it is streaming with nothing loaded")
	}
	if left := f.renderer.ctx.Bytes() - empty; left != 0 {
		t.Errorf("%d bytes are left after unloading", left)
	}
	if left := f.renderer.ctx.BindGroups(); left != 0 {
		t.Errorf("%d bind groups are left after unloading", left)
	}
}

func TestAFeatureThatIsOffHasNoPass(t *testing.T) {
	f := newFixture(t)
	f.load(`{"preset": "lake", "quality": "medium", "runUp": 0, "environment": {"fog": 0.2},
		"lighting": {"probes": true, "contactShadows": false}}`)
	for _, c := range []struct{ setting, on, off, pass string }{
		{`{"lighting": {"shadows": %s}}`, "true", "false", "sunlight"},
		{`{"lighting": {"probes": %s}}`, "true", "false", "probes"},
		{`{"lighting": {"occlusion": %s}}`, "true", "false", "occlusion"},
		{`{"lighting": {"antialiasing": %s}}`, "true", "false", "anti-aliasing"},
		{`{"lighting": {"bloom": %s}}`, "0.1", "0", "bloom"},
		{`{"environment": {"fog": %s}}`, "0.2", "0", "shafts"},
		{`{"layers": {"debris": %s}}`, "true", "false", "debris"},
		{`{"streaming": {"occlusionCulling": %s}}`, "true", "false", "depth pyramid"},
		{`{"streaming": {"occlusionCulling": %s}}`, "true", "false", "cull meshlets"},
	} {
		if f.update(c.setting, c.off)[c.pass] != "" {
			t.Errorf("%s runs while it is off", c.pass)
		}
		if f.update(c.setting, c.on)[c.pass] == "" {
			t.Errorf("%s does not run while it is on", c.pass)
		}
	}
}

func TestPassesAreListedUnderTheirCategories(t *testing.T) {
	f := newFixture(t)
	for preset, passes := range map[string]map[string]pass.Category{
		"world": {"cull plants": pass.Geometry, "sow grass": pass.Geometry, "shafts": pass.Lighting},
		"lake":  {"ripples": pass.Field, "cloth": pass.Geometry, "reflections": pass.Lighting, "glaze": pass.Lighting},
		"herd":  {"herd": pass.Geometry, "sunlight": pass.Shadows, "air": pass.Particles, "bloom": pass.Post},
	} {
		f.load(`{"preset": %q, "quality": "medium", "runUp": 0}`, preset)
		got := f.step()
		for label, want := range passes {
			if got[label] != string(want) {
				t.Errorf("%s lists %s under %q, want %s", preset, label, got[label], want)
			}
		}
	}
}

func TestASteadyFrameAllocatesNothing(t *testing.T) {
	f := newFixture(t)
	f.load(`{"preset": "snowfield", "quality": "medium", "time": 1}`)
	f.engine.Pause(false)
	now := 0.0
	// AllocsPerRun rounds down, so a run is a whole second: that counts what is done for each checkpoint too.
	second := func() {
		for range 60 {
			now += 1.0 / 60
			f.engine.Frame(now)
		}
	}
	for range 4 { // until every bind group is cached
		second()
	}
	if n := testing.AllocsPerRun(5, second); n != 0 {
		t.Errorf("%v allocations a second", n)
	}
	if played := f.engine.Scene().Time - 1; played < 9.9 {
		t.Errorf("only %.2f s were played", played)
	}
}

func TestUpscalingShadesFewerPixelsIntoTheSamePicture(t *testing.T) {
	f := newFixture(t)
	for _, quality := range []string{"low", "medium"} {
		f.load(`{"preset": "ashes", "quality": %q, "runUp": 0, "time": 2}`, quality)
		passes := f.update(`{"renderScale": 0.5}`)
		screen := f.renderer.frame.Screen
		width, height := screen.OutputSize()
		if screen.Width != 160 || screen.Height != 90 || width != 320 || height != 180 || passes["anti-aliasing"] == "" {
			t.Errorf("%s shades %d × %d for %d × %d, with %v", quality, screen.Width, screen.Height, width, height, passes)
		}
	}
}
