package herd

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
)

// The error that each level of detail (LOD) of a chain of meshes may have, in metres. The last bare one is the
// coarsest that still has four legs.
var (
	furredTolerances = [abi.HerdChainLength]float32{0, 0.003, 0.006, 0.012}
	bareTolerances   = [abi.HerdChainLength]float32{0.012, 0.017, 0.024, 0.034}
)

// pipelines draws the herd in one state: whole, or with a wave under way.
type pipelines struct{ mesh, impostor frame.Pipelines }

// initLODs uploads the gait and the LODs, and makes room for count creatures at each.
func (h *Herd) initLODs(g *gait, count int) {
	res := h.res
	pass.Upload(res, "gaitPoses", g.poses, 0)
	res.Bind("bakedVerticesOut", pass.Array[abi.BakedVertex](res, "bakedVertices", g.model.Vertices()*(gaitFrames+1), 0))
	res.Bind("herdInstancesOut", pass.Array[abi.HerdInstance](res, "herdInstances", count, 0))
	res.Bind("herdListsOut", pass.Array[uint32](res, "herdLists", abi.HerdLodCount*count, 0))
	h.draws = pass.Array[abi.DrawIndexed](res, "herdDraws", abi.HerdLodCount, gpu.BufferIndirect)
	h.view = pass.NewStorageBlock[abi.HerdView](res, "herdView")

	for i := range abi.HerdChainLength {
		furred := &h.mesh.Levels[h.mesh.Coarsest(furredTolerances[i])]
		h.view.Value.FurredErrors[i] = furred.Error
		h.setMesh(abi.HerdLodFurred+i, furred.Indices, furred.IndexCount)

		bare := g.bareLevel(bareTolerances[i])
		h.view.Value.BareErrors[i] = bare.Error
		h.setMesh(abi.HerdLodBare+i, pass.Upload(res, "herdIndices", bare.Indices, gpu.BufferIndex), len(bare.Indices))
	}
	h.indices[abi.HerdLodImpostor] = pass.Upload(res, "herdIndices", quadIndices(count), gpu.BufferIndex)
	h.emptyDraws[abi.HerdLodImpostor].InstanceCount = 1

	h.bakeGait = h.ctx.Compute("herd/pose.wgsl", "bake_gait")
	h.place = h.ctx.Compute("herd/cull.wgsl", "place_herd")
	h.cull = h.ctx.Compute("herd/cull.wgsl", "cull_herd")
}

func (h *Herd) setMesh(lod int, indices *gpu.Buffer, count int) {
	h.indices[lod] = indices
	h.emptyDraws[lod] = abi.DrawIndexed{IndexCount: uint32(count), BaseVertex: uint32(lod << abi.HerdLodShift)}
}

// quadIndices returns the triangles of some quads, each of which has four vertices of its own.
func quadIndices(count int) []uint32 {
	indices := make([]uint32, 0, 6*count)
	for quad := range uint32(count) {
		for _, corner := range [...]uint32{0, 1, 2, 2, 1, 3} {
			indices = append(indices, 4*quad+corner)
		}
	}
	return indices
}

var _ frame.Prepassed = (*Herd)(nil)

// entryPoints names the shaders of the meshes or of the impostors, in herd/draw.wgsl.
type entryPoints struct{ vertex, caster, cutout, wholeSurface, burningSurface string }

// Compile asks for the pipelines. The herd is not drawn in the forward views.
func (h *Herd) Compile(f *frame.Frame) {
	mesh := entryPoints{"baked_vertex", "baked_caster", "mesh_cutout", "whole_mesh_surface", "mesh_surface"}
	impostor := entryPoints{
		"impostor_vertex", "impostor_caster", "impostor_cutout", "whole_impostor_surface", "impostor_surface",
	}
	h.whole.mesh, h.burning.mesh = mesh.compile(f)
	h.whole.impostor, h.burning.impostor = impostor.compile(f)
}

func (e entryPoints) compile(f *frame.Frame) (whole, burning frame.Pipelines) {
	const file = "herd/draw.wgsl"
	noDissolve := pass.Overrides{"HERD_DISSOLVES": 0}
	whole = f.Compile(frame.Shaders{
		frame.ShadowPass:  {File: file, Vertex: e.caster, Fragment: e.cutout, Overrides: noDissolve},
		frame.GBufferPass: {File: file, Vertex: e.vertex, Fragment: e.wholeSurface, CullBack: true},
	})
	burning = f.Compile(frame.Shaders{
		frame.ShadowPass:   {File: file, Vertex: e.caster, Fragment: e.cutout},
		frame.DepthPrepass: {File: file, Vertex: e.vertex, Fragment: e.cutout, CullBack: true},
		frame.MaterialPass: {File: file, Vertex: e.vertex, Fragment: e.burningSurface, CullBack: true},
	})
	return whole, burning
}

// NeedsPrepass reports whether a wave is under way.
func (h *Herd) NeedsPrepass() bool { return h.dissolving }

// Cull lists the creatures that a view sees, by LOD.
func (h *Herd) Cull(f *frame.Frame, view *frame.View) {
	if !f.Plan.Deferred || !view.Shows(frame.Dynamic) {
		return
	}
	h.view.Value.Texel = view.Texel
	h.view.Write()
	h.ctx.Encoder.WriteBuffer(h.draws, 0, gpu.Bytes(h.emptyDraws[:]))
	h.ctx.Run(pass.Geometry, "herd", h.cull, h.groups, 1, view.Resources, h.res)
}

// Draw draws what was last culled, with one indirect draw for each LOD, the nearest first.
func (h *Herd) Draw(r pass.Render, kind frame.Pass, view *frame.View) {
	p := &h.whole
	if h.dissolving {
		p = &h.burning
	}
	if !view.Shows(frame.Dynamic) || p.mesh[kind] == nil {
		return
	}
	first := abi.HerdLodFurred
	if !view.IsCamera {
		first = abi.HerdLodBare
	}
	r.Use(p.mesh[kind], view.Resources, h.res, h.mesh.Resources)
	for lod := first; lod < abi.HerdLodCount; lod++ {
		if lod == abi.HerdLodImpostor {
			r.Use(p.impostor[kind], view.Resources, h.res)
		}
		r.SetIndexBuffer(h.indices[lod])
		r.DrawIndexedIndirect(h.draws, lod*pass.SizeOf[abi.DrawIndexed]())
	}
}

// Animated is true: the herd always runs.
func (*Herd) Animated(*stage.Stage) bool { return true }
