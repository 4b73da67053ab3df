package tessellator

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
)

// Frame holds the members of Tessellation, in wgsl/tessellate/common.wgsl, that change between frames.
type Frame struct {
	Eye               geom.Vec3
	Frustum           [5]geom.Vec4 // zero culls nothing
	SegmentsPerRadian float32
	ListPatches       bool
	CullPatches       bool // drop the patches out of view, as a frame with no shadows may
	Fractional        bool
	FixedFactors      geom.Vec4 // zero for adaptive factors
}

// FixedFactors reorders factors from OpenGL's order, in which outer[i] is for the side where barycentric
// coordinate i of (u, v, w) is 0. A patch's corners are u, w and v in turn, so its sides are v = 0,
// u = 0 and w = 0.
func FixedFactors(outer [3]int, inner int) geom.Vec4 {
	return geom.Vec4{float32(outer[1]), float32(outer[0]), float32(outer[2]), float32(inner)}
}

// Begin records the writes that start a frame. The caller then opens a compute pass for [Core.Dispatch].
func (c *Core) Begin(f Frame) {
	p := &c.params.Value
	p.Eye = f.Eye
	p.Frustum = f.Frustum
	p.SegmentsPerRadian = f.SegmentsPerRadian
	p.ListPatches = abi.Bool(f.ListPatches)
	p.CullPatches = abi.Bool(f.CullPatches)
	p.Fractional = abi.Bool(f.Fractional)
	p.FixedFactors = f.FixedFactors
	c.params.Write()
	c.ctx.Encoder.ClearBuffer(c.counts)
	c.ctx.Encoder.WriteBuffer(c.meshletDispatch, 0, gpu.Bytes([]uint32{0, 1, 1}))
}

// Dispatch records the five stages. Only the first has a size that the CPU knows.
func (c *Core) Dispatch(compute pass.Compute) {
	compute.Run(c.classify, pass.Groups(c.meshletCount, abi.ClassifyGroup), 1)

	compute.RunIndirect(c.chooseFactors, c.meshletDispatch, 0)

	compute.RunIndirect(c.addUpCosts, c.meshletDispatch, 0)

	compute.RunIndirect(c.scanPatches, c.meshletDispatch, 0)
	compute.Run(c.scanMeshlets, 1, 1)

	compute.RunIndirect(c.writeVertices, c.Arguments, expandGroups)
	if c.writeAttributes != nil {
		compute.RunIndirect(c.writeAttributes, c.Arguments, expandGroups)
	}
	compute.RunIndirect(c.writeTriangles, c.Arguments, expandGroups)
}

// Draw draws what is in view: two indirect draws, whatever the size of the mesh.
func (c *Core) Draw(r gpu.RenderPassEncoder) {
	r.SetIndexBuffer(c.Indices)
	r.DrawIndexedIndirect(c.Arguments, drawTessellated)
	r.DrawIndexedIndirect(c.Arguments, drawPlain)
}

// DrawPlain draws only what is not displaced.
func (c *Core) DrawPlain(r gpu.RenderPassEncoder) {
	r.SetIndexBuffer(c.Indices)
	r.DrawIndexedIndirect(c.Arguments, drawPlain)
}

// DrawTessellated draws only the patches that were tessellated.
func (c *Core) DrawTessellated(r gpu.RenderPassEncoder) {
	r.SetIndexBuffer(c.Indices)
	r.DrawIndexedIndirect(c.Arguments, drawTessellated)
}

// DrawPatches draws those patches as the base mesh has them. It needs the frame's ListPatches.
func (c *Core) DrawPatches(r gpu.RenderPassEncoder) {
	r.SetIndexBuffer(c.Indices)
	r.DrawIndexedIndirect(c.Arguments, drawPatches)
}

// DrawUnindexed draws what is in view, for a vertex shader that looks up the indices itself.
func (c *Core) DrawUnindexed(r gpu.RenderPassEncoder) {
	r.DrawIndirect(c.Arguments, drawUnindexed)
}
