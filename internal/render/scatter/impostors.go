package scatter

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/render/texture"
)

// conifer is the mesh that one column of the impostor atlas is a picture of.
type conifer struct {
	mesh   batchMesh
	height float32 // in the mesh's units
}

// coniferAtlas holds the pictures that stand in for distant conifers. wgsl/prop/impostor.wgsl has its layout.
type coniferAtlas struct {
	ctx      *pass.Context
	res      *pass.Resources // local, since props and plants both have one while a scene changes
	meshes   *meshSet
	conifers []conifer
	textures [2]texture.Mipmaps
	bake     *pass.Pipeline // nil once it has run
}

func atlasImage(format gpu.TextureFormat) gpu.TextureDescriptor {
	const width, height = abi.ConiferCellWidth * abi.Conifers, abi.ConiferCellHeight * abi.ConiferRows
	return pass.Image(width, height, format, gpu.TextureRenderAttachment)
}

func newConiferAtlas(ctx *pass.Context, meshes *meshSet, conifers []conifer) *coniferAtlas {
	res := ctx.Local()
	a := &coniferAtlas{ctx: ctx, res: res, meshes: meshes, conifers: conifers}
	kinds := pass.NewUniform[[abi.Conifers]geom.Vec4](res, "coniferKinds")
	for i, c := range conifers {
		kinds.Value[i] = geom.Vec4{c.mesh.halfSize[0] / c.height, c.height}
	}
	kinds.Write()

	desc := atlasImage("rgba8unorm")
	desc.MipLevelCount = abi.ConiferMipLevels
	for i, name := range [...]string{"coniferAlbedo", "coniferShape"} {
		a.textures[i] = texture.NewMipmaps(ctx, res.Texture(name, desc))
	}
	target := a.textures[0].Texture.Target()
	a.bake = ctx.Render(pass.RenderDesc{
		File:     "prop/impostor_bake.wgsl",
		Vertex:   "bake_vertex",
		Fragment: "bake_texel",
		Targets:  []gpu.ColorTargetState{target, target},
		Depth:    frame.WriteDepth,
	})
	return a
}

// fill draws the pictures. It must wait until the pipelines have compiled, and does nothing after the first time.
func (a *coniferAtlas) fill() {
	if a.bake == nil {
		return
	}
	scratch := a.ctx.Local()
	defer scratch.Release()
	scratch.Bind("coniferVertices", a.meshes.vertices)
	var colors [len(a.textures)]gpu.RenderPassAttachment
	for i, mipmaps := range a.textures {
		colors[i].View = scratch.View(mipmaps.Texture, gpu.TextureViewDescriptor{MipLevelCount: 1})
	}
	depth := scratch.Texture("coniferDepth", atlasImage(frame.WriteDepth.Format))

	r := a.ctx.BeginRender(pass.Geometry, "bake impostors", depth.Transient(), colors[:]...)
	r.Use(a.bake, scratch, a.res)
	for sides, indices := range a.meshes.indices {
		r.SetIndexBuffer(indices)
		for kind, c := range a.conifers {
			run := c.mesh.ranges[sides]
			r.DrawIndexed(run.count, abi.ConiferRows, run.first, kind*abi.ConiferRows)
		}
	}
	r.End()
	for _, mipmaps := range a.textures {
		mipmaps.Fill(a.ctx)
	}
	a.bake = nil
}
