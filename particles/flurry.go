package particles

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/sprite"
	"firn/internal/stage"
)

const (
	// maxBursts is the most in a tick, each of one workgroup. Any more are dropped, as are any that would
	// overfill the pool.
	maxBursts = 512
	// goldenRatio16 is 2¹⁶ / φ. Its multiples modulo 2¹⁶ are a low-discrepancy sequence.
	goldenRatio16 = 40503
)

// Tuned by eye.
const (
	kickInherit = 0.55 // the share of a foot's velocity that it gives the snow

	flakeRange     = 11    // metres around the eye
	maxFlakes      = 40000 // in the heaviest snowfall
	flakeLife      = 8     // seconds
	flakeFallSpeed = 0.9   // m/s at birth: their terminal speed, gravity over drag
	flakeRadius    = 0.009 // metres

	driftRange     = 14  // metres around a point ahead of the eye
	driftWind      = 1.5 // m/s at which snow starts to lift
	maxDriftExcess = 8   // m/s above that, past which no more lifts
	wispRate       = 2.5 // particles a tick for each m/s of excess
	wispRadius     = 0.3 // metres
	grainRate      = 45
	grainRadius    = 0.004
	grainRange     = 0.6 // as a share of driftRange, since a grain is too small to see further off
)

// Flurry is a pool of snow particles: what feet kick up, snowfall and spindrift. Its methods queue
// bursts, and [Flurry.Tick] spawns them.
type Flurry struct {
	*pool
	bursts        []abi.Burst
	burstBuffer   *gpu.Buffer
	aliveList     *pass.Resources // directs a compaction to the list of the living
	step          *pass.Pipeline
	flagBursts    *pass.Pipeline
	spawn         *pass.Pipeline
	sizeAliveList *pass.Pipeline
	flakes        int // the population that the air has been filled to
}

// NewFlurry creates a pool of size particles of snow or sand. Its passes are labelled with its name.
func NewFlurry(ctx *pass.Kit, name string, size int, sand bool) *Flurry {
	f := &Flurry{
		pool:          newPool(ctx, name, size, 2*size), // a slot's sprite is one of two items: a grain or a puff
		aliveList:     ctx.Local(),
		sizeAliveList: ctx.Compute("particle/alive_list.wgsl", "size_alive_list"),
		flagBursts:    ctx.Compute("particle/burst.wgsl", "flag_bursts"),
		bursts:        make([]abi.Burst, 0, min(maxBursts, size/abi.ParticleGroup)),
		step:          ctx.Compute("particle/simulate.wgsl", "step_loose"),
		spawn:         ctx.Compute("particle/burst.wgsl", "spawn_bursts"),
	}
	f.setList(pass.Array[uint32](f.set, "slotLists", size, 0))
	f.aliveList.Bind("compacted", pass.Array[uint32](f.set, "aliveSlots", size, 0))
	f.burstBuffer = pass.Array[abi.Burst](f.set, "bursts", maxBursts, 0)
	albedo := snowAlbedo
	if sand {
		albedo = sandAlbedo
	}
	behaviors := looseBehaviors(albedo)
	pass.Upload(f.set, "behaviors", behaviors[:], 0)
	return f
}

// Release frees the particles.
func (f *Flurry) Release() {
	f.aliveList.Release()
	f.pool.Release()
}

// Reset removes every particle.
func (f *Flurry) Reset() {
	f.pool.Reset()
	f.flakes = 0
}

// queue asks for count particles, split into bursts of one workgroup. A fractional count is dithered
// over the ticks, so its mean is right with no remainder to store.
func (f *Flurry) queue(b abi.Burst, count float32, tick int) {
	dither := float32(uint16(tick*goldenRatio16)) / (1 << 16)
	for left := int(count + dither); left > 0 && len(f.bursts) < cap(f.bursts); left -= abi.ParticleGroup {
		b.Count = uint32(min(left, abi.ParticleGroup))
		f.bursts = append(f.bursts, b)
	}
}

// kick queues a burst at each footfall, of count particles for a step of strength 1. The callers'
// counts and radii are tuned by eye.
func (f *Flurry) kick(st *stage.Stage, behavior uint32, count, radius float32) {
	for _, foot := range st.Footfalls {
		if foot.Strength == 0 {
			continue
		}
		velocity := foot.Velocity.Mul(kickInherit)
		velocity[1] = max(velocity[1], 0)
		spread := 0.07 + 0.06*foot.Strength // metres: about the size of the foot
		burst := abi.Burst{
			Center:   foot.Position,
			Extent:   geom.Vec3{spread, 0, spread},
			Velocity: velocity,
			Radius:   radius,
			Behavior: behavior,
		}
		f.queue(burst, count*foot.Strength, st.Tick)
	}
}

// KickChunks has this tick's footfalls throw chunks.
func (f *Flurry) KickChunks(st *stage.Stage) { f.kick(st, chunk, 14, 0.028) }

// KickPowder has this tick's footfalls raise puffs and a fine spray.
func (f *Flurry) KickPowder(st *stage.Stage) {
	f.kick(st, powder, 6, 0.12)
	f.kick(st, spray, 110, 0.004)
}

// Snow is the snowfall emitter: it keeps a box around the camera full of flakes.
func (f *Flurry) Snow(st *stage.Stage) {
	burst := abi.Burst{
		Center:   st.Camera.Position,
		Extent:   geom.Vec3{flakeRange, flakeRange / 2.0, flakeRange},
		Velocity: geom.Vec3{0, -flakeFallSpeed, 0},
		Radius:   flakeRadius,
		Behavior: flake,
	}
	wanted := int(maxFlakes * st.Settings.Weather.Snowfall)
	maxPrewarm := cap(f.bursts) / 2 * abi.ParticleGroup // leaves half of the bursts for the rest
	if missing := min(wanted-f.flakes, maxPrewarm); missing > 0 {
		burst.Prewarm = 1
		f.queue(burst, float32(missing), st.Tick)
		f.flakes += missing
		return
	}
	// In the steady state, flakes are born as fast as they die.
	f.flakes = wanted
	f.queue(burst, float32(wanted)/(flakeLife*stage.TickRate), st.Tick)
}

// Drift is the spindrift emitter: gusts lift snow off the ground in front of the camera.
func (f *Flurry) Drift(st *stage.Stage) {
	excess := min(st.Settings.Weather.Wind-driftWind, maxDriftExcess)
	forward := st.Camera.Target.Sub(st.Camera.Position).Normalize()
	wisps := abi.Burst{
		Center:    st.Camera.Position.Add(forward.Mul(driftRange / 2)),
		Extent:    geom.Vec3{driftRange, 0, driftRange},
		Radius:    wispRadius,
		Behavior:  wisp,
		GustsOnly: 1,
	}
	f.queue(wisps, wispRate*excess, st.Tick)

	grains := wisps
	grains.Extent = wisps.Extent.Mul(grainRange)
	grains.Radius = grainRadius
	grains.Behavior = driftGrain
	f.queue(grains, grainRate*excess, st.Tick)
}

// Drifts reports whether a stage's wind is strong enough to lift snow.
func Drifts(st *stage.Stage) bool { return st.Settings.Weather.Wind > driftWind }

// Tick advances the particles, and spawns those queued since the last tick.
func (f *Flurry) Tick() {
	f.ctx.Encoder.WriteBuffer(f.burstBuffer, 0, gpu.Bytes(f.bursts))
	c := f.ctx.BeginCompute(pass.Particles, f.name)
	// The births are listed first, since the step and the spawn then use the flags for the living.
	spawns := len(f.bursts) > 0
	if spawns {
		c.Run(f.flagBursts, len(f.bursts), 1, f.set)
		f.compactor.Run(c, len(f.bursts)*abi.ParticleGroup, f.set)
		c.Run(f.sizeBirths, 1, 1, f.set)
	}
	c.RunIndirect(f.step, f.arguments, stepArguments, f.set)
	if spawns {
		c.RunIndirect(f.spawn, f.arguments, birthArguments, f.set)
	}
	f.compactor.Run(c, f.size, f.aliveList, f.set)
	c.Run(f.sizeAliveList, 1, 1, f.set)
	c.End()
	f.bursts = f.bursts[:0]
}

// DrawSprites lists the particles that are in view, for a batch to draw.
func (f *Flurry) DrawSprites(c pass.Compute, batch *sprite.Loose) { batch.Prepare(c, f.asSprites()) }

// DrawLumps draws the particles as instances of the debris mesh, with a pipeline from
// particle/chunks.wgsl. The pass must have that mesh's index buffer.
func (f *Flurry) DrawLumps(r pass.Render, pipeline *pass.Program) {
	r.Use(pipeline, f.set)
	r.DrawIndexedIndirect(f.arguments, meshArguments)
}
