package particles

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

const maxPixels = 4096 * 4096 // an emitted pixel has 12 bits for each coordinate

// effects are the behaviours of API's effects, in the order of their numbers.
var effects = [...]struct {
	name string
	abi.Behavior
}{
	{"ash", abi.Behavior{Life: 9, Gravity: 2.5, Drag: 2.5, Friction: 2, Push: 0.5, Scatter: 0.3, Collides: 1}},
	{"sand", abi.Behavior{Life: 7, Gravity: 9.8, Drag: 0.3, Bounce: 0.15, Friction: 0.7, Push: 0.3, Scatter: 0.1, Collides: 1}},
	{"snow", abi.Behavior{Life: 8, Gravity: 5, Drag: 3, Friction: 2, Push: 1.2, Scatter: 0.6, Collides: 1}},
	{"magic", abi.Behavior{Life: 3, Gravity: -1.5, Drag: 1.5, Push: 0.8, Scatter: 0.5, Collides: 1}},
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
	count, spawn, sprites            *pass.Program
}

// NewMatter creates a pool of size particles.
func NewMatter(kit *pass.Kit, size int) *Matter {
	shared := kit.Shared()
	m := &Matter{
		pool: newPool(kit, size, 2*abi.EmissionSize), shared: shared,
		emission:      pass.Array[uint32](shared, "emission", 1+abi.EmissionSize, 0),
		emitted:       pass.Array[uint32](shared, "emitted", maxPixels/32, 0),
		spawnDispatch: pass.Array[uint32](shared, "spawnDispatch", 3, gpu.BufferIndirect),
		count:         kit.Compute("particle/spawn.wgsl", "count_emission"),
		spawn:         kit.Compute("particle/spawn.wgsl", "spawn_from_pixels"),
	}
	for i := range effects {
		m.behaviors.Value[i] = effects[i].Behavior
	}
	m.behaviors.Write()
	return m
}

// Compile chooses how the particles are drawn into a target: in their colours, or as a mask.
func (m *Matter) Compile(target gpu.ColorTargetState, depth *gpu.DepthStencilState, mask bool) {
	over := gpu.BlendComponent{SrcFactor: "one", DstFactor: "one-minus-src-alpha"}
	target.Blend = &gpu.BlendState{Color: over, Alpha: over}
	r := pass.Raster{File: "particle/draw.wgsl", Vertex: "sprite_corner", Fragment: "shade_sprite", Targets: []gpu.ColorTargetState{target}, Depth: depth}
	if mask {
		r.Fragment = "mask_sprite"
	}
	m.sprites = m.kit.Render(r)
}

// Release frees the particles.
func (m *Matter) Release() {
	m.set.Release()
	m.shared.Release()
}

// Reset removes every particle and zeroes the counts.
func (m *Matter) Reset() { m.reset() }

// Tick advances the particles.
func (m *Matter) Tick() {
	c := m.kit.BeginCompute("particles")
	m.advance(c)
	c.End()
}

// Spawn turns the pixels that this frame emitted into particles, to be drawn from the next frame on.
// It must come after the lighting and before [Matter.Draw].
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

// Draw draws the particles.
func (m *Matter) Draw(r pass.Render) { m.draw(r, m.sprites) }

// Counts blocks, then returns the counts since the last reset.
func (m *Matter) Counts() (Counts, error) { return m.counts() }
