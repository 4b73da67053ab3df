package generate

import "firn/internal/geom"

// thinCover is the share of the snow's depth that is left where grass stands through.
const thinCover = 0.26

// site is a place, with the height and slope that the manifest gives it.
type site struct {
	at                     geom.Vec2
	height, slopeX, slopeZ float32
}

func (s site) steepness() float32 { return geom.Sqrt(s.slopeX*s.slopeX + s.slopeZ*s.slopeZ) }

// drifting returns how strongly the wind shapes the snow.
func (s site) drifting() float32 {
	return geom.Smoothstep(0.6, 0.25, s.steepness()) * (0.6 + 0.4*geom.Smoothstep(0, 14, s.at.Len()))
}

// surface returns the height that crags add to a site, its cover of snow and its growth.
func (f *fields) surface(s site) (crag, cover, growth float32) {
	steep := s.steepness()
	slope := steep
	if rugged := geom.Smoothstep(0.55, 1.1, steep); rugged > 0 {
		// Snow lies by the slope of the crags themselves, so it stays on their ledges.
		const step = 2.5
		crag = rugged * f.crags(s.at)
		s.slopeX += (rugged*f.crags(s.at.Add(geom.Vec2{step, 0})) - crag) / step
		s.slopeZ += (rugged*f.crags(s.at.Add(geom.Vec2{0, step})) - crag) / step
		slope = geom.Lerp(steep, s.steepness(), 0.7)
	}
	cover = geom.Smoothstep(1.55, 1.0, slope)
	if s.height > treeLine+150 {
		return crag, cover, 0
	}

	// Woods thin out toward the tree line, and stand back from the meadow and the way down it.
	wood := f.wood.Fractal(s.at.Mul(1.0/330), 3)
	meadow := geom.Vec2{s.at[0], 0.42 * (s.at[1] + 95)}.Len() + 30*wood
	wood += 0.5 * bell(s.at.Len()/900)
	growth = geom.Smoothstep(-0.28, 0.1, wood) * geom.Smoothstep(treeLine+70, treeLine-110, s.height-100*wood) *
		geom.Smoothstep(treeLine+150, treeLine+80, s.height) * geom.Smoothstep(1.05, 0.7, slope) * geom.Smoothstep(70, 115, meadow)

	if open := (1 - growth) * geom.Smoothstep(0.45, 0.3, steep) * geom.Smoothstep(treeLine+150, treeLine, s.height); open > 0 {
		// One patch always lies beside the walker's start.
		patch := f.thin.Fractal(s.at.Mul(1.0/23), 2)*geom.Smoothstep(5, 30, s.at.Len()) + 0.6*bell(s.at.Sub(geom.Vec2{8, -9}).Len()/11)
		cover = geom.Lerp(cover, thinCover, open*geom.Smoothstep(0.16, 0.36, patch))
	}
	return crag, cover, growth
}

// crags returns the buttresses and ribs of a cliff, in metres.
func (f *fields) crags(p geom.Vec2) float32 { return 8 * (f.crag.Ridged(p.Mul(1.0/52), 3) - 1) }

// downwind runs away from the sun and toward the opening camera, which so sees lee faces in shade.
var downwind = geom.Vec2{0.423, 0.906}

// drifts returns what the wind adds to open snow, in metres: long drifts, and short ones on their backs.
func (f *fields) drifts(p geom.Vec2) float32 {
	along, across := p.Dot(downwind), p[0]*downwind[1]-p[1]*downwind[0]
	return 0.95*f.driftTrain(along/12, across/12) + 0.36*f.driftTrain(along/5.2+7, across/5.2+3)
}

// driftTrain is a row of drifts about a unit apart and at most a unit high, with long backs and
// short lee faces. Their crests wander, die out and start again.
func (f *fields) driftTrain(along, across float32) float32 {
	swell := geom.Smoothstep(-0.4, 0.3, f.swell.At(geom.Vec2{0.7 * along, 0.55 * across}))
	if swell == 0 {
		return 0
	}
	phase := along + f.crest.At(geom.Vec2{0.45 * along, 0.75 * across})
	phase -= geom.Floor(phase)
	return swell * (geom.Smoothstep(0, 0.8, phase)*geom.Smoothstep(1, 0.67, phase) - 0.55)
}
