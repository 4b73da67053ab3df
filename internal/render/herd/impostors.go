package herd

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/render/texture"
)

const (
	atlasCellSide  = 64    // texels
	atlasMipLevels = 5     // down to 4 texels a cell: any smaller, and filtering would bleed between cells
	atlasError     = 0.012 // metres, of the mesh that is drawn into it: under half a texel
	atlasColumns   = abi.ImpostorHeadings
	atlasRows      = abi.ImpostorPhases * abi.ImpostorPitches
)

// impostorAtlas is the animated impostor atlas: the pictures that stand in for distant creatures.
// wgsl/herd/impostors.wgsl has its layout.
type impostorAtlas struct {
	textures [2]texture.Mipmaps // albedo and normal
	bake     *pass.Pipeline     // nil once it has run
}

func atlasImage(format gpu.TextureFormat) gpu.TextureDescriptor {
	return pass.Image(atlasCellSide*atlasColumns, atlasCellSide*atlasRows, format, gpu.TextureRenderAttachment)
}

func newImpostorAtlas(ctx *pass.Context, res *pass.Resources) (atlas impostorAtlas) {
	desc := atlasImage("rgba8unorm")
	desc.MipLevelCount = atlasMipLevels
	for i, name := range [...]string{"impostorAlbedo", "impostorNormal"} {
		atlas.textures[i] = texture.NewMipmaps(ctx, res.Texture(name, desc))
	}
	target := atlas.textures[0].Texture.Target()
	atlas.bake = ctx.Render(pass.RenderDesc{
		File:     "herd/impostors.wgsl",
		Vertex:   "atlas_vertex",
		Fragment: "atlas_texel",
		Targets:  []gpu.ColorTargetState{target, target},
		Depth:    frame.WriteDepth,
	})
	return atlas
}

// Fill bakes the gait's vertices, and from them the impostor atlas, with an instance for each cell. It must wait
// until the pipelines have compiled, and does nothing after the first time.
func (h *Herd) Fill() {
	if h.atlas.bake == nil {
		return
	}
	scratch := h.ctx.Local()
	defer scratch.Release()
	var colors [2]gpu.RenderPassAttachment
	for i, mipmaps := range h.atlas.textures {
		colors[i].View = scratch.View(mipmaps.Texture, gpu.TextureViewDescriptor{MipLevelCount: 1})
	}
	h.params.Write()
	depth := scratch.Texture("impostorDepth", atlasImage(frame.WriteDepth.Format))

	g := sharedGait()
	h.ctx.Run(pass.Geometry, "herd", h.bakeGait, pass.Groups(g.model.Vertices(), abi.HerdGroup), gaitFrames+1,
		h.res, h.mesh.Resources)

	indices := g.bareLevel(atlasError).Indices
	indexBuffer := pass.Upload(scratch, "atlasIndices", indices, gpu.BufferIndex)
	r := h.ctx.BeginRender(pass.Geometry, "herd", depth.Transient(), colors[:]...)
	r.Use(h.atlas.bake, h.res, h.mesh.Resources)
	r.SetIndexBuffer(indexBuffer)
	r.DrawIndexed(len(indices), atlasColumns*atlasRows, 0, 0)
	r.End()
	for _, mipmaps := range h.atlas.textures {
		mipmaps.Fill(h.ctx)
	}
	h.atlas.bake = nil
}
