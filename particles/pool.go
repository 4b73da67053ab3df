// Package particles is a particle system that lives on the GPU, and the disintegration that feeds it.
//
// docs/disintegration.md describes the method. The shaders are in wgsl/particle.
package particles

import (
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

// pool is a ring of particles with a list of the living. The CPU never learns how many there are:
// every dispatch and draw is indirect.
type pool struct {
	kit       *pass.Kit
	set       *pass.Set
	size      int
	behaviors *pass.Uniform[[abi.MaxBehaviors]abi.Behavior]

	state, arguments           *gpu.Buffer
	beginStep, step, beginDraw *pass.Program
}

// newPool makes room for size particles, a power of two, of which burst may be born between two steps.
func newPool(kit *pass.Kit, size, burst int) *pool {
	set := kit.Local()
	pass.Array[abi.Particle](set, "particles", size, 0)
	// An overwritten particle stays listed until the next step.
	pass.Array[uint32](set, "living", 2*(size+burst), 0)
	return &pool{
		kit: kit, set: set, size: size,
		behaviors: pass.NewUniform[[abi.MaxBehaviors]abi.Behavior](set, "behaviors"),
		state:     pass.Array[abi.PoolState](set, "pool", 1, 0),
		arguments: pass.Array[abi.PoolArguments](set, "poolArguments", 1, gpu.BufferIndirect),
		beginStep: kit.Compute("particle/pool.wgsl", "begin_step"),
		step:      kit.Compute("particle/simulate.wgsl", "step_particles"),
		beginDraw: kit.Compute("particle/pool.wgsl", "begin_draw"),
	}
}

func (p *pool) reset() { p.kit.Encoder.ClearBuffer(p.state) }

// advance records one tick.
func (p *pool) advance(c pass.Compute) {
	c.Run(p.beginStep, 1, 1, p.set)
	c.RunIndirect(p.step, p.arguments, int(unsafe.Offsetof(abi.PoolArguments{}.Step)), p.set)
}

// draw draws the particles that were alive when beginDraw last ran.
func (p *pool) draw(r pass.Render, program *pass.Program) {
	r.Use(program, p.set)
	r.DrawIndirect(p.arguments, int(unsafe.Offsetof(abi.PoolArguments{}.Draw)))
}

// Counts is what has become of a pool's particles.
type Counts struct {
	Alive   int `json:"alive"`
	Emitted int `json:"emitted"`
	Dropped int `json:"dropped"`
}

func (p *pool) counts() (Counts, error) {
	state, err := pass.Read[abi.PoolState](p.kit, p.state, 0, 1)
	return Counts{min(int(state[0].Alive), p.size), int(state[0].Born), int(state[0].Dropped)}, err
}
