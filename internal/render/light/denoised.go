package light

import (
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
)

// Denoised is a pass that is smaller than the screen and dithered, with the filter that smooths it.
type Denoised struct {
	shared, local   *pass.Resources
	label           string
	noisy, denoised pass.Texture
	gather, blur    *pass.Pipeline
}

// NewSSDO returns screen-space directional occlusion, at half the screen's size over coarseness.
func NewSSDO(ctx *pass.Context, targets frame.Targets, coarseness int) *Denoised {
	d := &Denoised{label: "occlusion"}
	if targets.HalfSize != nil && coarseness == 1 {
		d.noisy = targets.HalfSize.Texture
	}
	d.init(ctx, targets.Screen, "ssdoMap", 2*coarseness, abi.SsdoDepthTolerance)
	d.gather = ctx.FullScreen("light/ssdo.wgsl", "ssdo", d.noisy.Target())
	return d
}

// NewShafts returns the pass that marches the fog through the shadow maps, for light shafts.
func NewShafts(ctx *pass.Context, screen *frame.Screen) *Denoised {
	d := &Denoised{label: "shafts"}
	d.init(ctx, screen, "shaftMap", abi.ShaftStep, abi.ShaftDepthTolerance)
	d.gather = ctx.FullScreen("light/shafts.wgsl", "march_shafts", d.noisy.Target())
	return d
}

// init creates the textures, but for a noisy one that is borrowed.
func (d *Denoised) init(ctx *pass.Context, screen *frame.Screen, name string, divisor int, depthTolerance float64) {
	desc := screen.Target("rgba16float", divisor)
	d.shared = ctx.Shared()
	d.local = ctx.Local()
	if d.noisy.View == nil {
		d.noisy = d.local.Texture("noisy", desc)
	}
	d.local.Bind("noisy", d.noisy.View)
	d.denoised = d.shared.Texture(name, desc)
	overrides := pass.Overrides{"BLUR_DEPTH_TOLERANCE": depthTolerance}
	d.blur = ctx.Specialized("light/blur.wgsl", "bilateral_blur", overrides, d.denoised.Target())
}

// Release frees the textures that it made.
func (d *Denoised) Release() {
	d.local.Release()
	d.shared.Release()
}

// Record fills the pass's texture.
func (d *Denoised) Record(f *frame.Frame) {
	f.Ctx.DrawFullScreen(pass.Lighting, d.label, d.gather, d.noisy.Clear())
	f.Ctx.DrawFullScreen(pass.Lighting, d.label, d.blur, d.denoised.Clear(), d.local)
}
