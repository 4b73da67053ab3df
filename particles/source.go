package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

// Tuned by eye.
const (
	layerLag           = 0.62 // how far into one layer's span the next one's starts, as a share of it
	layerFrequencyStep = 0.4  // each inner layer's noise is this much finer, so that their holes differ
)

// noLead is a lead so negative that no pixel emits.
const noLead = -1

// Surface is one layer of an actor's mesh, such as skin, flesh or bone.
type Surface struct {
	Set           *pass.Set   // holds its skinned vertices and anchors
	Layer, Layers int         // which it is, from the outside, and of how many
	Mapped        bool        // it has texture coordinates
	Facets        []abi.Facet // its triangle area CDF, from [Facets]
	Area          float32     // m²
}

// Source is a mesh emitter: a surface that is turning into particles, or back.
//
// An actor has an amount, from 0 to 1. Each of its layers maps a span of that to its own cut, and the
// points whose threshold is under the cut are gone.
//
// The picture runs one frame behind the simulation: a frame hides what the last one emitted, and
// emits up to where the simulation now is. So no pixel is missed or emitted twice, however many ticks
// lie between two frames.
type Source struct {
	Surface
	ctx      *pass.Context
	params   *pass.Uniform[abi.Dissolve]
	sampling *pass.Uniform[abi.Sampling]

	effect   effect
	span     geom.Vec2 // the amounts at which this layer starts and ends
	cut      float32   // at the latest tick
	center   geom.Vec3 // of the actor, at the latest tick
	velocity geom.Vec3 // of that centre, in m/s

	pendingTicks int // in which the cut has advanced, and that the next frame will emit
	bandTicks    int // those that this frame emits
}

// NewSource adds what dissolving needs to a surface's resources.
func NewSource(ctx *pass.Kit, s Surface) *Source {
	pass.Upload(s.Set, "areaCDF", s.Facets, 0)
	s.Facets = nil // only the GPU needs it now
	return &Source{
		Surface:  s,
		ctx:      ctx,
		span:     layerSpan(s.Layer, s.Layers),
		params:   pass.NewUniform[abi.Dissolve](s.Set, "dissolve"),
		sampling: pass.NewStorageBlock[abi.Sampling](s.Set, "sampling"),
	}
}

// layerSpan divides the amounts from 0 to 1 into equal, overlapping spans, and returns one layer's.
func layerSpan(layer, layers int) geom.Vec2 {
	length := 1 / (1 + layerLag*float32(layers-1))
	start := layerLag * length * float32(layer)
	return geom.Vec2{start, start + length}
}

// cutAt returns this layer's cut at an amount of the actor's.
func (s *Source) cutAt(amount float32) float32 {
	if amount >= 1 {
		return 1 // whatever the rounding of the span
	}
	return geom.Clamp((amount-s.span[0])/(s.span[1]-s.span[0]), 0, 1)
}

// emitterOf returns the number that an actor emits under.
func emitterOf(a *stage.Actor) uint32 { return uint32(a.Number % abi.CrowdEmitter) }

// Begin applies an actor's effect, when it starts to disintegrate or to assemble.
func (s *Source) Begin(a *stage.Actor) {
	look := a.Dissolve.Look
	s.effect = resolveEffect(look, a.Bounds)
	s.center = a.Bounds.Center()
	s.cut = s.cutAt(a.Dissolve.From)
	s.pendingTicks = 0

	p := &s.params.Value
	*p = thresholdParams(&s.effect, &look.Threshold, a.Bounds, s.Mapped)
	p.Emitter = emitterOf(a)
	p.Frequency *= 1 + layerFrequencyStep*float32(s.Layer)
	p.Cut = s.cut
	p.NextCut = s.cut
	s.params.Write()
}

// Tick advances the cut, and emits what no frame will: sediment, and all particles during a seek.
// pixelSize is the metres that a pixel covers at the actor.
func (s *Source) Tick(m *Matter, a *stage.Actor, tick, ticksUntilDraw int, pixelSize float32) {
	m.noise.bakeOnce(s.ctx)
	lastCut := s.cut
	s.cut = s.cutAt(a.Dissolve.Amount)
	center := a.Bounds.Center()
	s.velocity = center.Sub(s.center).Mul(stage.TickRate)
	s.center = center
	if s.cut > lastCut {
		s.pendingTicks++
	}
	if ticksUntilDraw > 0 {
		s.pendingTicks = 0
		s.params.Value.NextCut = s.cut // the next frame must not emit this band again
	}
	s.Guide(m, a)
	if a.Dissolve.Pull > 0 {
		m.homingUntil = tick + 2 // they live until the pull ends, and need a step after that to die
		m.keepLive(m.homingUntil)
	}
	if s.cut > lastCut {
		band := geom.Vec2{lastCut, s.cut}
		s.emitSediment(m, band, a.Bounds, tick)
		s.emitUndrawn(m, band, tick, ticksUntilDraw, pixelSize)
	}
}

// Guide uploads the behaviour of an actor's particles, with the progress of its assembly. All of its
// layers share the outermost's.
func (s *Source) Guide(m *Matter, a *stage.Actor) {
	if s.Layer == 0 {
		s.effect.Pull = a.Dissolve.Pull
		m.setBehavior(emitterOf(a), &s.effect.Behavior)
	}
}

// BeginFrame sets the band of thresholds that emits in this frame, and reports whether any of the
// surface is left to draw.
func (s *Source) BeginFrame(m *Matter, tick int) (visible bool) {
	m.noise.bakeOnce(s.ctx)
	p := &s.params.Value
	p.Cut = min(p.NextCut, s.cut) // an assembly moves it back at once
	p.NextCut = s.cut
	p.Lead = noLead
	s.bandTicks = s.pendingTicks
	s.pendingTicks = 0
	if p.NextCut > p.Cut {
		// The lead emits once a tick at any refresh rate: not in a frame with no tick, and more widely for several.
		p.Lead = s.effect.lead * float32(min(s.bandTicks, abi.MaxLeadTicks))
		emitter := &m.emission.emitters[p.Emitter]
		emitter.Velocity = s.velocity
		emitter.Band = max(emitter.Band, p.NextCut-p.Cut+p.Lead)
		m.emission.active = true
		m.keepLive(tick + lifeTicks(&s.effect.Behavior))
	}
	visible = p.Cut < 1
	if visible {
		s.params.Write()
	}
	return visible
}

// Opened reports whether the surface has holes, which show the layer under it.
func (s *Source) Opened() bool { return s.params.Value.Cut > 0 }

// Glow returns the light that the burning edge gives off. The edge is taken to be longest half way,
// by the parabola 4 c (1 - c), and inner layers to be partly hidden.
func (s *Source) Glow() geom.Vec3 {
	cut := s.params.Value.Cut
	return s.effect.ember.Mul(s.effect.edge * 4 * cut * (1 - cut) / float32(1+s.Layer))
}
