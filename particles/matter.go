package particles

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
)

const maxPixels = 4096 * 4096 // an emitted pixel has 12 bits for each coordinate

// effects are the behaviours of the effects, in the order of their numbers.
var effects = [...]struct {
	name string
	abi.Behavior
}{
	{"ash", abi.Behavior{Life: 9, Gravity: 2.5, Drag: 2.5, Friction: 2, Push: 0.5, Scatter: 0.3, Lift: 1, Landing: abi.LandRest}},
	{"sand", abi.Behavior{Life: 7, Gravity: 9.8, Drag: 0.3, Bounce: 0.15, Friction: 0.7, Push: 0.3, Scatter: 0.1, Lift: 1, Landing: abi.LandRest}},
	{"snow", abi.Behavior{Life: 8, Gravity: 5, Drag: 3, Friction: 2, Push: 1.2, Scatter: 0.6, Lift: 1, Landing: abi.LandRest}},
	{"magic", abi.Behavior{Life: 3, Gravity: -1.5, Drag: 1.5, Push: 0.8, Scatter: 0.5, Lift: 1, Landing: abi.LandRest}},
	{"freeze", abi.Behavior{Life: 1e9}},
}

// BehaviorOf returns the number that an effect's pixels are emitted under.
func BehaviorOf(effect string) uint32 {
	for i := range effects {
		if effects[i].name == effect {
			return uint32(i)
		}
	}
	return 0
}

// Matter is the particles that actors turn into.
type Matter struct {
	*pool
	shared *pass.Set

	emission, emitted, spawnDispatch *gpu.Buffer
	count, spawn                     *pass.Program
}

// NewMatter creates a pool of size particles.
func NewMatter(kit *pass.Kit, size int) *Matter {
	shared := kit.Shared()
	m := &Matter{
		pool: newPool(kit, "matter", size, 2*abi.EmissionSize), shared: shared,
		emission:      pass.Array[uint32](shared, "emission", 1+abi.EmissionSize, 0),
		emitted:       pass.Array[uint32](shared, "emitted", maxPixels/32, 0),
		spawnDispatch: pass.Array[uint32](shared, "spawnDispatch", 3, gpu.BufferIndirect),
		count:         kit.Compute("particle/spawn.wgsl", "count_emission"),
		spawn:         kit.Compute("particle/spawn.wgsl", "spawn_from_pixels"),
	}
	for i := range effects {
		m.behaviors.Value[i] = effects[i].Behavior
		b := &m.behaviors.Value[i]
		b.Opacity, b.ColorsFrom, b.ColorsTo = 1, geom.Vec3{1, 0, 0}, geom.Vec3{1, 0, 0}
	}
	m.behaviors.Write()
	return m
}

// Release frees the particles.
func (m *Matter) Release() {
	m.set.Release()
	m.shared.Release()
}

// Tick advances the particles.
func (m *Matter) Tick() {
	c := m.kit.BeginCompute("particles")
	m.advance(c)
	c.End()
}

// Spawn turns the pixels that this frame emitted into particles, to be drawn from the next frame on.
// It must come after the lighting and before they are drawn.
func (m *Matter) Spawn(emitting bool) {
	c := m.kit.BeginCompute("spawn")
	c.Run(m.beginDraw, 1, 1, m.set)
	if emitting {
		c.Run(m.count, 1, 1, m.set)
		c.RunIndirect(m.spawn, m.spawnDispatch, 0, m.set)
	}
	c.End()
	if emitting {
		m.kit.Encoder.WriteBuffer(m.emission, 0, gpu.Bytes([]uint32{0}))
		m.kit.Encoder.ClearBuffer(m.emitted)
	}
}
