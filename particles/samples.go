package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

// This file sizes the dispatches of wgsl/particle/samples.wgsl, which emit from a mesh's surface.
const (
	// minBand is the narrowest band of thresholds that is sampled. Rejection sampling accepts only that
	// share of its points, so a narrower band is widened: its particles leave a moment early or late.
	minBand = 0.03

	sedimentDensity = 5000 // particles for a square metre of surface, about three for each texel of the field
	minSediment     = 1 << 13
	maxSediment     = 1 << 17

	maxSeekParticles  = 1 << 16              // spawned for one surface during a seek
	hiddenBudget      = abi.EmissionSize / 4 // the part of a frame's budget that hidden surfaces may take
	maxPointEmissions = 8                    // bounds the repeats that a lead gives one point

	maxLayers   = 4 // of an actor, as far as seeds keep them apart
	emitterBits = 8
)

// sampleSpawn is the pipelines of one kind of spawn from surface samples, and the pool that it fills.
type sampleSpawn struct {
	pool              *pool
	flag, size, spawn *pass.Pipeline
}

// run records a compute pass that spawns from a source's samples, which fill a number of workgroups.
func (k *sampleSpawn) run(s *Source, groups int) {
	p := k.pool
	c := s.ctx.BeginCompute(pass.Particles, "spawn")
	c.Run(k.flag, groups, 1, s.Set, p.set)
	p.compactor.Run(c, groups*abi.ParticleGroup, p.set)
	c.Run(k.size, 1, 1, p.set)
	c.RunIndirect(k.spawn, p.arguments, birthArguments, s.Set, p.set)
	c.End()
}

// Facets returns the triangle area CDF of a mesh, for uniform sampling of its surface, and its area.
func Facets(positions []geom.Vec3, indices []uint32) (facets []abi.Facet, area float32) {
	facets = make([]abi.Facet, len(indices)/3)
	var sum float64 // a float32 would stop growing under many small triangles
	for i := range facets {
		corners := [3]uint32(indices[3*i:])
		ab := positions[corners[1]].Sub(positions[corners[0]])
		ac := positions[corners[2]].Sub(positions[corners[0]])
		sum += float64(ab.Cross(ac).Len()) / 2
		facets[i] = abi.Facet{Corners: corners, CumulativeArea: float32(sum)}
	}
	for i := range facets {
		facets[i].CumulativeArea /= float32(max(sum, 1e-30))
	}
	return facets, float32(sum)
}

// prepareSampling writes the uniforms of a dispatch, and returns its workgroups. The whole surface
// makes total particles, and the dispatch emits the share of them whose thresholds are in a band.
func (s *Source) prepareSampling(band geom.Vec2, total, radius float32, tick int) (groups int) {
	width := band[1] - band[0]
	widened := max(width, minBand)
	low := band[0] * (1 - widened) / max(1-width, 1e-6) // so that the widened band also runs from 0 to 1
	count := max(int(total*width/widened+0.5), 1)
	s.sampling.Value = abi.Sampling{
		Band:   geom.Vec2{low, low + widened},
		Layer:  s.span,
		Count:  uint32(count),
		Radius: radius,
		Seed:   uint32(tick*maxLayers+s.Layer)<<emitterBits | s.params.Value.Emitter,
	}
	s.sampling.Write()
	return pass.Groups(count, abi.ParticleGroup)
}

// matchPixels returns how many particles the whole surface would emit if all of it were pixels of a
// size in metres, but no more than limit, and the radius at which that many give the same coverage.
func (s *Source) matchPixels(pixelSize, emissionsPerPoint, limit float32) (total, radius float32) {
	total = geom.Clamp(s.Area/(pixelSize*pixelSize)*emissionsPerPoint, 1, limit)
	radius = 0.5 * geom.Sqrt(s.Area*emissionsPerPoint/total)
	return total, radius
}

// emissionsPerPoint returns how often a point emits: once as it goes, and once for each tick in the lead.
func (s *Source) emissionsPerPoint(bandPerTick float32) float32 {
	return min(1+s.effect.lead/bandPerTick, maxPointEmissions)
}

// emitSediment emits the volume of a band, from an actor in a box. Nothing here depends on the camera, so
// neither do heaps.
func (s *Source) emitSediment(m *Matter, band geom.Vec2, box geom.Box, tick int) {
	if s.effect.thickness <= 0 {
		return
	}
	total := geom.Clamp(s.Area*sedimentDensity, minSediment, maxSediment)
	volume := s.Area * s.effect.thickness / total // of each, which it carries in place of a radius
	groups := s.prepareSampling(band, total, volume, tick)
	m.spawnSediment.run(s, groups)
	if !m.Settling(tick) {
		m.drift = drift{sources: box}
	}
	emitter := s.params.Value.Emitter
	m.drift.add(&s.effect.Behavior, box, s.velocity.Len())
	m.drift.emitters[emitter] = lastEmission{tick: tick, happened: true}
	m.followSediment(emitter, &s.effect.Behavior)
}

// emitUndrawn emits a band that goes in a tick with no frame, and so has no pixels. It skips
// particles that would be dead before the next frame.
func (s *Source) emitUndrawn(m *Matter, band geom.Vec2, tick, ticksUntilDraw int, pixelSize float32) {
	life := lifeTicks(&s.effect.Behavior)
	if ticksUntilDraw <= 0 || ticksUntilDraw >= life {
		return
	}
	total, radius := s.matchPixels(pixelSize, s.emissionsPerPoint(band[1]-band[0]), maxSeekParticles)
	groups := s.prepareSampling(band, total, radius, tick)
	m.spawnEverywhere.run(s, groups)
	m.keepLive(tick + life)
}

// PlanHidden reserves a share of this frame's budget for the part of the surface that no pixel shows,
// and returns the workgroups for [Source.SpawnHidden]. Call it before [Matter.Spawn]. surfaces is the
// number that are dissolving, and pixelSize is in metres at the actor. The last argument, the frame's length,
// has no effect: a band is as long as the ticks that made it.
func (s *Source) PlanHidden(m *Matter, tick, surfaces int, pixelSize, _ float32) (groups int) {
	p := &s.params.Value
	width := p.NextCut - p.Cut
	if width <= 0 || !s.effect.emitsHidden {
		return 0
	}
	// Together, the surfaces stay within their budget in this frame, and within half the pool in all.
	limit := min(hiddenBudget/width, float32(m.size)/2) / float32(surfaces)
	bandPerTick := width / float32(max(s.bandTicks, 1))
	total, radius := s.matchPixels(pixelSize, s.emissionsPerPoint(bandPerTick), limit)
	m.emission.emitters[p.Emitter].Samples += total * width
	return s.prepareSampling(geom.Vec2{p.Cut, p.NextCut}, total, radius, tick)
}

// SpawnHidden emits from the samples that are off screen, back-facing or occluded in this frame.
func (s *Source) SpawnHidden(m *Matter, groups int) {
	if groups > 0 {
		m.spawnHidden.run(s, groups)
	}
}

// Gather starts an assembly: it sends particles to the part of the surface that is about to come
// back. Call it after [Matter.Tick].
func (s *Source) Gather(m *Matter, a *stage.Actor, tick int, pixelSize float32) {
	band := geom.Vec2{s.cutAt(a.Dissolve.Goal), s.cut}
	if band[1] <= band[0] {
		return
	}
	limit := float32(m.size) / 4 / float32(s.Layers) // an actor takes at most a quarter of the pool
	total, radius := s.matchPixels(pixelSize, 1, limit)
	groups := s.prepareSampling(band, total, radius, tick)
	if s.Layer == 0 {
		// One thread for each slot that the step visited, which covers the survivors.
		c := s.ctx.BeginCompute(pass.Particles, "spawn")
		c.RunIndirect(m.recallScattered, m.arguments, stepArguments, s.Set, m.set)
		c.End()
	}
	m.spawnHoming.run(s, groups)
}
