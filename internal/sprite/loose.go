package sprite

import "firn/internal/pass"

// Loose is the batch for snowfall, powder and spindrift. They are few and spread over the whole screen, so
// all are drawn as triangles.
type Loose struct {
	batch
	cull, size, puffs, grains *pass.Pipeline
}

// NewLoose creates the batch.
func NewLoose(ctx *pass.Context) *Loose { return &Loose{batch: newBatch(ctx, "air")} }

// Compile asks for the pipelines.
func (l *Loose) Compile(target Target) {
	const file = "particle/sprites.wgsl"
	l.cull = l.ctx.Compute("particle/sprite_list.wgsl", "cull_loose")
	l.size = l.ctx.Compute("particle/sprite_list.wgsl", "size_loose_draws")
	l.puffs = target.pipeline(l.ctx, file, "puff_corner", "shade_puff")
	l.grains = target.pipeline(l.ctx, file, "loose_grain_corner", "shade_sprite")
}

// Prepare lists the particles of a pool that are in view.
func (l *Loose) Prepare(c pass.Compute, pool Pool) {
	l.pool = pool
	c.RunIndirect(l.cull, pool.Arguments, drawnDispatch, pool.Resources, l.res)
	pool.Compactor.Run(c, 2*pool.Size, pool.Resources) // grains, and then puffs
	c.Run(l.size, 1, 1, pool.Resources, l.res)
}

// Draw blends what was listed.
func (l *Loose) Draw(r pass.Render) {
	l.draw(r, l.puffs, puffDraw)
	l.draw(r, l.grains, grainDraw)
}
