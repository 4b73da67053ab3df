package render

import (
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/sediment"
	"firn/internal/stage"
	"firn/particles"
)

const (
	chunkPool = abi.DebrisBatch // particles: as many as one draw of the debris mesh takes

	// Loose snow changes nothing that lasts, so a seek simulates it only for its last ticks: about
	// as long as a particle lives.
	looseSnowLead = 75
	// Snowfall fills its whole volume at once, so it needs only a few.
	snowfallLead = 5
	// During a seek, the surface that particles collide with is composited only once in this many ticks.
	seekCompositeInterval = 15
)

func newChunks(ctx *pass.Context) *particles.Flurry {
	return particles.NewFlurry(ctx, "chunks", chunkPool, false)
}

// debrisInstances returns the most instances that a draw of the debris mesh may have. A draw that runs past the
// end of its indices draws nothing at all.
func debrisInstances(p *frame.Plan) int {
	if p.Chunks {
		return max(p.Quality.Debris, chunkPool)
	}
	return p.Quality.Debris
}

func newAir(ctx *pass.Context, size int, sand bool) *particles.Flurry {
	return particles.NewFlurry(ctx, "air", size, sand)
}

// newEmissionMask creates a bit for each pixel, rounded up to the workgroups that compact them.
func newEmissionMask(ctx *pass.Context, screen *frame.Screen) *pass.Resources {
	res := ctx.Shared()
	groups := pass.Groups(screen.Width*screen.Height, abi.MaskWordPixels*abi.ParticleGroup)
	res.Bind("itemFlags", pass.Array[uint32](res, "emissionMask", groups*abi.ParticleGroup, 0))
	return res
}

func (r *Renderer) hasLooseSnow() bool { return r.chunks != nil || r.air != nil }

func (r *Renderer) matterMoves(tick int) bool {
	return r.matter != nil && (r.matter.Live(tick) || r.matter.Settling(tick))
}

func (r *Renderer) particlesMove(tick int) bool { return r.hasLooseSnow() || r.matterMoves(tick) }

func (r *Renderer) tickParticles(st *stage.Stage, ticksUntilDraw int) {
	f := &r.frame
	looseSnow := r.hasLooseSnow() && ticksUntilDraw <= looseSnowLead
	if ticksUntilDraw == looseSnowLead {
		r.resetLooseSnow()
	}
	if looseSnow || r.matterMoves(st.Tick) {
		// In play, particles collide with the surface of the last frame.
		if ticksUntilDraw > 0 && (r.surfaceStale || ticksUntilDraw%seekCompositeInterval == 0) {
			r.field.Composite()
		}
		r.surfaceStale = false
		depthValid := ticksUntilDraw == 0 && f.Camera.HasHistory() && f.Plan.Deferred
		f.Wind.Write(st, depthValid)
	}
	if r.matter != nil {
		if r.matter.Settling(st.Tick) {
			wind := frame.Downwind(st).Mul(st.Settings.Weather.Wind)
			sediment.Reserve(r.heap, sediment.Extent(r.matter, wind))
		}
		r.matter.Tick(st.Tick)
		r.actors.Assemble(f, st, r.matter, r.heap)
		if r.matter.Settling(st.Tick) {
			r.heap.Touch()
		}
	}
	if looseSnow {
		r.tickLooseSnow(st, ticksUntilDraw)
	}
}

func (r *Renderer) resetLooseSnow() {
	if r.chunks != nil {
		r.chunks.Reset()
	}
	if r.air != nil {
		r.air.Reset()
	}
}

func (r *Renderer) tickLooseSnow(st *stage.Stage, ticksUntilDraw int) {
	if r.chunks != nil {
		r.chunks.KickChunks(st)
		r.chunks.Tick()
	}
	if r.air == nil {
		return
	}
	layers := &st.Settings.Layers
	if layers.Powder {
		r.air.KickPowder(st)
	}
	if layers.Spindrift {
		r.air.Drift(st)
	}
	if layers.Snowfall && ticksUntilDraw < snowfallLead {
		r.air.Snow(st)
	}
	r.air.Tick()
}
