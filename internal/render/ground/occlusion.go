package ground

import (
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/stage"
	"firn/internal/terrain"
)

// The two lists of an [Occlusion].
const (
	earlyList = iota
	lateList
	listCount
)

// Occlusion culls the plain meshlets that other ground hides from the camera. wgsl/ground/cull.wgsl describes
// its two passes.
type Occlusion struct {
	*pass.Resources
	ctx        *pass.Context
	groups     int
	indices    *gpu.Buffer
	draws      *gpu.Buffer
	emptyDraws [listCount]abi.DrawIndexed

	markTessellated, listEarly, listLate *pass.Pipeline
}

// NewOcclusion makes room to list all of a ground. At first every meshlet counts as visible.
func NewOcclusion(ctx *pass.Context, ground *stage.Ground) *Occlusion {
	const file = "ground/cull.wgsl"
	meshlets := terrain.MaxNodes * terrain.NodeMeshlets
	indices := terrain.MaxNodes * terrain.NodeTriangles * 3
	if ground.Mesh != nil {
		meshlets = len(ground.Meshlets)
		indices = len(ground.Mesh.Indices)
	}
	res := ctx.Shared()
	pass.Array[abi.MeshletState](res, "meshletStates", meshlets, 0)
	return &Occlusion{
		Resources:       res,
		ctx:             ctx,
		groups:          pass.Groups(meshlets, abi.MeshletCullGroup),
		indices:         pass.Array[uint32](res, "unoccludedIndices", indices, gpu.BufferIndex),
		draws:           pass.Array[abi.DrawIndexed](res, "unoccludedDraws", listCount, gpu.BufferIndirect),
		emptyDraws:      [listCount]abi.DrawIndexed{{InstanceCount: 1}, {InstanceCount: 1}},
		markTessellated: ctx.Compute(file, "mark_tessellated"),
		listEarly:       ctx.Compute(file, "list_early"),
		listLate:        ctx.Compute(file, "list_late"),
	}
}

// cullEarly lists what was visible in the last frame. The tessellator must have run.
func (o *Occlusion) cullEarly() {
	o.ctx.Encoder.WriteBuffer(o.draws, 0, gpu.Bytes(o.emptyDraws[:]))
	c := o.ctx.BeginCompute(pass.Geometry, "cull meshlets")
	c.Run(o.markTessellated, o.groups, 1)
	c.Run(o.listEarly, o.groups, 1)
	c.End()
}

// drawEarly draws the early list, and all of the tessellated meshlets.
func (o *Occlusion) drawEarly(r pass.Render) {
	const tessellated = int(unsafe.Offsetof(abi.TessellationArguments{}.Tessellated))
	const plainPatches = int(unsafe.Offsetof(abi.TessellationArguments{}.PlainPatches))
	arguments := o.ctx.SharedBuffer("tessellationArguments")
	r.SetIndexBuffer(o.ctx.SharedBuffer("surfaceIndices"))
	r.DrawIndexedIndirect(arguments, tessellated)
	r.DrawIndexedIndirect(arguments, plainPatches)
	o.draw(r, earlyList)
}

// cullLate lists what has come into view since. The Hi-Z buffer must hold what drawEarly drew.
func (o *Occlusion) cullLate() { o.ctx.Run(pass.Geometry, "cull meshlets", o.listLate, o.groups, 1) }

func (o *Occlusion) draw(r pass.Render, list int) {
	r.SetIndexBuffer(o.indices)
	r.DrawIndexedIndirect(o.draws, list*pass.SizeOf[abi.DrawIndexed]())
}
