package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/scene"
)

// Debris is the instances of the debris mesh along the rims of tracks, placed on the GPU in each frame.
// See wgsl/field/debris.wgsl.
type Debris struct {
	ctx       *pass.Context
	set       *pass.Resources
	params    *pass.Uniform[abi.DebrisParams]
	arguments *gpu.Buffer // of the indirect draws, one for each batch of instances
	batches   int
	count     *gpu.Buffer
	dispatch  *gpu.Buffer // the arguments of place: a workgroup for each listed block
	list      *pass.Pipeline
	place     *pass.Pipeline
	limit     *pass.Pipeline
}

// NewDebris makes room for a number of instances in view.
func NewDebris(ctx *pass.Kit, instances int) *Debris {
	set := ctx.Shared()
	// A vertex shader may not bind a buffer for writing, so the one buffer has two names.
	set.Bind("debrisInstancesOut", pass.Array[abi.DebrisInstance](set, "debrisInstances", instances, 0))
	pass.Array[[2]int32](set, "debrisBlocks", abi.DebrisBlocks*abi.DebrisBlocks, 0)
	batches := pass.Groups(instances, abi.DebrisBatch)
	return &Debris{
		ctx:       ctx,
		set:       set,
		params:    pass.NewUniform[abi.DebrisParams](set, "debrisParams"),
		batches:   batches,
		count:     pass.Array[abi.DebrisCount](set, "debrisCount", 1, 0),
		arguments: pass.Array[abi.DrawIndexed](set, "debrisDraw", batches, gpu.BufferIndirect),
		dispatch:  pass.Array[uint32](set, "debrisDispatch", 3, gpu.BufferIndirect),
		list:      ctx.Compute("field/debris.wgsl", "list_debris_blocks"),
		place:     ctx.Compute("field/debris.wgsl", "place_debris"),
		limit:     ctx.Compute("field/debris.wgsl", "limit_debris"),
	}
}

// Release frees the instances.
func (d *Debris) Release() { d.set.Release() }

// Record places this frame's instances around the eye, from the field's displacement map.
func (d *Debris) Record(eye geom.Vec3, settings *scene.Debris) {
	firstBlock := func(metres float32) int32 {
		return int32(geom.Floor(metres/abi.DebrisBlock+0.5)) - abi.DebrisBlocks/2
	}
	d.params.Value = abi.DebrisParams{
		FirstBlock: [2]int32{firstBlock(eye[0]), firstBlock(eye[2])},
		Density:    settings.Density,
		Size:       settings.Size,
		Spread:     settings.Spread,
	}
	d.params.Write()
	d.ctx.Encoder.ClearBuffer(d.count)
	d.ctx.Encoder.WriteBuffer(d.dispatch, 0, gpu.Bytes([]uint32{0, 1, 1}))

	const groups = abi.DebrisBlocks / abi.DebrisListGroup
	c := d.ctx.BeginCompute(pass.Geometry, "debris")
	c.Run(d.list, groups, groups)
	c.RunIndirect(d.place, d.dispatch, 0)
	c.Run(d.limit, 1, 1)
	c.RunIndirect(d.place, d.dispatch, 0) // no workgroups, unless the list overflowed
	c.End()
}

// Draw draws the instances. The pass must have a pipeline for the vertex stage of field/debris.wgsl,
// and the debris mesh's index buffer for one batch.
func (d *Debris) Draw(r pass.Render) {
	for i := range d.batches {
		r.DrawIndexedIndirect(d.arguments, i*pass.SizeOf[abi.DrawIndexed]())
	}
}
