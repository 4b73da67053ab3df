package particles

import (
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/compaction"
	"firn/internal/pass"
)

// emissionPass is the state of the emission pass, which turns the pixels that dissolving meshes have
// marked into particles. wgsl/particle/emission_pass.wgsl describes its four stages.
// The mask has the size of the picture, so the renderer makes it, as "emissionMask" and as the shared "itemFlags".
type emissionPass struct {
	emitters [abi.MaxEmitters]abi.Emitter // filled in anew for each frame
	active   bool                         // some emitter may mark pixels in this frame

	activeList    [1]abi.ActiveEmitters
	activeBuffer  *gpu.Buffer
	emitterBuffer *gpu.Buffer
	velocities    *gpu.Buffer
	maskList      *pass.Resources // for the compaction of the mask; it has no flags, so the shared ones are bound

	shareBudget     *pass.Pipeline
	thinMask        *pass.Pipeline
	sizeSpawn       *pass.Pipeline
	spawnFromPixels *pass.Pipeline
}

func (e *emissionPass) create(ctx *pass.Context, set *pass.Resources, list *gpu.Buffer) {
	const file = "particle/emission_pass.wgsl"
	set.Buffer("emission", int(unsafe.Sizeof(abi.Emission{})), gpu.BufferStorage)
	e.emitterBuffer = pass.Array[abi.Emitter](set, "emitters", abi.MaxEmitters, 0)
	e.activeBuffer = pass.Array[abi.ActiveEmitters](set, "activeEmitters", 1, 0)
	e.velocities = pass.Array[uint32](set, "emissionVelocities", 1<<abi.VelocityTableBits, 0)
	e.maskList = ctx.Local()
	e.maskList.Bind("compacted", list)
	compaction.AddCounts(e.maskList, 1<<(2*abi.EmissionCoordBits))
	e.shareBudget = ctx.Compute(file, "share_budget")
	e.thinMask = ctx.Compute(file, "thin_mask")
	e.sizeSpawn = ctx.Compute(file, "size_spawn")
	e.spawnFromPixels = ctx.Compute(file, "spawn_from_pixels")
}

func (e *emissionPass) uploadEmitters(encoder *gpu.CommandEncoder) {
	list := &e.activeList[0]
	list.Count = 0
	for i := range e.emitters {
		if e.emitters[i].Band > 0 {
			list.Numbers[list.Count] = uint32(i)
			list.Count++
		}
	}
	encoder.WriteBuffer(e.activeBuffer, 0, gpu.Bytes(e.activeList[:]))
	encoder.WriteBuffer(e.emitterBuffer, 0, gpu.Bytes(e.emitters[:]))
}

// Spawn records the emission pass, for a picture of a number of pixels. The pixels that this frame
// marked become particles, which are drawn from the next frame on. Call it after the lighting, whose
// colours it reads, and before the particles are drawn.
func (m *Matter) Spawn(tick, pixels int) {
	if !m.Live(tick) {
		return
	}
	e := &m.emission
	if e.active {
		e.uploadEmitters(m.ctx.Encoder)
	}
	c := m.ctx.BeginCompute(pass.Particles, "spawn")
	// This frame's draw is sized first, and so leaves out the particles whose pixels it still shows.
	c.Run(m.beginDraw, 1, 1, m.set)
	if e.active {
		c.Run(e.shareBudget, 1, 1)
		c.Run(e.thinMask, pass.Groups(pixels, abi.MaskWordPixels*abi.ParticleGroup), 1, m.set)
		m.compactor.Run(c, pixels, e.maskList)
		c.Run(e.sizeSpawn, 1, 1, e.maskList, m.set)
		c.RunIndirect(e.spawnFromPixels, m.arguments, birthArguments, m.set)
	}
	c.End()
	if e.active {
		m.ctx.Encoder.ClearBuffer(e.velocities)
	}
	e.active = false
	clear(e.emitters[:])
}
