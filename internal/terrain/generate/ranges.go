package generate

import "firn/internal/geom"

// Heights are in metres above the meadow at the origin.
const (
	valleyFloor = -130
	summit      = 1350 // before erosion, and never quite reached
	treeLine    = 230
)

// sunward is the way to the preset's afternoon sun, at an azimuth of 322°.
var sunward = geom.Vec2{-0.616, -0.788}

// uplift returns the height before erosion, on a land that reaches half metres from the origin.
func (f *fields) uplift(p geom.Vec2, half float32) float32 {
	wide := p.Mul(1.0 / 1700)
	q := p.Add(geom.Vec2{f.warpX.Fractal(wide, 2), f.warpZ.Fractal(wide, 2)}.Mul(380 * geom.Smoothstep(0, 1500, p.Len())))

	// The land rises with the distance from a valley. Valleys follow the zeros of a noise, so they
	// wind and join; one always passes below the meadow, and none reaches the rim.
	inland := 450 + 3300*geom.Abs(f.massif.At(q.Mul(1.0/2600)))
	inland = max(inland, 2100-0.9*q.Sub(geom.Vec2{450, -2600}).Len())
	inland = min(inland, homeValley(q), 0.9*p.Len())
	rim := 1500 - 0.8*(half-max(geom.Abs(p[0]), geom.Abs(p[1])))
	inland = max(inland, min(rim, p.Len()))
	mountain := -under(-under(inland-330, 1750, 600), 0, 350) / 1750

	// Side valleys bite into the flanks, and crests cross the tops.
	spurs := geom.Abs(f.hill.At(q.Mul(1.0 / 800)))
	rise := mountain*(330+780*f.ridge.Ridged(q.Mul(1.0/1500), 4)) + 420*spurs*min(0.07+1.6*mountain, 1)
	h := valleyFloor + under(rise, summit-valleyFloor, 300) + 9*f.hill.Fractal(p.Mul(1.0/210), 2)
	h += (-10 - valleyFloor) * bell(p.Sub(geom.Vec2{0, 150}).Len()/800) // the meadow's shoulder

	// Toward the sun the land stays under a slope of 10°, so the meadow is lit.
	along, across := p.Dot(sunward), geom.Abs(p[0]*sunward[1]-p[1]*sunward[0])
	beside := max(across-0.12*along, 0)
	return under(h, 0.175*p.Len()+0.6*beside+2*max(-along, 0), 160*geom.Smoothstep(0, 1500, along)+1)
}

// homeValley returns the distance to the middle of the valley that the meadow looks over. It comes
// down from the sun and bends to cross the view.
func homeValley(p geom.Vec2) float32 {
	bend := geom.Vec2{-350, -800}
	reach := func(way geom.Vec2, length float32) float32 {
		d := p.Sub(bend)
		return d.Sub(way.Mul(geom.Clamp(d.Dot(way), 0, length))).Len()
	}
	return min(reach(sunward, 1700), reach(geom.Vec2{0.97, 0.24}, 2400))
}

// settle lays the meadow into the eroded land, and the same for every seed.
func (f *fields) settle(p geom.Vec2, h float32) float32 {
	share := geom.Smoothstep(520, 130, p.Sub(geom.Vec2{0, -30}).Len())
	if share == 0 {
		return h
	}
	ahead := max(-p[1], 0)
	meadow := 0.06*p[1] - 0.00035*ahead*ahead + 0.02*p[0] + 2.5*f.hill.At(p.Mul(1.0/90))*geom.Smoothstep(10, 120, p.Len())
	return geom.Lerp(h, meadow, share)
}

// under is the lesser of h and a ceiling, rounded off where they are within soft of each other.
func under(h, ceiling, soft float32) float32 {
	near := max(soft-geom.Abs(h-ceiling), 0)
	return min(h, ceiling) - near*near/(4*soft)
}

// bell falls smoothly from 1 at 0 to nothing at 1.
func bell(x float32) float32 { return geom.Smoothstep(1, 0, x) }
