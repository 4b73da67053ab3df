package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/sediment"
	"firn/internal/stage"
)

const (
	maxGust      = 1.8 // of the mean wind; see wind_at in wgsl/lib/wind.wgsl
	maxEddySpeed = 3   // along an axis, for a curl of 1: the sum of the amplitudes in eddies, in the same file
	maxLimbSpeed = 10  // m/s relative to the actor's centre; about that of a sprinter's foot
	maxRoll      = 1.5 // metres past the edge of a heap: a hop of roll_downhill from the tallest, and the splat
)

// drift bounds how far the sediment that is in the air can travel. Drag makes a particle's velocity a blend
// of the air's and of its launch velocity, which decays as exp(-drag × time). So the distance is at most
//
//	air speed × life + launch speed × min(life, 1 / drag)
//
// Each field is the greatest since the air was last clear.
type drift struct {
	sources    geom.Box
	life       float32 // seconds
	thrown     float32 // metres: the second term
	turbulence float32 // m/s of the air's speed, from eddies and vortices
	windShare  float32 // of the wind that a particle feels
	wind       float32 // m/s
}

func init() {
	sediment.Extent = func(matter any, wind float32) geom.Box { return matter.(*Matter).drift.extent(wind) }
}

// add takes in an emission from a box that moves at some speed.
func (d *drift) add(b *abi.Behavior, source geom.Box, speed float32) {
	life := float32(lifeTicks(b)) / stage.TickRate
	launchSpeed := geom.Abs(b.Inherit)*(speed+maxLimbSpeed) + geom.Abs(b.Push) + b.Scatter
	turbulence := b.Curl * maxEddySpeed
	for _, a := range b.Attractors[:b.AttractorCount] {
		turbulence += geom.Abs(a.Pull) + geom.Abs(a.Swirl)
	}
	d.sources = d.sources.Union(source)
	d.life = max(d.life, life)
	d.thrown = max(d.thrown, launchSpeed/max(b.Drag, 1/life))
	d.turbulence = max(d.turbulence, turbulence)
	d.windShare = max(d.windShare, b.Wind)
}

func (d *drift) extent(wind float32) geom.Box {
	d.wind = max(d.wind, wind)
	airSpeed := d.turbulence + d.windShare*d.wind*maxGust
	return d.sources.Grow(airSpeed*d.life + d.thrown + maxRoll)
}
