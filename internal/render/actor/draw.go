package actor

import (
	"slices"

	"firn/internal/pass"
	"firn/internal/render/frame"
)

var _ frame.Prepassed = (*Actors)(nil)

// entryPoints names the shaders of one variant.
type entryPoints struct {
	file                       string
	depthVertex, depthFragment string // of the shadow maps and the depth pre-pass; the fragment may be empty
	vertex                     string // of the other passes
	gBufferFragment            string
	forwardFragment            string
	prepassed                  bool // see frame.Prepassed
}

func wholeEntryPoints(v variant) entryPoints {
	e := entryPoints{
		file:            "actor/draw.wgsl",
		depthVertex:     "actor_depth",
		vertex:          "actor_vertex",
		gBufferFragment: "actor_surface",
		forwardFragment: "plain_actor",
	}
	if v.mapped {
		e.file = "actor/maps.wgsl"
		e.vertex = "mapped_vertex"
		e.gBufferFragment = "mapped_surface"
		e.forwardFragment = "plain_mapped"
	}
	if v.alphaTested {
		e.depthVertex = e.vertex
		e.depthFragment = "alpha_test"
		e.gBufferFragment = "cutout_surface"
	}
	return e
}

func dissolvingEntryPoints(v variant) entryPoints {
	e := entryPoints{
		file:            "actor/dissolve.wgsl",
		depthVertex:     "dissolving_depth",
		depthFragment:   "discard_gone",
		vertex:          "dissolving_point",
		gBufferFragment: "dissolving_surface",
		forwardFragment: "plain_dissolving",
		prepassed:       true,
	}
	if v.mapped {
		e.file = "actor/dissolve_maps.wgsl"
		e.vertex = "dissolving_mapped_point"
		e.gBufferFragment = "dissolving_mapped_surface"
		e.forwardFragment = "plain_dissolving_mapped"
	}
	if v.alphaTested {
		e.depthVertex = e.vertex
		e.depthFragment = "discard_holes_and_gone"
	}
	return e
}

// Compile asks for the pipelines that the present actors need in the plan's view.
func (as *Actors) Compile(f *frame.Frame) {
	for _, a := range as.list {
		if a.model.hasMorphs {
			a.skin = as.ctx.Compute("actor/morph.wgsl", "morph")
		} else {
			a.skin = as.ctx.Compute("actor/skin.wgsl", "skin")
		}
		if a.cloth != nil {
			a.cloth.compile(as.ctx)
		}
		a.wholePipelines = a.model.compile(f, wholeEntryPoints)
		if a.dissolver != nil {
			a.dissolvingPipelines = a.model.compile(f, dissolvingEntryPoints)
			as.anchorPipeline = as.ctx.Compute("actor/anchor.wgsl", "anchor_vertices")
		}
	}
}

// compile returns the pipelines of each variant that the model has.
func (g *gpuModel) compile(f *frame.Frame, entryPointsOf func(variant) entryPoints) map[variant]frame.Pipelines {
	pipelines := map[variant]frame.Pipelines{}
	for _, part := range g.depthParts {
		e := entryPointsOf(part.variant)
		cull := !part.variant.doubleSided
		surface := pass.RenderDesc{File: e.file, Vertex: e.vertex, Fragment: e.gBufferFragment, CullBack: cull}
		depth := pass.RenderDesc{File: e.file, Vertex: e.depthVertex, Fragment: e.depthFragment}
		shaders := frame.Shaders{
			frame.ShadowPass:  depth,
			frame.ForwardPass: {File: e.file, Vertex: e.vertex, Fragment: e.forwardFragment, CullBack: cull},
		}
		if e.prepassed {
			depth.CullBack = cull
			shaders[frame.DepthPrepass] = depth
			shaders[frame.MaterialPass] = surface
		} else {
			shaders[frame.GBufferPass] = surface
		}
		pipelines[part.variant] = f.Compile(shaders)
	}
	return pipelines
}

func (a *actor) pipeline(v variant, kind frame.Pass) *pass.Pipeline {
	if a.drawnDissolving {
		return a.dissolvingPipelines[v][kind]
	}
	return a.wholePipelines[v][kind]
}

// NeedsPrepass reports whether any actor in this frame is dissolving.
func (as *Actors) NeedsPrepass() bool {
	return slices.ContainsFunc(as.list, func(a *actor) bool {
		prepassed := func(p part) bool { return a.pipeline(p.variant, frame.DepthPrepass) != nil }
		return a.visible && slices.ContainsFunc(a.model.depthParts, prepassed)
	})
}

// Cull chooses each actor's level for a view, and skins whatever vertices of it the tick has not. There are few
// actors, so it runs on the CPU.
func (as *Actors) Cull(f *frame.Frame, view *frame.View) {
	if !view.Shows(frame.Dynamic) {
		return
	}
	for _, a := range as.list {
		// The bounds are those of the present tick, and a frame may lie anywhere since the last.
		if !a.visible || !view.Frustum.Sees(a.Bounds.Grow(a.Travel+a.clothReach())) {
			a.level = notDrawn
			continue
		}
		tolerance := a.toleranceIn(f, view)
		a.level = a.levelWithin(tolerance)
		a.nextLevel = min(a.nextLevel, a.levelWithin(skinMargin*tolerance))
		if a.present { // one that has just left keeps its last vertices
			as.skinAt(a, as.tick, a.level)
		}
	}
}

// Draw draws the actors that were last culled, sorted by pipeline and then from near to far.
func (as *Actors) Draw(r pass.Render, kind frame.Pass, view *frame.View) {
	if !view.Shows(frame.Dynamic) {
		return
	}
	for _, a := range as.list {
		if a.level == notDrawn {
			continue
		}
		parts := a.model.parts
		if kind == frame.ShadowPass || kind == frame.DepthPrepass {
			parts = a.model.depthParts
		}
		depth := view.Frustum.Depth(a.Bounds.Center())
		for i := range parts {
			if pipeline := a.pipeline(parts[i].variant, kind); pipeline != nil {
				as.queue.add(queuedDraw{pipeline, a, &parts[i]}, depth)
			}
		}
	}
	as.queue.drain(func(d queuedDraw) {
		level := &d.actor.model.Levels[d.actor.level]
		first := level.partStarts[d.part.first]
		count := level.partStarts[d.part.end] - first
		if count == 0 {
			return
		}
		material := d.actor.model.materials[d.part.material]
		r.Use(d.pipeline, view.Resources, material, d.actor.res, d.actor.model.Resources)
		r.SetIndexBuffer(level.Indices)
		r.DrawIndexed(count, 1, first, 0)
	})
}
