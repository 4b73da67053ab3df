package frame

import (
	"firn/gpu"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

// Geometry is a kind of opaque thing: the ground, actors, trees. The G-buffer,
// the shadow maps, the probes and the forward views all draw the same list of these.
type Geometry interface {
	// Compile asks for the pipelines that the plan needs, usually through [Frame.Compile]. It is
	// called outside the frame, whenever the plan changes.
	Compile(f *Frame)
	// Cull records whatever must run before a view's render passes open. The result has to last
	// only until the next view is culled.
	Cull(f *Frame, view *View)
	// Draw draws what was last culled. It is called for every pass and view, and skips those that it
	// has no pipeline for or that do not show its kind of content. It must hand view.Resources to
	// [pass.Render.Use], or it will be drawn from the camera.
	Draw(r pass.Render, kind Pass, view *View)
	// Animated reports whether it changes with time even when the stage does not. If nothing
	// does, the engine stops drawing.
	Animated(st *stage.Stage) bool
}

// Prepassed is geometry that needs the finished depth buffer when it is shaded: a dissolving pixel may
// emit a particle only if it is the one in view. It is drawn twice, so nothing else should be.
type Prepassed interface {
	Geometry
	// NeedsPrepass reports whether this frame has anything for [DepthPrepass] and [MaterialPass].
	NeedsPrepass() bool
}

// Pass is a kind of render pass that draws geometry.
type Pass int

// The kinds of pass.
const (
	ShadowPass   Pass = iota // depth from the sun, or from overhead for the probes
	GBufferPass              // depth and materials
	DepthPrepass             // only for what is [Prepassed]: its depth,
	MaterialPass             // and then its materials, where nothing is nearer. It must discard its holes again
	ForwardPass              // depth and colour at once, for the debugging views
	passCount
)

// Content is a set of the kinds of things that a view shows.
type Content uint8

// The kinds of content.
const (
	Terrain Content = 1 << iota // the ground as it was loaded
	Static                      // what stands on it and never moves
	Dynamic                     // what stands on it and may differ in every frame
	Tracks                      // what displacement changes in the Terrain

	Everything = Terrain | Static | Dynamic | Tracks
)

// View is a place that geometry is drawn from: the camera, a shadow cascade, or straight above.
type View struct {
	Resources *pass.Resources // binds the "view" uniform
	Frustum   Frustum         // zero culls nothing
	Content   Content
	IsCamera  bool
	// Texel is the metres that a texel of an orthographic view covers, and 0 for the camera. Geometry may
	// cast its shadow by any proxy whose error is less.
	Texel float32
}

// Shows reports whether the view draws any of some content.
func (v *View) Shows(c Content) bool { return v.Content&c != 0 }

// Cull culls all geometry for a view.
func (f *Frame) Cull(view *View) {
	for _, g := range f.Geometry {
		g.Cull(f, view)
	}
}

// Draw draws all geometry into an open pass, as it was last culled.
func (f *Frame) Draw(r pass.Render, kind Pass, view *View) {
	for _, g := range f.Geometry {
		g.Draw(r, kind, view)
	}
}

// Shaders names the shaders of one kind of geometry, by [Pass]. A pass that it is not drawn in is
// left out. Targets and depth state are left empty, since they follow from the pass.
type Shaders [passCount]pass.RenderDesc

// Pipelines holds a pipeline for each [Pass], or nil.
type Pipelines [passCount]*pass.Pipeline

// Compile starts compiling shaders for those passes that the plan has.
func (f *Frame) Compile(shaders Shaders) (pipelines Pipelines) {
	for kind, desc := range shaders {
		if desc.File == "" || !f.Plan.has(Pass(kind)) {
			continue
		}
		switch Pass(kind) {
		case ShadowPass:
			desc.Depth = ShadowDepth
		case DepthPrepass:
			desc.Depth = WriteDepth
		case GBufferPass:
			desc.Depth = WriteDepth
			desc.Targets = f.GBuffer.Targets
		case MaterialPass:
			desc.Depth = pass.AfterPrepass
			desc.Targets = f.GBuffer.Targets
		default:
			desc.Depth = WriteDepth
			desc.Targets = []gpu.ColorTargetState{f.Screen.Image.Target()}
		}
		pipelines[kind] = f.Ctx.Render(desc)
	}
	return pipelines
}

func (p *Plan) has(kind Pass) bool {
	switch kind {
	case ShadowPass:
		return p.Shadows
	case ForwardPass:
		return !p.Deferred
	default:
		return p.Deferred
	}
}

// Frustum is a view's four sides and then its near plane. Normals have unit length and face inward.
type Frustum [5]geom.Vec4

// FrustumOf extracts the planes from a matrix (Gribb and Hartmann 2001): each is the matrix's last
// row plus or minus another. Depth is reversed, so the near plane is w - z.
func FrustumOf(clipFromWorld geom.Mat4) (planes Frustum) {
	w := clipFromWorld.Row(3)
	for i := range planes {
		row := clipFromWorld.Row(i / 2)
		sign := float32(i%2*2 - 1)
		normal := w.Vec3().Add(row.Vec3().Mul(sign))
		planes[i] = normal.Normalize().Vec4((w[3] + sign*row[3]) / normal.Len())
	}
	return planes
}

// Sees reports whether a box may be inside the four sides. It tests the box's bounding sphere.
func (f *Frustum) Sees(box geom.Box) bool {
	center := box.Center()
	radius := box.Size().Len() / 2
	for _, plane := range f[:4] {
		if plane.Vec3().Dot(center)+plane[3] < -radius {
			return false
		}
	}
	return true
}

// Depth returns how far a point lies beyond the near plane.
func (f *Frustum) Depth(point geom.Vec3) float32 {
	near := f[4]
	return near.Vec3().Dot(point) + near[3]
}
