package render

import (
	"slices"

	"firn/gpu"
	"firn/internal/pass"
	"firn/internal/render/frame"
)

// forwardBackground is a dark slate, against which both white snow and black wireframes stand out.
var forwardBackground = [4]float32{0.11, 0.14, 0.19, 1}

// drawGBuffer draws the ground, then all else that is opaque.
func (r *Renderer) drawGBuffer() {
	f := &r.frame
	view := &f.Camera.View
	depth := f.Screen.Depth.Clear()
	kept := 0
	if r.deferredGround != nil {
		r.deferredGround.Record(f, r.groundOcclusion)
		depth = f.Screen.Depth.Keep()
		kept = frame.StaticTargets
	}

	f.Cull(view)
	p := r.ctx.BeginRender(pass.Geometry, "g-buffer", depth, f.GBuffer.Attachments(kept)...)
	f.Draw(p, frame.GBufferPass, view)
	p.End()

	all := f.GBuffer.Attachments(len(f.GBuffer.Targets))
	r.drawFarPlants("g-buffer", frame.GBufferPass, all...)

	if slices.ContainsFunc(f.Prepassed, frame.Prepassed.NeedsPrepass) {
		p = r.ctx.BeginRender(pass.Geometry, "depth", f.Screen.Depth.Keep())
		r.drawPrepassed(p, frame.DepthPrepass)
		p.End()

		p = r.ctx.BeginRender(pass.Geometry, "g-buffer", f.Screen.Depth.Test(), all...)
		r.drawPrepassed(p, frame.MaterialPass)
		p.End()
	}
}

func (r *Renderer) drawPrepassed(p pass.Render, kind frame.Pass) {
	for _, g := range r.frame.Prepassed {
		if g.NeedsPrepass() {
			g.Draw(p, kind, &r.frame.Camera.View)
		}
	}
}

// drawForward draws `plain` and the tessellator's debugging views, with no G-buffer. That is one pass, unless the
// ground must be drawn first, for the rest to be culled against.
func (r *Renderer) drawForward() {
	f := &r.frame
	view := &f.Camera.View
	depth := f.Screen.Depth.Clear()
	picture := f.Screen.Image.Clear()
	picture.ClearValue = forwardBackground
	if f.HiZ != nil {
		p := r.ctx.BeginRender(pass.Geometry, "forward", depth, picture)
		r.ground.Draw(p, frame.ForwardPass, view)
		p.End()
		f.HiZ.Record()

		depth = f.Screen.Depth.Keep()
		picture = f.Screen.Image.Keep()
		view.Content &^= frame.Terrain
	}

	f.Cull(view)
	p := r.ctx.BeginRender(pass.Geometry, "forward", depth, picture)
	f.Draw(p, frame.ForwardPass, view)
	p.End()
	view.Content = frame.Everything

	r.drawFarPlants("forward", frame.ForwardPass, f.Screen.Image.Keep())
}

// drawFarPlants draws the plants that occlusion culling leaves until the nearer ones can hide them.
func (r *Renderer) drawFarPlants(label string, kind frame.Pass, targets ...gpu.RenderPassAttachment) {
	f := &r.frame
	if r.plants == nil || f.HiZ == nil {
		return
	}
	r.plants.CullFarBand(f)
	p := r.ctx.BeginRender(pass.Geometry, label, f.Screen.Depth.Keep(), targets...)
	r.plants.Draw(p, kind, &f.Camera.View)
	p.End()
}
