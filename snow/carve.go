package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

const (
	maxJobs       = 2048 // in one dispatch
	maxSweepSteps = 32
	wallSlope     = 2.6 // as in field/press.wgsl
)

// carver presses shapes and meshes into the carve map.
type carver struct {
	jobs         []abi.CarveJob
	jobBuffer    *gpu.Buffer
	sweep        *pass.Uniform[abi.MeshSweep]
	shapes, mesh *pass.Program
}

func (f *Field) initCarver() {
	f.carver = carver{
		jobs:      make([]abi.CarveJob, 0, maxJobs),
		jobBuffer: pass.Array[abi.CarveJob](f.set, "carveJobs", maxJobs, 0),
		sweep:     pass.NewUniform[abi.MeshSweep](f.set, "sweep"),
		shapes:    f.kit.Compute("field/carve.wgsl", "carve_shapes"),
		mesh:      f.fromAbove("field/carve_mesh.wgsl", "mesh_from_above", "press_mesh"),
	}
}

// Carve presses shapes into the snow.
func (f *Field) Carve(carvers []stage.Carver) {
	for i := range carvers {
		f.addJobs(&carvers[i])
	}
	f.runJobs()
}

// addJobs lists the tiles within a carver's reach.
func (f *Field) addJobs(c *stage.Carver) {
	p, window := &f.params.Value, f.window()
	a, b := c.A.XZ(), c.B.XZ()
	reach := c.Radius + p.Texel
	if c.Shape != stage.Stroke {
		reach += p.SnowDepth / wallSlope
	}
	var span rect
	for axis := range 2 {
		span.low[axis] = max(f.texelAt(min(a[axis], b[axis])-reach)&^(abi.FieldTile-1), window.low[axis])
		span.high[axis] = min(f.texelAt(max(a[axis], b[axis])+reach)+1, window.high[axis])
	}
	for z := span.low[1]; z < span.high[1]; z += abi.FieldTile {
		for x := span.low[0]; x < span.high[0]; x += abi.FieldTile {
			center := geom.Vec2{float32(x + abi.FieldTile/2), float32(z + abi.FieldTile/2)}.Mul(p.Texel)
			if distanceToSegment(center, a, b) > reach+0.71*abi.FieldTile*p.Texel {
				continue
			}
			if len(f.jobs) == maxJobs {
				f.runJobs()
			}
			f.jobs = append(f.jobs, abi.CarveJob{A: c.A, B: c.B, Radius: c.Radius, Depth: c.Depth, Shape: uint32(c.Shape), Tile: [2]int32{x, z}})
		}
	}
}

func distanceToSegment(p, a, b geom.Vec2) float32 {
	axis := b.Sub(a)
	t := geom.Clamp(p.Sub(a).Dot(axis)/max(axis.Dot(axis), 1e-10), 0, 1)
	return p.Sub(a).Sub(axis.Mul(t)).Len()
}

func (f *Field) runJobs() {
	if len(f.jobs) == 0 {
		return
	}
	f.kit.Encoder.WriteBuffer(f.jobBuffer, 0, gpu.Bytes(f.jobs))
	f.kit.Run("carve", f.shapes, len(f.jobs), 1)
	f.jobs, f.changed = f.jobs[:0], true
}

// CarveMesh presses an actor's triangles into the snow, swept through the last tick. The set holds
// its skinned vertices.
func (f *Field) CarveMesh(a *stage.Actor, skinned *pass.Set, indices *gpu.Buffer, count int) {
	steps := min(1+int(a.Travel/(1.5*f.params.Value.Texel)), maxSweepSteps)
	f.sweep.Value = abi.MeshSweep{Steps: float32(steps), Top: a.Bounds.Max[1]}
	f.sweep.Write()
	r := f.kit.BeginRender("carve", gpu.RenderPassAttachment{}, f.above.Keep())
	r.Use(f.mesh, skinned)
	r.SetIndexBuffer(indices)
	r.DrawIndexed(count, steps, 0, 0)
	r.End()
	f.changed = true
}
