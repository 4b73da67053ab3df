// Package ground draws what package snow has tessellated, and holds the textures of its material.
package ground

import (
	"firn/internal/caster"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
	"firn/snow"
)

// Ground is the tessellator's output as [frame.Geometry].
type Ground struct {
	tessellator *snow.Tessellator
	textures    *textureArray // nil unless the ground came from a file with UVs
	pipelines   frame.Pipelines
	erase       *pass.Pipeline // takes the patches out of a shadow map; nil without shadows
	undisplaced *pass.Pipeline // shades what is not displaced in the plain view; nil if the same pipeline does
	unindexed   bool           // the view's vertex shader looks up the indices itself, to know its triangle
}

var _ frame.Prepassed = (*Ground)(nil)

// New returns the ground that a tessellator divides.
func New(ctx *pass.Context, staged *stage.Ground, tessellator *snow.Tessellator) *Ground {
	g := &Ground{tessellator: tessellator}
	if staged.HasUVs() {
		g.textures = newTextureArray(ctx, staged.Images)
	}
	return g
}

// Release frees the textures.
func (g *Ground) Release() {
	if g.textures != nil {
		g.textures.release()
	}
}

// Decode blocks while the browser decodes the ground's images.
func (g *Ground) Decode(*stage.Stage) error {
	if g.textures == nil {
		return nil
	}
	return g.textures.decode()
}

// Fill copies the decoded images into their array.
func (g *Ground) Fill() {
	if g.textures != nil {
		g.textures.fill()
	}
}

// Compile asks for the pipelines of the plan's view.
func (g *Ground) Compile(f *frame.Frame) {
	depth := pass.RenderDesc{File: "ground/draw.wgsl", Vertex: "ground_depth"}
	surface := pass.RenderDesc{File: "ground/surface.wgsl", Vertex: "ground_point", Fragment: "ground_surface"}
	forward := pass.RenderDesc{File: "ground/draw.wgsl", Vertex: "ground_point", Fragment: "plain_ground"}

	view := f.Plan.View
	g.unindexed = !f.Plan.Deferred && view != "plain"
	switch {
	case g.unindexed:
		forward = pass.RenderDesc{File: "ground/inspect.wgsl", Vertex: "inspected_point", Fragment: "show_" + view}
	case view == "mask":
		surface.Fragment = "ground_shape"
	case g.textures != nil:
		surface = pass.RenderDesc{File: "ground/textured.wgsl", Vertex: "textured_point", Fragment: "textured_surface"}
		forward = pass.RenderDesc{File: "ground/textured.wgsl", Vertex: "textured_point", Fragment: "plain_textured"}
	case f.Plan.Ground.OneLayer:
		forward = pass.RenderDesc{File: "ground/draw.wgsl", Vertex: "height_field_point", Fragment: "plain_height_field"}
	}
	surface.CullBack = f.Plan.Ground.Solid
	forward.CullBack = f.Plan.Ground.Solid && !g.unindexed // a wireframe shows all that there is
	shaders := frame.Shaders{frame.ShadowPass: depth, frame.ForwardPass: forward}
	switch {
	case f.Plan.DeferredGround(): // Deferred draws it
	case g.textures != nil:
		shaders[frame.DepthPrepass] = depth
		shaders[frame.MaterialPass] = surface
	default:
		shaders[frame.GBufferPass] = surface
	}
	g.pipelines = f.Compile(shaders)

	g.undisplaced = nil
	if view == "plain" && g.textures == nil {
		forward.Vertex = "undisplaced_point"
		forward.Fragment = "plain_undisplaced"
		g.undisplaced = f.Compile(frame.Shaders{frame.ForwardPass: forward})[frame.ForwardPass]
	}

	g.erase = nil
	if f.Plan.Shadows {
		overwrite := *frame.ShadowDepth
		overwrite.DepthCompare = "always"
		g.erase = f.Ctx.Render(pass.RenderDesc{
			File:     "ground/erase_patches.wgsl",
			Vertex:   "lowered_patch",
			Fragment: "keep_higher_casters",
			Depth:    &overwrite,
		})
	}
}

// NeedsPrepass is true of a textured ground. It cannot be deferred, and its material is too long to run
// on hidden pixels.
func (g *Ground) NeedsPrepass() bool { return g.pipelines[frame.DepthPrepass] != nil }

// Cull does nothing: the tessellator has culled the meshlets for the camera, and culls them for a shadow map
// as it draws.
func (*Ground) Cull(*frame.Frame, *frame.View) {}

// Draw draws the ground.
func (g *Ground) Draw(r pass.Render, kind frame.Pass, view *frame.View) {
	if g.pipelines[kind] == nil {
		return
	}
	if kind == frame.ShadowPass {
		g.drawCasters(r, view)
		return
	}
	if !view.Shows(frame.Terrain) {
		return
	}
	r.Use(g.pipelines[kind], view.Resources)
	switch {
	case g.unindexed:
		g.tessellator.DrawUnindexed(r)
	case g.undisplaced != nil:
		g.tessellator.DrawCasters(caster.Draw{Pass: r, Part: caster.Tessellated})
		r.Use(g.undisplaced, view.Resources)
		g.tessellator.DrawCasters(caster.Draw{Pass: r, Part: caster.Plain})
	default:
		g.tessellator.Draw(r)
	}
}

// drawCasters draws the base mesh into a shadow map, or adds the tracks to a copy of a map that has it.
func (g *Ground) drawCasters(r pass.Render, view *frame.View) {
	depth := g.pipelines[frame.ShadowPass]
	switch {
	case view.Shows(frame.Tracks):
		r.Use(g.erase, view.Resources)
		g.tessellator.DrawCasters(caster.Draw{Pass: r, Part: caster.Patches})
		r.Use(depth, view.Resources)
		g.tessellator.DrawCasters(caster.Draw{Pass: r, Part: caster.Tessellated})
	case !view.Shows(frame.Terrain):
	case view.Frustum == frame.Frustum{}:
		r.Use(depth, view.Resources)
		g.tessellator.DrawUndivided(r)
	default:
		r.Use(depth, view.Resources)
		g.tessellator.DrawCasters(caster.Draw{Pass: r, Part: caster.Base, Frustum: view.Frustum})
	}
}

// Animated is false: only the field changes the ground.
func (*Ground) Animated(*stage.Stage) bool { return false }
