// Package particles is a GPU particle system, and the mesh disintegration that feeds it. The method
// follows Renard, "Disintegrating Meshes with Particles in God of War", GDC 2019.
//
// A [Source] is a dissolving mesh. Its vanishing pixels become the particles of [Matter] in the
// emission pass, [Matter.Spawn]. A [Flurry] is a pool of loose snow, which the host emits.
//
// docs/disintegration.md describes the method. The shaders are in wgsl/particle.
package particles

import (
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/compaction"
	"firn/internal/pass"
	"firn/internal/sprite"
)

// The offsets of a pool's indirect arguments.
const (
	stepArguments    = int(unsafe.Offsetof(abi.PoolArguments{}.Step))
	contactArguments = int(unsafe.Offsetof(abi.PoolArguments{}.Contacts))
	birthArguments   = int(unsafe.Offsetof(abi.PoolArguments{}.Births))
	meshArguments    = int(unsafe.Offsetof(abi.PoolArguments{}.Meshes))
)

// pool is a ring buffer of particles; see wgsl/particle/pool.wgsl.
// The host never learns how many are alive: every dispatch and draw is indirect.
type pool struct {
	ctx  *pass.Context
	set  *pass.Resources
	name string
	size int

	particles *gpu.Buffer
	state     *gpu.Buffer
	arguments *gpu.Buffer

	compactor  compaction.Compactor
	sizeBirths *pass.Pipeline
}

// newPool makes room for size particles, a power of two. No more than that may be born in one dispatch.
// Its passes flag at most a number of items.
func newPool(ctx *pass.Context, name string, size, items int) *pool {
	set := ctx.Local()
	set.Label = name
	compaction.AddFlags(set, items)
	compaction.AddCounts(set, items)
	return &pool{
		ctx:        ctx,
		set:        set,
		name:       name,
		size:       size,
		particles:  pass.Array[abi.PackedParticle](set, "particles", size, 0),
		state:      pass.Array[abi.PoolState](set, "pool", 1, 0),
		arguments:  pass.Array[abi.PoolArguments](set, "poolArguments", 1, gpu.BufferIndirect),
		compactor:  compaction.New(ctx),
		sizeBirths: ctx.Compute("particle/pool.wgsl", "size_births"),
	}
}

// Release frees the particles.
func (p *pool) Release() { p.set.Release() }

// Reset removes every particle and zeroes the counts.
func (p *pool) Reset() {
	p.ctx.Encoder.ClearBuffer(p.particles) // each says whether it is alive
	p.ctx.Encoder.ClearBuffer(p.state)
	p.ctx.Encoder.ClearBuffer(p.arguments)
}

// setList gives the pool the buffer that its flagged items are listed in.
func (p *pool) setList(list *gpu.Buffer) {
	p.set.Bind("slotLists", list)
	p.set.Bind("compacted", list)
}

func (p *pool) asSprites() sprite.Pool {
	return sprite.Pool{Resources: p.set, Arguments: p.arguments, Size: p.size, Compactor: p.compactor}
}

// Counts is a pool's statistics.
type Counts struct {
	Alive   int `json:"alive"`
	Emitted int `json:"emitted"`
	Dropped int `json:"dropped"` // by the emission budget
}

// Counts blocks, then returns the counts since the last reset.
func (p *pool) Counts() (Counts, error) {
	states, err := pass.Read[abi.PoolState](p.ctx, p.state, 0, 1)
	state := states[0]
	var alive uint32
	for _, shard := range state.Alive {
		alive += shard
	}
	return Counts{
		Alive:   int(alive),
		Emitted: int(state.Born),
		Dropped: int(state.Dropped),
	}, err
}
