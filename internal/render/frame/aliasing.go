package frame

// Render target aliasing. WebGPU cannot place two textures in the same memory, so targets whose lifetimes do not
// overlap use one texture, in turn. This is the whole list. Each range runs from the pass that writes a content to
// the last that reads it, and on each row one ends before the next begins.
//
//	texture       content          from              to
//	Screen.Image  gAlbedo          ground material   emission         unless upscaled
//	              half of TAA      TAA's resolve     TAA's unpacking  unless upscaled
//	              the picture      tone mapping      the next frame   a capture reads it between frames
//	gMaterial     gMaterial        ground material   emission
//	              half of TAA      TAA's resolve     TAA's unpacking  unless upscaled
//	HDR.Color     groundColor      depth             ground material
//	              lit              lighting          tone mapping
//	gMotion       groundNormal     depth             ground material
//	              gMotion          G-buffer          TAA's resolve
//	FullSize      groundNormal     depth             ground material  if there is no gMotion
//	              shadowMask       shadow mask       lake surface
//	HalfSize      noisy SSDO       SSDO              its blur         unless SSDO is coarser
//	              cloudMap         clouds            lighting
//
// Three targets cannot be lent: TAA's history, and gDepth and gNormal, which the next tick's particles collide with.

import "firn/internal/pass"

// Transient is a texture that has no owner among the passes. Each that uses it binds it under a name of its own.
type Transient struct {
	res     *pass.Resources
	Texture pass.Texture
}

// NewFullSize creates a transient target of four 8-bit channels.
func NewFullSize(ctx *pass.Context, screen *Screen) *Transient {
	res := ctx.Local()
	return &Transient{res, res.Texture("fullSize", screen.Target("rgba8unorm", 1))}
}

// NewHalfSize creates a transient target of four half floats, at half the screen's width and height.
func NewHalfSize(ctx *pass.Context, screen *Screen) *Transient {
	res := ctx.Local()
	return &Transient{res, res.Texture("halfSize", screen.Target("rgba16float", 2))}
}

// Release frees the texture.
func (t *Transient) Release() { t.res.Release() }
