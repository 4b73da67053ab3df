package land

import (
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/noise"
)

// outcrop is a heap of blocks that broke along the same bedding.
type outcrop struct {
	at             geom.Vec2
	radius, height float32
	blocks         int
}

// The first few frame the opening view; the rest give every other direction a middle ground.
var outcrops = []outcrop{
	{geom.Vec2{-10.5, -13}, 1.9, 2.1, 5}, {geom.Vec2{8.5, -13.5}, 1.7, 1.7, 5}, {geom.Vec2{-2.5, -21}, 1.1, 0.8, 2},
	{geom.Vec2{13, -35}, 3, 3.2, 4}, {geom.Vec2{-19, -1}, 2.6, 2.4, 4}, {geom.Vec2{17, 7}, 2, 1.7, 3},
	{geom.Vec2{-9, 16}, 1.6, 1.3, 3}, {geom.Vec2{6, 25}, 3.2, 3.2, 4}, {geom.Vec2{38, -24}, 3.2, 2.8, 2},
}

// build adds the outcrop to m, sunk in the snow: one tall block, and lesser ones leaning on it.
func (o outcrop) build(m *mesh.Mesh, ground terrain, seed uint32) {
	rng := noise.NewRand(seed + 40)
	strike := rng.Range(0, turn)
	for i := range o.blocks {
		size, at := float32(1), o.at
		if i > 0 {
			size = geom.Lerp(0.75, 0.2, share(i, o.blocks))
			at = at.Add(heading(strike + 2.4*float32(i)).Mul(o.radius * (1.25 - 0.8*size)))
		}
		half := geom.Vec3{0.8 * o.radius, 0.75 * o.height, 0.58 * o.radius}.Mul(size)
		bedding := geom.AxisAngle(up, strike+rng.Spread(0.3)).Mul(geom.AxisAngle(geom.Vec3{0, 0, 1}, rng.Range(0.12, 0.3)))
		b := newBlock(rng, half, bedding)
		centre := at.AtHeight(ground.height(at) + 0.4*half[1])

		x, y, z := bedding.Rotate(geom.Vec3{1, 0.3, 0}), bedding.Rotate(up), bedding.Rotate(geom.Vec3{0, 0, 1})
		joints := []geom.Vec3{x, y, z, x, y}[:1+int(4*size*size)]
		for _, piece := range b.solid().shatter(rng, joints, 0.13*half[0]) {
			addStone(m, rng, piece, centre)
		}
		addCap(m, rng, b, centre, min(0.1+0.13*half[0], snowDepth))
	}
}

// addStone adds bare rock, moved a little out of true and weathered to its own shade.
func addStone(m *mesh.Mesh, rng *noise.Rand, s solid, centre geom.Vec3) {
	rust := geom.Vec3{0.19, 0.165, 0.14}
	color := granite.Lerp(rust, rng.Float()).Mul(rng.Range(0.8, 1.15))
	centre = centre.Add(rng.InBall(0.08).XZ().AtHeight(0))
	for _, f := range s {
		first := uint32(len(m.Positions))
		ledge := 0.25 * geom.Smoothstep(0.6, 0.9, f.normal[1])
		for _, c := range f.corners {
			// A facet whose shading wavers does not look machined.
			normal := f.normal.Add(rng.InBall(0.25)).Normalize()
			addVertex(m, vertex{centre.Add(c), color.Vec4(ledge)}, normal)
		}
		addFan(m, first)
	}
}

const capSides = 22

// addCap lays a pillow of snow on a block, with a rounded lip that tucks back into the stone.
func addCap(m *mesh.Mesh, rng *noise.Rand, b block, centre geom.Vec3, thickness float32) {
	// From the top outward: the share of the way to the snow line, then lift and overhang in thicknesses.
	section := []struct{ along, lift, overhang float32 }{
		{0.35, 1.1, 0}, {0.65, 1, 0}, {0.86, 0.85, 0.12}, {0.98, 0.55, 0.3}, {1.03, 0.15, 0.36}, {1.03, -0.15, 0.15}, {0.97, -0.4, -1.2},
	}
	line := snowLine(rng, b)
	var rings []vertex
	for _, s := range section {
		var ring [capSides]geom.Vec3
		for i := range ring {
			ring[i], _ = b.hit(tilted(i, s.along*line[i]))
		}
		for i, p := range ring {
			p = p.Lerp(ring[(i+1)%capSides].Lerp(ring[(i+capSides-1)%capSides], 0.5), 0.5)
			p = p.Add(heading(turn * share(i, capSides)).Mul(s.overhang).AtHeight(s.lift).Mul(thickness))
			rings = append(rings, vertex{centre.Add(p), granite.Vec4(max(s.lift*thickness/snowDepth, 0.3) * 0.9)})
		}
	}
	top, _ := b.hit(up)
	addDome(m, vertex{centre.Add(top).Add(up.Mul(1.1 * thickness)), rings[0].color}, capSides, rings)
}

// snowLine returns, for each side of a block, the angle from its top at which it grows too steep for snow.
func snowLine(rng *noise.Rand, b block) (line [capSides]float32) {
	for i := range line {
		for line[i] = 0.3; line[i] < 1.3; line[i] += 0.04 {
			if _, normal := b.hit(tilted(i, line[i])); normal[1] < 0.55 {
				break
			}
		}
		line[i] += rng.Spread(0.22)
	}
	rough := line
	for i := range line {
		line[i] = (rough[(i+capSides-1)%capSides] + rough[i] + rough[(i+1)%capSides]) / 3
	}
	return line
}

// tilted returns the direction at an angle from straight up, toward one side of a cap.
func tilted(side int, angle float32) geom.Vec3 {
	return heading(turn * share(side, capSides)).Mul(geom.Sin(angle)).AtHeight(geom.Cos(angle))
}
