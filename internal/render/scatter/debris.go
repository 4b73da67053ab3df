package scatter

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// DebrisSources is the passes that list debris instances. Either may be nil.
type DebrisSources struct {
	Rims   *snow.Debris      // lies still along the rims of tracks
	Chunks *particles.Flurry // is kicked up by feet
}

// Debris draws clods of snow. Each instance is an icosahedron that the vertex shader dents. The index buffer
// repeats the mesh for a batch of instances, since hardware instancing of so small a mesh leaves much of a GPU idle.
type Debris struct {
	*pass.Resources
	sources      DebrisSources
	indices      *gpu.Buffer
	rims, chunks frame.Pipelines
}

var _ frame.Geometry = (*Debris)(nil)

// NewDebris creates the indices for one draw, of a source that has up to maxInstances.
func NewDebris(ctx *pass.Context, sources DebrisSources, maxInstances int) *Debris {
	mesh := icosahedron()
	batch := min(maxInstances, abi.DebrisBatch)
	indices := make([]uint32, 0, batch*abi.DebrisIndices)
	for instance := range uint32(batch) {
		for _, corner := range mesh {
			indices = append(indices, instance*abi.DebrisCorners+corner)
		}
	}
	d := &Debris{Resources: ctx.Shared(), sources: sources}
	d.indices = pass.Upload(d.Resources, "debrisIndices", indices, gpu.BufferIndex)
	return d
}

// Compile asks for the pipelines. Debris is too small for the shadow maps: contact shadows serve it.
func (d *Debris) Compile(f *frame.Frame) {
	compile := func(file, vertex string) frame.Pipelines {
		return f.Compile(frame.Shaders{
			frame.GBufferPass: {File: file, Vertex: vertex, Fragment: "debris_surface", CullBack: true},
		})
	}
	d.rims = compile("field/debris.wgsl", "debris_point")
	d.chunks = compile("particle/chunks.wgsl", "chunk_point")
}

// icosahedron returns the triangles between the corners of debris_corner in lib/debris_mesh.wgsl: every three
// that are all neighbours, wound outward.
func icosahedron() (indices []uint32) {
	var corners [abi.DebrisCorners]geom.Vec3
	for i := range corners {
		// They are the corners of three golden rectangles, one in each plane of the axes.
		const short, long = 0.526, 0.851 // 1 and the golden ratio, scaled to the unit sphere
		rectangle := i / 4
		corners[i][(1+rectangle)%3] = short * float32(i&1*2-1)
		corners[i][(2+rectangle)%3] = long * float32(i&2-1)
	}
	for a, pa := range corners {
		for b, pb := range corners {
			for c, pc := range corners {
				neighbours := min(pa.Dot(pb), pb.Dot(pc), pc.Dot(pa)) > 0 // other pairs are over 90° apart
				outward := pa.Dot(pb.Cross(pc)) > 0.1                     // and not degenerate
				if a < b && a < c && neighbours && outward {
					indices = append(indices, uint32(a), uint32(b), uint32(c))
				}
			}
		}
	}
	return indices
}

// Cull does nothing: the sources list what there is to draw.
func (*Debris) Cull(*frame.Frame, *frame.View) {}

// Draw draws the debris of both sources.
func (d *Debris) Draw(r pass.Render, kind frame.Pass, view *frame.View) {
	if !view.IsCamera {
		return
	}
	r.SetIndexBuffer(d.indices)
	if d.sources.Rims != nil {
		r.Use(d.rims[kind])
		d.sources.Rims.Draw(r)
	}
	if d.sources.Chunks != nil {
		d.sources.Chunks.DrawLumps(r, d.chunks[kind])
	}
}

// Animated reports whether chunks may be in the air.
func (d *Debris) Animated(*stage.Stage) bool { return d.sources.Chunks != nil }
