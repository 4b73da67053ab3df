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
		d.extent(wind)
		reach := d.extent(0).Max[0] - maxRoll // a lull must not shrink it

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
