// Package render turns a stage into a picture. [Renderer.Tick] and [Renderer.Draw] are the table of
// contents: each line is a pass, with its host in a package below this one and its shader in wgsl/.
//
// docs/walkthrough.md follows a stroke through them, and shows how to add a pass.
package render

import (
	"firn/gpu"
	"firn/internal/pass"
	"firn/internal/render/actor"
	"firn/internal/render/frame"
	"firn/internal/render/ground"
	"firn/internal/render/herd"
	"firn/internal/render/lake"
	"firn/internal/render/light"
	"firn/internal/render/post"
	"firn/internal/render/scatter"
	"firn/internal/snowreplay"
	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// Renderer draws one scene to one canvas.
type Renderer struct {
	ctx     *pass.Context
	surface *gpu.Surface
	frame   frame.Frame
	shading *shading
	frozen  *frozenCamera // nil unless the inspector has frozen culling

	precompiler precompiler

	// The rest is made by build, and is nil where the plan has no use for it.
	parts        parts
	placeholders *pass.Resources
	animators    []animator

	tessellator *snow.Tessellator
	field       *snow.Field
	stamps      *ground.Stamps
	marks       *snow.Marks
	slump       *snow.Slump
	heap        *snow.Heap
	debris      *snow.Debris
	checkpoints snowreplay.Checkpoints

	ground          *ground.Ground
	deferredGround  *ground.Deferred
	groundOcclusion *ground.Occlusion
	actors          *actor.Actors
	herd            *herd.Herd
	plants          *scatter.Plants
	grass           *scatter.Grass

	chunks  *particles.Flurry
	air     *particles.Flurry
	matter  *particles.Matter
	sprites *sprites

	sky        *light.Sky
	shadows    *light.Shadows
	probes     *light.Probes
	lightTiles *frame.Tiles
	shadowMask *light.ShadowMask
	occlusion  *light.Denoised
	shafts     *light.Denoised
	clouds     *light.Clouds
	lighting   *light.Deferred

	ripples     *lake.Ripples
	reflections *lake.Reflections
	lakeSurface *lake.Surface

	taa      *post.TAA
	upscaler *post.Upscaler
	bloom    *post.Bloom
	toneMap  *post.ToneMap

	surfaceStale bool // particles have not had a composite since the last reset, and would meet the tracks before it
}

// New returns a renderer with nothing prepared.
func New(device *gpu.Device, surface *gpu.Surface, pipelines pass.Cache) *Renderer {
	r := newRenderer(pass.NewContext(device, pipelines), surface)
	r.LimitSubmissions(0)
	r.precompiler = precompiler{ctx: pass.NewContext(device, pipelines), done: map[pipelineUse]bool{}}
	return r
}

func newRenderer(ctx *pass.Context, surface *gpu.Surface) *Renderer {
	return &Renderer{
		ctx:     ctx,
		surface: surface,
		frame:   frame.Frame{Ctx: ctx, Camera: frame.NewCamera(ctx), Wind: frame.NewWind(ctx)},
		shading: newShading(ctx),
		parts:   parts{ctx: ctx, byName: map[string]keptPart{}},
	}
}

// Tick records what one tick of the simulation did to the snow and the particles. During play
// ticksUntilDraw is 0. During a seek it counts down, so that work with no lasting effect can wait.
// Carvers and marks are only added to batches here, which the next composite dispatches.
func (r *Renderer) Tick(st *stage.Stage, ticksUntilDraw int) {
	f := &r.frame
	r.field.Refill(st, ticksUntilDraw)
	r.follow(st)
	r.field.Carve(st)
	if r.stamps != nil {
		r.stamps.Press(r.field, st)
	}
	r.actors.Tick(f, st, ticksUntilDraw, r.field, r.matter)
	if r.herd != nil {
		r.herd.Tick(st, ticksUntilDraw, r.field, r.matter)
	}
	if r.marks != nil {
		r.marks.Stamp(st)
	}
	if r.slump != nil {
		r.slump.Tick(st)
	}
	if r.ripples != nil {
		r.ripples.Tick(st, ticksUntilDraw)
	}
	r.tickParticles(st, ticksUntilDraw)
	if ticksUntilDraw > 0 {
		f.Camera.Cut()
	}
}

// Draw records and submits one frame, a share blend of the way from the last tick to the stage's.
func (r *Renderer) Draw(st *stage.Stage, blend float32) {
	f := &r.frame
	r.actors.StreamTextures(f, st, false)
	jittered := f.Camera.Update(st, blend, f.Screen, f.Plan.TAA)
	glow := r.actors.BeginFrame(st, r.matter)
	r.shading.write(st, &f.Plan, jittered, glow)

	r.follow(st)
	r.field.Composite()
	r.tessellator.Record(r.cullingEye(), &st.Settings.Tessellation, f.Plan.Shadows)
	r.placePlants(st, scatter.TilesPerFrame)

	if f.Plan.Deferred {
		r.generateGeometry(st)
		r.drawLightSources(st)
		r.drawGBuffer()
		r.light(st)
		r.postProcess(st)
	} else {
		r.drawForward()
	}

	if r.frozen != nil {
		r.frozen.drawFrustum(f)
	}
	r.ctx.Encoder.CopyTextureToSurface(f.Screen.Image.Texture, r.surface)
	r.ctx.EndFrame()
}

// Repeat submits the last frame again. The temporal filters keep their histories, so the picture stays as it is.
func (r *Renderer) Repeat(st *stage.Stage) {
	camera := r.frame.Camera
	camera.Repeating = true
	r.Draw(st, camera.Constants().Blend)
	camera.Repeating = false
}

// generateGeometry runs the compute passes that make this frame's instances.
func (r *Renderer) generateGeometry(st *stage.Stage) {
	f := &r.frame
	if r.grass != nil {
		r.grass.Generate(f, st)
	}
	if r.herd != nil {
		r.herd.BeginFrame(f, st, r.matter)
	}
	if r.debris != nil {
		r.debris.Record(f.Camera.Constants().Eye, &st.Settings.Debris)
	}
}

// drawLightSources updates the light that does not depend on the screen.
func (r *Renderer) drawLightSources(st *stage.Stage) {
	f := &r.frame
	if r.sky != nil {
		r.sky.Record(f, &st.Settings.Environment)
	}
	if r.shadows != nil {
		r.shadows.RecordStatic(f, r.sky)
	}
	if r.probes != nil { // they are seldom updated, so they must not see the shadows of what moves
		if r.shadows.CastersChanged() {
			r.probes.Relight()
		}
		r.probes.Record(f, r.sky)
	}
	if r.shadows != nil {
		r.shadows.RecordDynamic(f)
	}
}

// light turns the G-buffer into the HDR picture.
func (r *Renderer) light(st *stage.Stage) {
	f := &r.frame
	if r.lightTiles != nil {
		r.lightTiles.Classify(r.ctx, pass.Lighting, "classify")
	}
	if r.shadowMask != nil {
		r.shadowMask.Record(f)
	}
	if r.occlusion != nil {
		r.occlusion.Record(f)
	}
	if r.shafts != nil {
		r.shafts.Record(f)
	}
	if r.clouds != nil {
		r.clouds.Record(f)
	}
	r.lighting.Record(f)
	if f.Plan.Lake() {
		r.reflections.Record(f, st)
		r.lakeSurface.Record(f)
	}
}

// postProcess takes the HDR picture to the display. Particles come after TAA, which would smear them.
func (r *Renderer) postProcess(st *stage.Stage) {
	f := &r.frame
	if r.matter != nil {
		r.actors.Emit(f, st, r.matter) // the emission pass reads the lit picture, and the G-buffer that TAA reuses
	}
	if r.taa != nil {
		r.taa.Record(f)
	}
	if r.upscaler != nil {
		r.upscaler.Record(f)
		r.ctx.BeginRender(pass.Particles, "sprites", gpu.RenderPassAttachment{}, f.HDR.Color.Clear()).End()
	}
	if r.sprites != nil {
		r.sprites.record(f, st.Tick, r.matter, r.air)
	}
	if r.bloom != nil {
		r.bloom.Record(f)
	}
	r.toneMap.Record(f, r.shading.filtersEdges())
}

// Flush submits the ticks recorded so far.
func (r *Renderer) Flush() { r.ctx.EndFrame() }

// RecordedWork estimates the GPU's work since the last Flush or Draw, as a number of full submissions.
func (r *Renderer) RecordedWork() float64 { return r.ctx.RecordedWork() }

// LimitSubmissions makes submissions smaller for each device that has been lost.
func (r *Renderer) LimitSubmissions(losses int) { r.ctx.LimitSubmissions(losses) }
