// Package tessellator is the host side of the five stages in wgsl/tessellate: their buffers, their
// dispatches, the draws of their output, and a self-test.
//
// It has two callers, which differ in where the displacement comes from. Package snow/tessellate gives
// it a height map and is the public API. Package snow gives it the snow field.
package tessellator

import (
	"cmp"
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

const (
	// MaxPatchTriangles is what one patch becomes with all its factors at the maximum.
	MaxPatchTriangles = 3 * abi.MaxFactor * abi.MaxFactor / 2

	maxBindingBytes = 128 << 20 // WebGPU's default limit
	// A mesh of up to this many triangles has few enough in any one view to fit every limit on vertices.
	sparseTriangles = 200_000
)

// Where each indirect command lies in the buffer of arguments.
const (
	drawPlain       = int(unsafe.Offsetof(abi.TessellationArguments{}.Plain))
	drawTessellated = int(unsafe.Offsetof(abi.TessellationArguments{}.Tessellated))
	drawPatches     = int(unsafe.Offsetof(abi.TessellationArguments{}.Patches))
	drawUnindexed   = int(unsafe.Offsetof(abi.TessellationArguments{}.Unindexed))
	expandGroups    = int(unsafe.Offsetof(abi.TessellationArguments{}.Expand))
)

// Config describes a base mesh, and the shader that displaces it.
type Config struct {
	Indices  []uint32
	Meshlets []abi.Meshlet
	Vertices int // how many the base mesh has; the caller uploads them after each Reserve

	// MaxTessellated is the most meshlets that can be tessellated in one frame. 0 means all.
	MaxTessellated int
	// Inputs is a shader file that replaces tessellate/inputs.wgsl and includes the stages which use it.
	// Empty keeps the default. Either way, the caller binds the resources that the inputs name.
	Inputs string
	// Attributes has vertexAttributes interpolated too. The caller binds that buffer.
	Attributes bool
	Rigid      bool // never displaced
}

// Core culls a base mesh's meshlets and tessellates their triangles, all on the GPU, into one vertex
// buffer and one index buffer that any number of passes can draw.
type Core struct {
	BaseIndices *gpu.Buffer
	Meshlets    *gpu.Buffer
	Arguments   *gpu.Buffer
	Vertices    *gpu.Buffer // nil until Reserve, which may replace it
	Indices     *gpu.Buffer // likewise

	ctx       *pass.Context
	resources *pass.Resources
	output    *pass.Resources // those that Reserve sizes
	params    *pass.Uniform[abi.Tessellation]

	meshletCount    int
	maxTessellated  int
	counts          *gpu.Buffer
	meshletDispatch *gpu.Buffer

	classify        *pass.Pipeline
	chooseFactors   *pass.Pipeline
	addUpCosts      *pass.Pipeline
	scanPatches     *pass.Pipeline
	scanMeshlets    *pass.Pipeline
	writeVertices   *pass.Pipeline
	writeAttributes *pass.Pipeline // nil without attributes
	writeTriangles  *pass.Pipeline
}

// New uploads a base mesh's indices and meshlets, and starts compiling. Call [Core.Reserve] next.
func New(ctx *pass.Context, config Config) *Core {
	res := ctx.Shared()
	c := &Core{
		BaseIndices:     pass.Upload(res, "baseIndices", config.Indices, gpu.BufferIndex),
		Meshlets:        pass.Upload(res, "meshlets", config.Meshlets, 0),
		Arguments:       pass.Array[abi.TessellationArguments](res, "tessellationArguments", 1, gpu.BufferIndirect),
		ctx:             ctx,
		resources:       res,
		params:          pass.NewUniform[abi.Tessellation](res, "tessellation"),
		meshletCount:    len(config.Meshlets),
		maxTessellated:  cmp.Or(config.MaxTessellated, len(config.Meshlets)),
		counts:          pass.Array[abi.TessellationCounts](res, "tessellationCounts", 1, 0),
		meshletDispatch: pass.Array[uint32](res, "meshletDispatch", 3, gpu.BufferIndirect),
	}
	pass.Array[abi.TessellatedMeshlet](res, "tessellatedMeshlets", c.maxTessellated, 0)
	pass.Array[abi.Patch](res, "patches", c.maxTessellated*abi.MeshletSize, 0)
	c.params.Value = abi.Tessellation{
		Rigid:         abi.Bool(config.Rigid),
		BaseTriangles: uint32(len(config.Indices) / 3),
		BaseVertices:  uint32(config.Vertices),
	}

	c.classify = ctx.Compute(cmp.Or(config.Inputs, "tessellate/classify.wgsl"), "classify")
	c.chooseFactors = ctx.Compute(cmp.Or(config.Inputs, "tessellate/factors.wgsl"), "choose_factors")
	c.addUpCosts = ctx.Compute("tessellate/budget.wgsl", "add_up_costs")
	c.scanPatches = ctx.Compute("tessellate/scan.wgsl", "scan_patches")
	c.scanMeshlets = ctx.Compute("tessellate/scan.wgsl", "scan_meshlets")
	c.writeVertices = ctx.Compute(cmp.Or(config.Inputs, "tessellate/expand.wgsl"), "write_vertices")
	c.writeTriangles = ctx.Compute("tessellate/expand.wgsl", "write_triangles")
	if config.Attributes {
		c.writeAttributes = ctx.Compute("tessellate/expand.wgsl", "write_attributes")
	}
	return c
}

// Reserve sizes the output for a budget of triangles. A view needs far fewer than most budgets allow,
// so the vertices may be given a limit of their own, unless it is 0. It reports whether it replaced
// the buffers, in which case the caller must upload the base vertices to the start of Vertices.
func (c *Core) Reserve(budget, vertexLimit int) (replaced bool) {
	p := &c.params.Value
	baseTriangles := int(p.BaseTriangles)
	baseVertices := int(p.BaseVertices)
	if baseTriangles < budget/MaxPatchTriangles {
		budget = baseTriangles * MaxPatchTriangles
	}
	// Patches share no vertices. An undivided one has three, and a fine one a little over half as many as
	// it has triangles; three quarters leaves room for the coarse ones between.
	patches := min(baseTriangles, c.maxTessellated*abi.MeshletSize)
	room := maxBindingBytes/pass.SizeOf[abi.SurfaceVertex]() - baseVertices
	vertices := min(budget*3/4+3*patches, room)
	if vertexLimit > 0 {
		vertices = min(vertices, vertexLimit+3*max(patches-sparseTriangles, 0))
	}
	if c.output != nil && p.MaxTriangles == uint32(budget) && p.MaxVertices == uint32(vertices) {
		return false
	}
	p.MaxTriangles = uint32(budget)
	p.MaxVertices = uint32(vertices)

	// By Euler's formula, a patch has fewer than two triangles for each vertex.
	triangles := min(max(budget, baseTriangles), 2*vertices)
	c.output.Release()
	c.output = c.ctx.Shared()
	c.Indices = pass.Array[[3]uint32](c.output, "surfaceIndices", baseTriangles+triangles, gpu.BufferIndex)
	c.Vertices = pass.Array[abi.SurfaceVertex](c.output, "surfaceVertices", c.VertexCapacity(), 0)
	return true
}

// VertexCapacity returns how many vertices the output has room for, the base mesh's included.
func (c *Core) VertexCapacity() int {
	return int(c.params.Value.BaseVertices + c.params.Value.MaxVertices)
}

// Release frees the buffers.
func (c *Core) Release() {
	c.output.Release()
	c.resources.Release()
}
