package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/scene"
	"firn/internal/stage"
	"firn/snow/internal/tessellator"
)

// fieldInputs is the shader through which the tessellator's stages read the field.
const fieldInputs = "ground/tessellate.wgsl"

// Tessellator tessellates a stage's ground under the snow field's displacement, into one vertex and one
// index buffer that every pass of a frame draws.
//
// It is an adapter. The stages are those of package [firn/snow/tessellate], which is the one to use for
// any other mesh or displacement. This adds streamed terrain, texture coordinates and the scene's settings.
type Tessellator struct {
	ctx    *pass.Context
	core   *tessellator.Core
	ground *stage.Ground
	uvs    *pass.Resources // sized with the core's output

	meshlets        []abi.Meshlet // as the GPU has them
	uploadedVersion int           // of a streamed ground's quadtree mesh
}

// Eye is the view that a frame is tessellated for.
type Eye struct {
	Position geom.Vec3
	Frustum  [5]geom.Vec4
	Focal    float32 // focal length: the pixels that a metre covers at a distance of one
}

// NewTessellator uploads a ground. Call [Tessellator.Reserve] before recording.
func NewTessellator(ctx *pass.Kit, ground *stage.Ground) *Tessellator {
	var config tessellator.Config
	if ground.Quadtree != nil {
		config = quadtreeConfig()
	} else {
		config.Indices = ground.Mesh.Indices
		config.Meshlets = tessellator.PackMeshlets(ground.Meshlets)
		config.Vertices = len(ground.Mesh.Positions)
	}
	config.Inputs = fieldInputs
	config.Attributes = ground.Images != nil
	config.Rigid = ground.Rigid
	return &Tessellator{ctx: ctx, core: tessellator.New(ctx, config), ground: ground, meshlets: config.Meshlets}
}

// Reserve sizes the output for a budget of triangles. A view needs far fewer than most budgets allow,
// so the vertices may be given a limit of their own, unless it is 0.
func (t *Tessellator) Reserve(budget, limit int) {
	replaced := t.core.Reserve(budget, limit)
	if !replaced {
		return
	}
	t.uploadedVersion = 0 // so that Field.Stream uploads every node
	if t.ground.Quadtree == nil && !t.ctx.Dry() {
		vertices := tessellator.PackVertices(t.ground.Mesh, t.ground.Meshlets)
		t.ctx.Device.Queue.WriteBuffer(t.core.Vertices, 0, gpu.Bytes(vertices))
	}
	t.reserveUVs()
}

// reserveUVs makes room for each vertex's texture coordinates and layer, which the core interpolates as
// its attributes. A ground without images gets a placeholder.
func (t *Tessellator) reserveUVs() {
	t.uvs.Release()
	t.uvs = t.ctx.Shared()
	if t.ground.Images == nil || t.ctx.Dry() {
		pass.Array[geom.Vec3](t.uvs, "groundUVs", 1, 0)
		return
	}
	m := t.ground.Mesh
	base := make([]geom.Vec3, len(m.TextureIndices))
	for i, layer := range m.TextureIndices {
		base[i] = geom.Vec3{m.UVs[i][0], m.UVs[i][1], float32(layer)}
	}
	buffer := pass.Array[geom.Vec3](t.uvs, "groundUVs", t.core.VertexCapacity(), 0)
	t.uvs.Bind("vertexAttributes", buffer)
	t.ctx.Device.Queue.WriteBuffer(buffer, 0, gpu.Bytes(base))
}

// Release frees the ground.
func (t *Tessellator) Release() {
	t.uvs.Release()
	t.core.Release()
}

// Record tessellates the ground for one frame, from the field's displacement map and density pyramid.
func (t *Tessellator) Record(eye Eye, settings *scene.Tessellation, shadows bool) {
	frame := tessellator.Frame{Eye: eye.Position, SegmentsPerRadian: eye.Focal / settings.PixelsPerEdge}
	if settings.Cull {
		frame.Frustum = eye.Frustum
	}
	frame.ListPatches = shadows
	frame.CullPatches = !shadows
	if settings.Fixed != nil {
		frame.FixedFactors = tessellator.FixedFactors(settings.Fixed.Outer, settings.Fixed.Inner)
	} else {
		frame.Fractional = settings.Spacing == "fractional"
	}
	t.core.Begin(frame)
	compute := t.ctx.BeginCompute(pass.Tessellation, "tessellate")
	t.core.Dispatch(compute)
	compute.End()
}

// Draw draws the ground in view with the pass's pipeline: two draws, whatever its size.
func (t *Tessellator) Draw(r pass.Render) { t.core.Draw(r.RenderPassEncoder) }

// DrawUnindexed draws the ground in view for a vertex shader that looks up the indices itself.
func (t *Tessellator) DrawUnindexed(r pass.Render) { t.core.DrawUnindexed(r.RenderPassEncoder) }

// DrawUndivided draws all of the base mesh.
func (t *Tessellator) DrawUndivided(r pass.Render) {
	r.SetIndexBuffer(t.core.BaseIndices)
	if t.ground.Quadtree == nil {
		r.DrawIndexed(len(t.ground.Mesh.Indices), 1, 0, 0)
	} else {
		t.drawQuadtree(r)
	}
}
