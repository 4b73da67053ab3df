package particles

import (
	"testing"

	"firn/internal/geom"
	"firn/internal/stage"
)

func TestDriftHoldsAParticleInTheWorstAir(t *testing.T) {
	const wind = 5
	for _, name := range []string{"ash", "sand", "snow"} {
		b := presetEffect(name).Behavior
		d := drift{}
		d.add(&b, geom.Box{}, 0)
		d.obey(&b)
		calm := d.extent(geom.Vec2{})
		d.extent(geom.Vec2{wind, 0})
		box := d.extent(geom.Vec2{}) // a lull must not shrink it
		reach := box.Max[0] - maxRoll
		if box.Min != calm.Min || box.Max[2] != calm.Max[2] {
			t.Errorf("a wind along x grows the bound of %s from %v to %v", name, calm, box)
		}

		// As integrate_particle steps it, along one axis.
		air := b.Curl*maxEddySpeed + b.Wind*wind*maxGust
		speed := b.Inherit*maxLimbSpeed + b.Push + b.Scatter
		var x float32
		for range lifeTicks(&b) {
			speed = air + (speed-air)*geom.Exp(-b.Drag/stage.TickRate)
			x += speed / stage.TickRate
		}
		if x > reach || x < reach*0.75 {
			t.Errorf("%s travels %.1f m, and is bounded by %.1f", name, x, reach)
		}
	}
}

func TestDriftFollowsABehaviourEditedInTheAir(t *testing.T) {
	const emitter, other, tick = 3, 4, 100
	b := presetEffect("sand").Behavior
	m := &Matter{}
	m.drift.add(&b, geom.Box{}, 0)
	m.drift.emitters[emitter] = lastEmission{tick: tick, happened: true}
	m.followSediment(emitter, &b)
	before := m.drift.extent(geom.Vec2{})

	b.Life *= 2
	b.Curl += 5
	m.followSediment(other, &b)
	if box := m.drift.extent(geom.Vec2{}); box != before {
		t.Errorf("an emitter with no sediment grows the bound from %v to %v", before, box)
	}
	m.followSediment(emitter, &b)
	if reach := m.drift.extent(geom.Vec2{}).Max[0]; reach < b.Curl*maxEddySpeed*b.Life {
		t.Errorf("the bound is only %.1f m", reach)
	}
	if !m.Settling(tick + lifeTicks(&b)) {
		t.Error("it stops settling before the longer life is over")
	}
}
