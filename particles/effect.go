package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/scene"
)

// effect is a way to disintegrate, with nothing left to choose.
type effect struct {
	abi.Behavior
	shape     string
	direction geom.Vec3
	noise     float32
	grains    float32 // of the noise, across the actor

	edge, lead  float32
	char, ember geom.Vec3
	hidden      bool
	shell       float32 // metres of matter that the surface leaves on the ground
}

var (
	fromPixel = geom.Vec3{1, 0, 0}
	fromRamp  = geom.Vec3{0, 0, 1}
)

func effectNamed(name string) effect {
	switch name {
	case "sand":
		sand := geom.Vec4{0.56, 0.29, 0.125, 0}
		return effect{
			shape: "sweep", direction: geom.Vec3{0, -1, 0}, noise: 0.2, grains: 8, edge: 0.07, lead: 0.006, char: sand.Vec3(), hidden: true, shell: 0.03,
			Behavior: abi.Behavior{
				Ramp: [4]geom.Vec4{sand, sand, sand, sand}, ColorsTo: geom.Vec3{0, 0.25, 0.75}, Settle: 0.25, Cooling: 1, Facets: 1, Fine: 0.5, Coarse: 0.1, Streak: 0.018,
				Life: 3.2, Gravity: 9.8, Drag: 1.1, Wind: 0.25, Curl: 0.35, Eddy: 0.3, Bounce: 0.2, Friction: 0.5, Push: 0.6, Scatter: 0.15, Inherit: 1,
				Stain: geom.Vec2{0, 1},
			},
		}
	case "snow":
		snow := geom.Vec4{0.93, 0.95, 0.98, 0}
		return effect{
			shape: "radius", noise: 0.35, grains: 7, edge: 0.3, lead: 0.008, char: snow.Vec3(), hidden: true, shell: 0.022,
			Behavior: abi.Behavior{
				Ramp: [4]geom.Vec4{snow, snow, snow, snow}, ColorsTo: fromRamp, Settle: 0.2, Cooling: 1, Facets: 1, Fine: 0.45, Coarse: 1.8, Sparks: 0.015,
				Life: 5, Gravity: 4.5, Drag: 3.4, Wind: 0.3, Curl: 0.3, Eddy: 0.2, Friction: 2, Push: 4.5, Scatter: 0.6, Inherit: 1,
			},
		}
	case "magic":
		return effect{
			shape: "sweep", direction: geom.Vec3{0, -1, 0}, noise: 0.3, grains: 9, edge: 0.09, char: geom.Vec3{0.02, 0.01, 0.09}, ember: geom.Vec3{0.3, 2.4, 7}, hidden: true,
			Behavior: abi.Behavior{
				Ramp:     [4]geom.Vec4{{0.12, 0.6, 1, 3.5}, {0.03, 0.2, 1, 2}, {0.16, 0.05, 0.9, 1.2}, {0.4, 0.04, 0.5, 0.4}},
				ColorsTo: fromRamp, Settle: 0.15, Cooling: 0.7, Fine: 0.82, Coarse: 0.3, Streak: 0.03, Sparks: 0.004, Additive: 0.8,
				Life: 2.6, Gravity: -2, Drag: 3.5, Wind: 0.1, Curl: 0.5, Eddy: 0.13, Push: 0.4, Scatter: 0.06, Inherit: 0.6, Friction: 0.2,
			},
		}
	case "freeze":
		return effect{shape: "noise", grains: 9, Behavior: abi.Behavior{Life: 1e9, ColorsTo: fromPixel, Cooling: 1}}
	}
	return effect{
		shape: "radius", noise: 0.5, grains: 10, edge: 0.14, char: geom.Vec3{0.012, 0.011, 0.01}, ember: geom.Vec3{14, 2.6, 0.25}, hidden: true, shell: 0.007,
		Behavior: abi.Behavior{
			Ramp:     [4]geom.Vec4{{1, 0.17, 0.012, 5}, {0.4, 0.035, 0.004, 2.5}, {0.035, 0.033, 0.032, 0}, {0.07, 0.068, 0.066, 0}},
			ColorsTo: fromRamp, Settle: 0.1, Cooling: 0.13, Facets: 1, Fine: 0.6, Coarse: 1.6, Streak: 0.014, Sparks: 0.008,
			Life: 7, Gravity: 3.4, Drag: 4, Wind: 0.06, Curl: 0.13, Eddy: 0.14, Friction: 3, Push: 0.7, Scatter: 0.15, Inherit: 0.9,
			Stain: geom.Vec2{1, 0},
		},
	}
}

// effectOf lays what a scene asks for over the effect that it names, for an actor in a box.
func effectOf(d *scene.Disintegration, box geom.Box) effect {
	e, t, m := effectNamed(d.Effect), &d.Threshold, &d.Particles
	b := &e.Behavior
	b.ColorsFrom, b.Opacity, b.Lift, b.Origin, b.Floor = fromPixel, 1, 1, box.Center(), box.Min[1]
	if d.Effect != "freeze" {
		b.Landing = abi.LandRest
	}
	switch {
	case t.Shape != "auto":
		e.shape = t.Shape
	case t.Image != "":
		e.shape, e.noise = "image", 0
	case t.Point != nil:
		e.shape = "radius"
	case t.Direction != nil:
		e.shape = "sweep"
	}
	if t.Grain != nil {
		e.grains = box.Size().Len() / *t.Grain
	}
	prefer(&e.direction, t.Direction)
	prefer(&e.noise, t.Noise)
	prefer(&e.edge, d.Edge)
	prefer(&e.lead, d.Lead)
	prefer(&e.hidden, m.Hidden)
	prefer(&b.Life, m.Life)
	prefer(&b.Push, m.Push)
	prefer(&b.Inherit, m.Inherit)
	prefer(&b.Gravity, m.Gravity)
	prefer(&b.Drag, m.Drag)
	prefer(&b.Wind, m.Wind)
	prefer(&b.Curl, m.Curl)
	prefer(&b.ColorsTo, m.Colors)
	b.Eddy = max(b.Eddy, 0.1)
	if last := len(m.Ramp) - 1; last >= 0 {
		for i := range b.Ramp {
			at := float32(i*last) / 3
			share := at - geom.Floor(at)
			b.Ramp[i] = m.Ramp[int(at)].Mul(1 - share).Add(m.Ramp[min(int(at)+1, last)].Mul(share))
		}
		b.Cooling = 1
	}
	for i, a := range m.Attractors {
		b.Attractors[i] = abi.Attractor{Position: a.Position, Axis: a.Axis.Normalize(), Pull: a.Pull, Swirl: a.Swirl}
		b.AttractorCount++
	}
	return e
}

func prefer[T any](value, given *T) {
	if given != nil {
		*value = *given
	}
}
