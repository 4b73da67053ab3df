package render

import (
	"errors"
	"slices"

	"firn/internal/model"
	"firn/internal/render/frame"
	"firn/internal/render/texture"
	"firn/internal/snowreplay"
	"firn/internal/stage"
)

// Ready reports whether the stage can be ticked and drawn without [Renderer.Prepare].
func (r *Renderer) Ready(st *stage.Stage) bool {
	plan := &r.frame.Plan
	return frame.PlanFor(st, plan.Width, plan.Height) == *plan &&
		r.actors.Ready(st) &&
		(r.stamps == nil || r.stamps.Ready(st))
}

// Prepare blocks until the renderer has what the stage needs, and frees what it no longer does.
// If fresh is true, something that holds tracks is new, and the scene must be replayed to fill it.
func (r *Renderer) Prepare(st *stage.Stage, width, height int) (fresh bool, err error) {
	sameSize := width == r.frame.Plan.Width && height == r.frame.Plan.Height
	if sameSize && r.Ready(st) && !r.actors.HoldsSpare(st) {
		return false, nil
	}
	field, marks, slump := r.field, r.marks, r.slump
	if st.Ground != r.frame.Plan.Ground {
		clear(r.precompiler.done) // or its plans would keep the last ground in memory
	}

	r.ctx.Device.PushErrorScope("out-of-memory")
	r.request(st, width, height)
	allocated := r.ctx.Device.PopErrorScope()

	for _, d := range partsWith[decoder](&r.parts) {
		err = errors.Join(err, d.Decode(st))
	}
	err = errors.Join(err, allocated())
	if err == nil {
		// Each waits only for its own pipelines, so the GPU has work while the rest compile.
		for _, f := range partsWith[filler](&r.parts) {
			f.Fill()
		}
	}
	err = errors.Join(err, r.ctx.Wait())
	if err != nil {
		r.build(frame.Plan{}, nil) // so that the next attempt starts clean
		return false, err
	}
	return r.field != field || r.slump != slump || r.marks != marks && r.marks != nil, nil
}

// request creates the resources that a stage needs, and starts compiling its pipelines.
func (r *Renderer) request(st *stage.Stage, width, height int) {
	r.build(frame.PlanFor(st, width, height), st)
	r.actors.Upload(st)
	if r.field != nil && slices.ContainsFunc(st.Actors, func(a *stage.Actor) bool { return a.Carves }) {
		snowreplay.CompileMeshCarving(r.field)
	}
	for _, c := range partsWith[compiler](&r.parts) {
		c.Compile(&r.frame)
	}
}

// CheckImage blocks while the browser decodes an image, and reports why it could not.
func (r *Renderer) CheckImage(image *model.Image) error {
	decoded, err := texture.Decode(r.ctx, image, "rgba8unorm", texture.MaxSide)
	if err == nil {
		decoded.Release()
	}
	return err
}

// Reset forgets tracks, particles and counts, before a scene is played from its start.
func (r *Renderer) Reset() {
	r.surfaceStale = true
	r.frame.Camera.Cut()
	for _, p := range partsWith[resetter](&r.parts) {
		p.Reset()
	}
}

// Unload frees what [Renderer.Prepare] made, but for the pipelines, which are small and slow to make.
func (r *Renderer) Unload() {
	r.Flush() // what is recorded may name what is about to go
	r.build(frame.Plan{}, nil)
	r.Thaw()
}

// Release frees everything.
func (r *Renderer) Release() {
	r.Unload()
	r.shading.Release()
	r.frame.Wind.Release()
	r.frame.Camera.Release()
	r.ctx.Release()
	r.precompiler.release()
}

// Abandon is Release for a renderer that may have stopped in the middle of a pass.
func (r *Renderer) Abandon() {
	r.ctx.Encoder.Discard()
	r.Release()
}
