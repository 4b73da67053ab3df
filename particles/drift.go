package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/sediment"
	"firn/internal/stage"
)

const (
	maxGust      = 1 + abi.GustSwing               // of the mean wind
	maxEddySpeed = 2 * (1 + abi.FineEddyAmplitude) // along an axis, for a curl of 1: each octave has two waves

	maxLimbSpeed = 10  // m/s relative to the actor's centre; about that of a sprinter's foot
	maxRoll      = 1.5 // metres past the edge of a heap: a hop of roll_downhill from the tallest, and the splat
)

// drift bounds how far the sediment that is in the air can travel. Drag makes a particle's velocity a blend
// of the air's and of its launch velocity, which decays as exp(-drag × time). So the distance is at most
//
//	air speed × life + launch speed × min(life, 1 / drag)
//
// and the wind's part of that is only downwind. Each field is the greatest since the air was last clear.
type drift struct {
	sources     geom.Box
	life        float32  // seconds
	launchSpeed float32  // m/s
	dragTime    float32  // seconds: 1 / drag
	turbulence  float32  // m/s of the air's speed, from eddies and vortices
	windShare   float32  // of the wind that a particle feels
	winds       geom.Box // holds 0 and each mean velocity of the wind, in m/s

	emitters [abi.MaxEmitters]lastEmission
}

// lastEmission is when an emitter last emitted sediment.
type lastEmission struct {
	tick     int
	happened bool
}

func init() {
	sediment.Extent = func(matter any, wind geom.Vec2) geom.Box { return matter.(*Matter).drift.extent(wind) }
}

// followSediment takes in the behaviour that an emitter's sediment obeys from now on, if it has any in the air.
// That may differ from the one that it was emitted with.
func (m *Matter) followSediment(emitter uint32, b *abi.Behavior) {
	if last := m.drift.emitters[emitter]; last.happened {
		m.drift.obey(b)
		m.settlingUntil = max(m.settlingUntil, last.tick+lifeTicks(b))
	}
}

// add takes in an emission from a box that moves at some speed.
func (d *drift) add(b *abi.Behavior, source geom.Box, speed float32) {
	d.sources = d.sources.Union(source)
	d.launchSpeed = max(d.launchSpeed, geom.Abs(b.Inherit)*(speed+maxLimbSpeed)+geom.Abs(b.Push)+b.Scatter)
}

// obey takes in a behaviour that moves sediment.
func (d *drift) obey(b *abi.Behavior) {
	turbulence := b.Curl * maxEddySpeed
	for _, a := range b.Attractors[:b.AttractorCount] {
		turbulence += geom.Abs(a.Pull) + geom.Abs(a.Swirl)
	}
	d.life = max(d.life, float32(lifeTicks(b))/stage.TickRate)
	d.dragTime = max(d.dragTime, 1/max(b.Drag, 1/maxLifeSeconds))
	d.turbulence = max(d.turbulence, turbulence)
	d.windShare = max(d.windShare, b.Wind)
}

func (d *drift) extent(wind geom.Vec2) geom.Box {
	d.winds = d.winds.Extend(geom.Vec3{wind[0], 0, wind[1]})
	thrown := d.launchSpeed * min(d.life, d.dragTime)
	box := d.sources.Grow(d.turbulence*d.life + thrown + maxRoll)
	blownFor := d.windShare * maxGust * d.life // seconds at the mean wind
	box.Min = box.Min.Add(d.winds.Min.Mul(blownFor))
	box.Max = box.Max.Add(d.winds.Max.Mul(blownFor))
	return box
}
