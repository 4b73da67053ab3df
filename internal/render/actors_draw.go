package render

import (
	"slices"

	"firn/gpu"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/pass"
)

// actorPrograms draw an actor in each kind of pass. Those that the view does not use are nil.
type actorPrograms struct{ shadow, depth, surface *pass.Program }

// actorShader names one variant's entry points.
type actorShader struct {
	file, depthVertex, depthFragment, vertex, surface, plain string
}

var (
	wholeShader      = actorShader{"actor/draw.wgsl", "actor_depth", "", "actor_point", "actor_surface", "plain_actor"}
	dissolvingShader = actorShader{"actor/dissolve.wgsl", "dissolving_depth", "discard_gone", "dissolving_point", "dissolving_surface", "plain_dissolving"}
)

// compile asks for the programs that the present actors need in the present view.
func (as *actors) compile(r *Renderer) {
	if len(as.list) == 0 {
		return
	}
	as.skin = as.kit.Compute("actor/skin.wgsl", "skin")
	as.skinAfresh = as.kit.Compute("actor/skin.wgsl", "skin_afresh")
	for _, a := range as.list {
		cullBack := !slices.ContainsFunc(a.Model.Materials, func(m model.Material) bool { return m.DoubleSided })
		a.whole = wholeShader.compile(r, cullBack)
		if a.dissolver != nil {
			a.holed, as.anchoring = dissolvingShader.compile(r, cullBack), as.kit.Compute("actor/anchor.wgsl", "anchor_vertices")
		}
	}
}

func (a *actor) programs() *actorPrograms {
	if a.open {
		return &a.holed
	}
	return &a.whole
}

func (s actorShader) compile(r *Renderer, cullBack bool) (p actorPrograms) {
	if r.opaque == nil {
		targets := []gpu.ColorTargetState{r.screen.image.Target()}
		p.surface = r.kit.Render(pass.Raster{File: s.file, Vertex: s.vertex, Fragment: s.plain, Targets: targets, Depth: writeDepth, CullBack: cullBack})
		return p
	}
	depth := pass.Raster{File: s.file, Vertex: s.depthVertex, Fragment: s.depthFragment, Depth: writeDepth, CullBack: cullBack}
	p.depth = r.kit.Render(depth)
	surface := r.opaque.surface(s.file, s.vertex, s.surface)
	surface.CullBack = cullBack
	p.surface = r.kit.Render(surface)
	if r.shadows != nil {
		depth.Depth, depth.CullBack = shadowDepth, false
		p.shadow = r.kit.Render(depth)
	}
	return p
}

func (a *actor) seenBy(frustum *[5]geom.Vec4) bool {
	return a.visible && sees(frustum, a.Bounds.Grow(a.Travel))
}

func (as *actors) drawShadows(r pass.Render, frustum *[5]geom.Vec4, view *pass.Set) {
	for _, a := range as.list {
		if a.seenBy(frustum) {
			r.Use(a.programs().shadow, view, a.set)
			a.figure.drawAll(r)
		}
	}
}

func (as *actors) drawDepths(r pass.Render, frustum *[5]geom.Vec4) {
	for _, a := range as.list {
		if a.seenBy(frustum) {
			r.Use(a.programs().depth, a.set)
			a.figure.drawAll(r)
		}
	}
}

func (f *figure) drawAll(r pass.Render) {
	r.SetIndexBuffer(f.indices)
	r.DrawIndexed(f.count, 1, 0, 0)
}

func (as *actors) drawSurfaces(r pass.Render, frustum *[5]geom.Vec4) {
	for _, a := range as.list {
		if !a.seenBy(frustum) {
			continue
		}
		r.SetIndexBuffer(a.figure.indices)
		for _, part := range a.figure.parts {
			r.Use(a.programs().surface, part.finish, a.set, a.figure.set)
			r.DrawIndexed(part.count, 1, part.first, 0)
		}
	}
}
