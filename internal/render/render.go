// Package render turns a stage into a picture. It is an ordered list of passes, each a short shader
// in wgsl/ with its host here; [Renderer.Tick] and [Renderer.Draw] are the table of contents.
package render

import (
	"firn/gpu"
	"firn/internal/pass"
	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// Renderer draws one scene to one canvas. Parts that the scene does not use are nil.
type Renderer struct {
	kit     *pass.Kit
	surface *gpu.Surface
	plan    plan // what the parts were built for

	camera  *camera
	screen  *screen
	ground  *snow.Tessellator
	field   *snow.Field
	actors  *actors
	props   *props
	forward *forward
	opaque  *opaque
	sky     *sky
	shadows *shadows
	matter  *particles.Matter
	post    *post
}

// New returns a renderer with nothing prepared.
func New(device *gpu.Device, surface *gpu.Surface) *Renderer {
	kit := pass.NewKit(device)
	return &Renderer{kit: kit, surface: surface, camera: newCamera(kit), actors: newActors(kit)}
}

// Tick records what one tick of the simulation did to the snow and the particles. A tick that is
// not shown is on the way to a later one.
func (r *Renderer) Tick(st *stage.Stage, ahead int) {
	shown := ahead == 0
	r.field.Follow(st)
	r.field.Carve(st.Carvers)
	r.actors.tick(st, shown, r.field)
	if r.matter != nil {
		r.field.Composite()
		r.matter.Tick()
	}
	if !shown {
		r.camera.cut()
	}
}

// Draw records and submits one frame, a share blend of the way from the last tick to the stage's.
// Each pass reads only what the passes above it wrote.
func (r *Renderer) Draw(st *stage.Stage, blend float32) {
	r.camera.record(st, blend, r.screen)
	emitting := r.actors.beginFrame(st)
	r.field.Follow(st)
	r.field.Composite()
	r.ground.Record(r.camera.eye, &st.Settings.Tessellation, r.shadows != nil)

	if r.forward != nil {
		r.forward.record(r)
	} else {
		if r.sky != nil {
			r.sky.record(&st.Settings.Environment)
			r.shadows.record(r)
		}
		r.opaque.record(r)
		r.post.light(r.opaque)
		if r.matter != nil {
			r.matter.Spawn(emitting)
			r.post.drawParticles(r)
		}
		r.post.present(r.screen)
	}

	r.kit.Encoder.CopyTextureToSurface(r.screen.image.Texture, r.surface)
	r.kit.EndFrame()
}

// Flush submits the ticks recorded so far.
func (r *Renderer) Flush() { r.kit.EndFrame() }

// Reset forgets tracks, particles and counts, before a scene is played from its start.
func (r *Renderer) Reset() {
	r.field.Reset()
	r.camera.cut()
	if r.matter != nil {
		r.matter.Reset()
	}
}

// Release frees everything.
func (r *Renderer) Release() {
	r.build(plan{}, nil)
	r.actors.release()
	r.camera.set.Release()
	r.kit.Release()
}
