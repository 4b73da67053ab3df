package render

import (
	"errors"

	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// quality is what a quality level changes. None of it is content.
type quality struct {
	fieldSize  int // texels on a side
	shadowSize int
	cascades   int
	particles  int
}

func qualityNamed(name string) quality {
	switch name {
	case "low":
		return quality{fieldSize: 1024, shadowSize: 1024, cascades: 3, particles: 1 << 17}
	case "high":
		return quality{fieldSize: 2048, shadowSize: 2048, cascades: 4, particles: 1 << 20}
	}
	return quality{fieldSize: 2048, shadowSize: 1536, cascades: 4, particles: 1 << 19}
}

// plan is everything about a stage that decides which resources and programs exist.
// The zero plan has none.
type plan struct {
	width, height int
	quality       quality
	view          string
	ground        *stage.Ground
	firstProp     *stage.Prop
	maxTriangles  int
	matter        bool // some actor dissolves, or did
}

func (r *Renderer) planFor(st *stage.Stage, width, height int) plan {
	s := st.Settings
	p := plan{
		width: width, height: height, quality: qualityNamed(s.Quality), view: s.View,
		ground: st.Ground, maxTriangles: s.Tessellation.MaxTriangles, matter: st.Dissolves,
	}
	if len(st.Props) > 0 {
		p.firstProp = st.Props[0]
	}
	return p
}

func (p *plan) deferred() bool { return p.view == "lit" || p.view == "normals" || p.view == "mask" }

// Ready reports whether the stage can be ticked and drawn without [Renderer.Prepare].
func (r *Renderer) Ready(st *stage.Stage) bool {
	return r.planFor(st, r.plan.width, r.plan.height) == r.plan && r.actors.ready(st)
}

// Prepare blocks until the renderer has what the stage needs, and frees what it no longer does.
// If the result is true the field is new, and the scene must be replayed to get its tracks back.
func (r *Renderer) Prepare(st *stage.Stage, width, height int) (fresh bool, err error) {
	next := r.planFor(st, width, height)
	if next == r.plan && r.actors.ready(st) && !r.actors.holdsSpare(st) {
		return false, nil
	}
	field := r.field
	r.kit.Device.PushErrorScope("out-of-memory")
	r.build(next, st)
	undecoded := r.actors.add(st)
	r.actors.compile(r)
	allocated := r.kit.Device.PopErrorScope()
	if err := errors.Join(undecoded(), allocated(), r.kit.Wait()); err != nil {
		r.build(plan{}, nil) // so that the next attempt starts clean
		return false, err
	}
	r.actors.fillMipmaps()
	return r.field != field, nil
}

// renew frees a part that is stale or unwanted, and creates one that is wanted and missing.
func renew[T any, P interface {
	*T
	Release()
}](part *P, wanted, stale bool, create func() P,
) {
	if *part != nil && (stale || !wanted) {
		(*part).Release()
		*part = nil
	}
	if *part == nil && wanted {
		*part = create()
	}
}

// build brings the parts from the present plan to the next.
func (r *Renderer) build(next plan, st *stage.Stage) {
	last, kit, q := r.plan, r.kit, next.quality
	r.plan = next
	var (
		inUse     = next.ground != nil
		lit       = next.view == "lit"
		resized   = next.width != last.width || next.height != last.height
		newView   = next.view != last.view
		newGround = next.ground != last.ground
		newProps  = next.firstProp != last.firstProp
		newLevel  = q != last.quality
	)
	renew(&r.screen, inUse, resized, func() *screen { return newScreen(kit, next.width, next.height) })
	renew(&r.ground, inUse, newGround, func() *snow.Tessellator { return snow.NewTessellator(kit, next.ground) })
	if inUse {
		r.ground.Reserve(next.maxTriangles)
	}
	renew(&r.field, inUse, newGround || q.fieldSize != last.quality.fieldSize, func() *snow.Field { return snow.NewField(kit, r.ground, q.fieldSize) })
	renew(&r.props, next.firstProp != nil, newProps, func() *props { return uploadProps(kit, st.Props) })
	renew(&r.forward, inUse && !next.deferred(), newView || newProps, func() *forward { return newForward(r) })
	renew(&r.opaque, next.deferred(), resized || newProps, func() *opaque { return newOpaque(r) })
	renew(&r.sky, lit, false, func() *sky { return newSky(kit) })
	renew(&r.shadows, lit, newLevel || newProps || newGround, func() *shadows { return newShadows(r) })
	renew(&r.post, next.deferred(), resized || newView, func() *post { return newPost(r) })
	renew(&r.matter, next.matter && next.deferred(), newLevel, func() *particles.Matter { return particles.NewMatter(kit, q.particles) })
	if r.matter != nil {
		r.matter.Compile(r.post.lit.Target(), testDepth, next.view == "mask")
	}
	if resized || newView {
		r.camera.cut()
	}
}
