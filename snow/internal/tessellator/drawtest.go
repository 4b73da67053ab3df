package tessellator

import (
	"firn/gpu"
	"firn/internal/pass"
)

const drawTestSide = 16 // pixels: enough for each of the patch's triangles to cover some

// DrawTest draws the patch of a [SelfTest] as scenes draw theirs: indirectly, with vertices pulled from storage, and
// shaded after a depth pre-pass. It catches a driver that computes the right triangles, but loses or speckles them.
type DrawTest struct {
	core           *Core
	targets        *pass.Resources
	depth, picture pass.Texture
	prepass, shade *pass.Pipeline
}

// NewDrawTest starts compiling.
func NewDrawTest(test SelfTest) *DrawTest {
	const file = "tessellate/selftest.wgsl"
	const usage = gpu.TextureRenderAttachment
	ctx := test.core.ctx
	format := pass.AfterPrepass.Format

	t := &DrawTest{core: test.core, targets: ctx.Local()}
	t.depth = t.targets.Texture("self-test depth", pass.Image(drawTestSide, drawTestSide, format, usage))
	t.picture = t.targets.Texture("self-test", pass.Image(drawTestSide, drawTestSide, "r8unorm", usage|gpu.TextureCopySrc))
	t.prepass = ctx.Render(pass.RenderDesc{
		File:   file,
		Vertex: "test_patch_vertex",
		Depth:  &gpu.DepthStencilState{Format: format, DepthCompare: "greater", DepthWriteEnabled: true},
	})
	t.shade = ctx.Render(pass.RenderDesc{
		File:     file,
		Vertex:   "test_patch_vertex",
		Fragment: "test_patch_white",
		Depth:    pass.AfterPrepass,
		Targets:  []gpu.ColorTargetState{t.picture.Target()},
	})
	return t
}

// Run blocks, then says what is wrong with the picture, if anything. The [SelfTest] must have passed.
func (t *DrawTest) Run() (fault string, err error) {
	t.draw(t.prepass, t.depth.Clear())
	t.draw(t.shade, t.depth.Test(), t.picture.Clear())
	t.core.ctx.Submit()
	pixels, err := t.picture.Read(1)
	if err != nil {
		return "", err
	}
	for i, level := range pixels {
		// The centres of the pixels at 0 lie on the patch's long edge, and may go either way.
		outside := i%drawTestSide + i/drawTestSide - (drawTestSide - 1)
		if outside < 0 && level != 255 || outside > 0 && level != 0 {
			return "a picture with wrong pixels", nil
		}
	}
	return "", nil
}

func (t *DrawTest) draw(p *pass.Pipeline, depth gpu.RenderPassAttachment, colors ...gpu.RenderPassAttachment) {
	r := t.core.ctx.BeginRender(pass.Geometry, "self-test", depth, colors...)
	r.Use(p)
	t.core.Draw(r.RenderPassEncoder)
	r.End()
}

// Release frees the targets.
func (t *DrawTest) Release() { t.targets.Release() }
