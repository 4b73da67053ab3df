package particles

import (
	"slices"
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/sprite"
	"firn/internal/stage"
)

const (
	sedimentPoolSize = maxSediment // all of the largest surface's can be in the air at once
	never            = -1 << 30    // a tick before any other

	maxLifeSeconds = 1e6  // keeps a tick count within 32 bits
	maxLifeFactor  = 1.35 // normalized_age varies a lifetime by up to 1.34
	lifeSlackTicks = 20   // for the ticks between a particle's emission and its first step
)

// airMotion is how much of the air's motion a behaviour feels. Each includes those before it.
type airMotion uint8

const (
	stillAir airMotion = iota
	breeze             // wind and curl noise
	vortices
	airMotionCount
)

func airMotionOf(b *abi.Behavior) airMotion {
	switch {
	case b.AttractorCount > 0:
		return vortices
	case b.Wind != 0 || b.Curl != 0:
		return breeze
	}
	return stillAir
}

// Matter is the disintegration particles: a pool that is drawn, and a pool of sediment that is not
// drawn and builds heaps.
type Matter struct {
	*pool
	sediment *pool
	shared   *pass.Resources

	behaviors  *gpu.Buffer                // by emitter
	airMotions [abi.MaxEmitters]airMotion // likewise
	emission   emissionPass
	noise      thresholdNoise

	// The ticks by which every particle of each pool has died. After them, a pool runs no passes.
	liveUntil     int
	settlingUntil int
	homingUntil   int // the same, for the particles that fly back to an actor

	drift drift // of the sediment

	beginStep       *pass.Pipeline
	steps           [airMotionCount]*pass.Pipeline
	sizeContacts    *pass.Pipeline
	collideContacts *pass.Pipeline
	stepHoming      *pass.Pipeline
	stepSediment    *pass.Pipeline
	rollSediment    *pass.Pipeline
	depositSediment *pass.Pipeline
	beginDraw       *pass.Pipeline

	spawnEverywhere sampleSpawn
	spawnSediment   sampleSpawn
	spawnHidden     sampleSpawn
	spawnHoming     sampleSpawn
	recallScattered *pass.Pipeline
}

// NewMatter creates a pool of size particles.
func NewMatter(ctx *pass.Kit, size int) *Matter {
	const ring, steps, samples = "particle/pool.wgsl", "particle/matter.wgsl", "particle/samples.wgsl"
	shared := ctx.Shared()
	items := max(size, sedimentPoolSize, abi.EmissionSize) // the most slots, samples or pixels in a list
	m := &Matter{
		pool:            newPool(ctx, "matter", size, items),
		sediment:        newPool(ctx, "sediment", sedimentPoolSize, sedimentPoolSize),
		shared:          shared,
		behaviors:       pass.Array[abi.Behavior](shared, "behaviors", abi.MaxEmitters, 0),
		noise:           newThresholdNoise(ctx, shared),
		beginStep:       ctx.Compute(ring, "begin_step"),
		beginDraw:       ctx.Compute(ring, "begin_draw"),
		sizeContacts:    ctx.Compute(ring, "size_contacts"),
		collideContacts: ctx.Compute(steps, "collide_contacts"),
		stepHoming:      ctx.Compute(steps, "step_homing"),
		stepSediment:    ctx.Compute("particle/sediment.wgsl", "step_sediment"),
		rollSediment:    ctx.Compute("particle/roll.wgsl", "roll_sediment"),
		depositSediment: ctx.Compute("particle/sediment.wgsl", "deposit_sediment"),
		recallScattered: ctx.Compute(samples, "recall_scattered"),
	}
	// One list serves in turn for the contacts of each pool, the pixels and samples that emit, and the sprites.
	list := pass.Array[uint32](m.set, "slotLists", items, 0)
	m.setList(list)
	m.sediment.setList(list)
	flagBand := ctx.Compute(samples, "flag_band")
	flagSediment := ctx.Compute(samples, "flag_sediment")
	flagHidden := ctx.Compute(samples, "flag_hidden")
	sizeHidden := ctx.Compute("particle/emission_pass.wgsl", "size_hidden_spawn")
	m.spawnEverywhere = sampleSpawn{m.pool, flagBand, m.sizeBirths, ctx.Compute(samples, "spawn_everywhere")}
	m.spawnHoming = sampleSpawn{m.pool, flagBand, m.sizeBirths, ctx.Compute(samples, "spawn_homing")}
	m.spawnHidden = sampleSpawn{m.pool, flagHidden, sizeHidden, ctx.Compute(samples, "spawn_hidden")}
	m.spawnSediment = sampleSpawn{m.sediment, flagSediment, m.sizeBirths, ctx.Compute(samples, "spawn_sediment")}
	m.steps[stillAir] = ctx.Compute(steps, "step_in_still_air")
	m.steps[breeze] = ctx.Compute(steps, "step_matter")
	m.steps[vortices] = ctx.Compute(steps, "step_in_vortices")
	m.emission.create(ctx, shared, list)
	m.Reset()
	return m
}

// Release frees the particles.
func (m *Matter) Release() {
	m.emission.maskList.Release()
	m.sediment.Release()
	m.pool.Release()
	m.shared.Release()
}

// Reset removes every particle and zeroes the counts.
func (m *Matter) Reset() {
	m.pool.Reset()
	m.sediment.Reset()
	m.liveUntil = never
	m.settlingUntil = never
	m.homingUntil = never
	m.drift = drift{}
	clear(m.airMotions[:])
}

// lifeTicks returns an upper bound on the life of a behaviour's particles.
func lifeTicks(b *abi.Behavior) int {
	return int(min(b.Life, maxLifeSeconds)*maxLifeFactor*stage.TickRate) + lifeSlackTicks
}

// keepLive keeps the visible pool's passes running up to a tick, at least.
func (m *Matter) keepLive(until int) { m.liveUntil = max(m.liveUntil, until) }

// setBehavior uploads the behaviour of an emitter's particles.
func (m *Matter) setBehavior(emitter uint32, b *abi.Behavior) {
	m.airMotions[emitter] = airMotionOf(b)
	m.followSediment(emitter, b)
	offset := int(emitter) * pass.SizeOf[abi.Behavior]()
	m.ctx.Encoder.WriteBuffer(m.behaviors, offset, gpu.Bytes(unsafe.Slice(b, 1)))
}

// Live reports whether any particle may be alive at a tick.
func (m *Matter) Live(tick int) bool { return tick <= m.liveUntil }

// Settling reports whether any sediment may be on its way to the ground at a tick.
func (m *Matter) Settling(tick int) bool { return tick <= m.settlingUntil }

// Tick advances the particles.
func (m *Matter) Tick(tick int) {
	if tick == m.settlingUntil+1 {
		m.drift = drift{} // the air is clear
	}
	if !m.Live(tick) && !m.Settling(tick) {
		return
	}
	c := m.ctx.BeginCompute(pass.Particles, "particles")
	if m.Live(tick) {
		m.step(c, tick)
	}
	if m.Settling(tick) {
		m.advance(c, m.sediment, m.stepSediment, m.rollSediment)
		c.RunIndirect(m.depositSediment, m.sediment.arguments, contactArguments, m.sediment.set)
	}
	c.End()
}

// step advances the visible particles, with no code for what none of them does.
func (m *Matter) step(c pass.Compute, tick int) {
	m.advance(c, m.pool, m.steps[slices.Max(m.airMotions[:])], m.collideContacts)
	if tick <= m.homingUntil {
		c.RunIndirect(m.stepHoming, m.arguments, stepArguments, m.set)
	}
}

// advance records a pool's step, and then a narrow phase over the contacts that the step has flagged.
func (m *Matter) advance(c pass.Compute, p *pool, step, narrowPhase *pass.Pipeline) {
	c.Run(m.beginStep, 1, 1, p.set)
	c.RunIndirect(step, p.arguments, stepArguments, p.set)
	p.compactor.Run(c, p.size, p.set)
	c.Run(m.sizeContacts, 1, 1, p.set)
	c.RunIndirect(narrowPhase, p.arguments, contactArguments, p.set)
}

// DrawSprites splats the small particles and lists the others, for a batch to draw. Call it after [Matter.Spawn].
func (m *Matter) DrawSprites(c pass.Compute, batch *sprite.Splatted) { batch.Prepare(c, m.asSprites()) }
