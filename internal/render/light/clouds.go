package light

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
)

// Clouds draws the clouds at half the screen's size, in the tiles that show sky.
type Clouds struct {
	*pass.Resources
	tiles    *frame.Tiles
	target   pass.Texture
	pipeline *pass.Pipeline
}

// NewClouds names the half-size target "cloudMap".
func NewClouds(ctx *pass.Context, halfSize *frame.Transient, tiles *frame.Tiles) *Clouds {
	res := ctx.Shared()
	res.Bind("cloudMap", halfSize.Texture.View)
	return &Clouds{Resources: res, tiles: tiles, target: halfSize.Texture}
}

// Compile asks for the pipeline.
func (c *Clouds) Compile(f *frame.Frame) {
	c.pipeline = f.TilePipeline(abi.LightSky, "light/lighting.wgsl", "cloud_texel", c.target.Target())
}

// Record fills the texels of "cloudMap" that deferred lighting will read.
func (c *Clouds) Record(f *frame.Frame) {
	p := f.Ctx.BeginRender(pass.Lighting, "clouds", gpu.RenderPassAttachment{}, c.target.Clear())
	c.tiles.Draw(p, abi.LightSky, c.pipeline)
	p.End()
}
