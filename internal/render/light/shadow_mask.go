package light

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
)

const shadowMaskShader = "light/shadow_mask.wgsl"

// multiply blends by multiplying the target's colour.
var multiply = &gpu.BlendState{
	Color: gpu.BlendComponent{Operation: "add", SrcFactor: "dst", DstFactor: "zero"},
	Alpha: gpu.BlendComponent{Operation: "add", SrcFactor: "zero", DstFactor: "one"},
}

// ShadowMask filters the shadow maps into each pixel's share of the sun. Only the tiles that need them run the
// ray marches, for wide penumbras and for contact shadows.
type ShadowMask struct {
	*pass.Resources
	target  pass.Texture
	tiles   *frame.Tiles
	byClass [abi.TileClasses]*pass.Pipeline // nil for a class that the plan has no use for
}

// NewShadowMask creates "shadowMask", or takes two channels of the full-size transient target if there is one.
func NewShadowMask(ctx *pass.Context, targets frame.Targets) *ShadowMask {
	m := &ShadowMask{
		Resources: ctx.Shared(),
		tiles:     frame.NewTiles(ctx, targets.Screen, ctx.Compute(shadowMaskShader, "classify_shadows")),
	}
	if targets.FullSize != nil {
		m.target = targets.FullSize.Texture
		m.Bind("shadowMask", m.target.View)
	} else {
		m.target = m.Texture("shadowMask", targets.Screen.Target("rg8unorm", 1))
	}
	return m
}

// Release frees the mask and its tiles.
func (m *ShadowMask) Release() {
	m.tiles.Release()
	m.Resources.Release()
}

// Compile asks for the pipelines of the kinds of shadow that are on.
func (m *ShadowMask) Compile(f *frame.Frame) {
	clear(m.byClass[:])
	target := m.target.Target()
	if f.Plan.Shadows {
		m.byClass[abi.ShadowSharp] = f.TilePipeline(abi.ShadowSharp, shadowMaskShader, "shadow_mask", target)
		m.byClass[abi.ShadowSoft] = f.TilePipeline(abi.ShadowSoft, shadowMaskShader, "shadow_mask", target)
	}
	if f.Plan.ContactShadows {
		target.Blend = multiply
		m.byClass[abi.ShadowContact] = f.TilePipeline(abi.ShadowContact, shadowMaskShader, "contact_shadow", target)
	}
}

// Record classifies the tiles and fills the mask.
func (m *ShadowMask) Record(f *frame.Frame) {
	m.tiles.Classify(f.Ctx, pass.Shadows, "sunlight")

	sunlit := m.target.Clear()
	sunlit.ClearValue[0] = 1
	p := f.Ctx.BeginRender(pass.Shadows, "sunlight", gpu.RenderPassAttachment{}, sunlit)
	for class, pipeline := range m.byClass {
		if pipeline != nil {
			m.tiles.Draw(p, class, pipeline)
		}
	}
	p.End()
}
