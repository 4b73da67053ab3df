package ground

import (
	"math/bits"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/texture"
)

const detailSize = 512 // texels on a side, at the higher quality levels

// Detail is the tiling detail textures: wind ripples, grain and crumbs. They are generated on the GPU.
type Detail struct {
	*pass.Resources
	ctx      *pass.Context
	size     int
	generate *pass.Pipeline
	unfilled []texture.Mipmaps
}

// NewDetail creates "windMap" and "crumbMap", for snow or for sand, with their size divided by coarseness.
func NewDetail(ctx *pass.Context, coarseness int, sand bool) *Detail {
	overrides := pass.Overrides{"SAND": float64(abi.Bool(sand))}
	d := &Detail{
		Resources: ctx.Shared(),
		ctx:       ctx,
		size:      detailSize / coarseness,
		generate:  ctx.SpecializedCompute("ground/detail_textures.wgsl", "generate_detail", overrides),
	}
	desc := pass.Image(d.size, d.size, "rgba8unorm", gpu.TextureStorageBinding|gpu.TextureRenderAttachment)
	desc.MipLevelCount = bits.Len(uint(d.size))
	for _, name := range []string{"windMap", "crumbMap"} {
		d.unfilled = append(d.unfilled, texture.NewMipmaps(ctx, d.Texture(name, desc)))
	}
	return d
}

// Fill generates the textures, once.
func (d *Detail) Fill() {
	if d.unfilled == nil {
		return
	}
	d.ctx.Run(pass.Geometry, "weave", d.generate, d.size/abi.DetailBlock, d.size/abi.DetailBlock)
	for _, m := range d.unfilled {
		m.Fill(d.ctx)
	}
	d.unfilled = nil
}
