package render

import (
	"firn/gpu"
	"firn/internal/geom"
	"firn/internal/pass"
)

// actorPrograms draw parts of one style in each kind of pass. Those that the view does not use are nil.
type actorPrograms struct{ shadow, depth, surface *pass.Program }

// actorShader names one variant's entry points. Depth may be drawn by simpler ones.
type actorShader struct {
	file, depthVertex, depthFragment, vertex, surface, plain string
}

func wholeShader(s style) actorShader {
	switch {
	case s.cutOut:
		return actorShader{"actor/maps.wgsl", "mapped_point", "discard_holes", "mapped_point", "mapped_surface", "plain_mapped"}
	case s.mapped:
		return actorShader{"actor/maps.wgsl", "actor_depth", "", "mapped_point", "mapped_surface", "plain_mapped"}
	}
	return actorShader{"actor/draw.wgsl", "actor_depth", "", "actor_point", "actor_surface", "plain_actor"}
}

func dissolvingShader(s style) actorShader {
	shader := actorShader{"actor/dissolve.wgsl", "dissolving_depth", "discard_gone", "dissolving_point", "dissolving_surface", "plain_dissolving"}
	if s.mapped {
		shader.file, shader.vertex = "actor/dissolve_maps.wgsl", "dissolving_mapped_point"
		shader.surface, shader.plain = "dissolving_mapped_surface", "plain_dissolving_mapped"
	}
	if s.cutOut {
		shader.depthVertex, shader.depthFragment = shader.vertex, "discard_holes_and_gone"
	}
	return shader
}

// compile asks for the programs that the present actors need in the present view.
func (as *actors) compile(r *Renderer) {
	for _, a := range as.list {
		file, entry := "actor/skin.wgsl", "skin"
		if a.figure.morphs {
			file, entry = "actor/morph.wgsl", "morph"
		}
		a.skin, a.skinAfresh = as.kit.Compute(file, entry), as.kit.Compute(file, entry+"_afresh")
		a.whole = a.figure.compile(r, wholeShader)
		if a.dissolver != nil {
			a.holed, as.anchoring = a.figure.compile(r, dissolvingShader), as.kit.Compute("actor/anchor.wgsl", "anchor_vertices")
		}
	}
}

func (f *figure) compile(r *Renderer, shader func(style) actorShader) map[style]actorPrograms {
	programs := map[style]actorPrograms{}
	for _, run := range f.runs {
		if _, ok := programs[run.style]; !ok {
			programs[run.style] = shader(run.style).compile(r, !run.style.doubleSided)
		}
	}
	return programs
}

func (a *actor) programs(s style) actorPrograms {
	if a.open {
		return a.holed[s]
	}
	return a.whole[s]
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
		if !a.seenBy(frustum) {
			continue
		}
		r.SetIndexBuffer(a.figure.indices)
		for _, run := range a.figure.runs {
			r.Use(a.programs(run.style).shadow, view, run.finish, a.set, a.figure.set)
			r.DrawIndexed(run.count, 1, run.first, 0)
		}
	}
}

func (as *actors) drawDepths(r pass.Render, frustum *[5]geom.Vec4) {
	for _, a := range as.list {
		if !a.seenBy(frustum) {
			continue
		}
		r.SetIndexBuffer(a.figure.indices)
		for _, run := range a.figure.runs {
			r.Use(a.programs(run.style).depth, run.finish, a.set, a.figure.set)
			r.DrawIndexed(run.count, 1, run.first, 0)
		}
	}
}

func (as *actors) drawSurfaces(r pass.Render, frustum *[5]geom.Vec4) {
	for _, a := range as.list {
		if !a.seenBy(frustum) {
			continue
		}
		r.SetIndexBuffer(a.figure.indices)
		for _, part := range a.figure.parts {
			r.Use(a.programs(part.style).surface, part.finish, a.set, a.figure.set)
			r.DrawIndexed(part.count, 1, part.first, 0)
		}
	}
}
