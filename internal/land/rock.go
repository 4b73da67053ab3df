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
	{geom.Vec2{-11.5, -12}, 1.9, 1.3, 5}, {geom.Vec2{8.5, -13.5}, 1.7, 1.6, 5}, {geom.Vec2{-3, -21}, 1.1, 0.7, 3},
	{geom.Vec2{15, -33}, 3.4, 3.4, 7}, {geom.Vec2{-19, -3}, 2.6, 2.4, 6}, {geom.Vec2{17, 7}, 2, 1.7, 5},
	{geom.Vec2{-9, 16}, 1.6, 1.3, 4}, {geom.Vec2{7, 25}, 3.6, 3.8, 7}, {geom.Vec2{-31, 22}, 3, 3, 5},
	{geom.Vec2{38, -24}, 3.2, 2.8, 6}, {geom.Vec2{-17, -36}, 2.2, 1.5, 4}, {geom.Vec2{36, 15}, 2.4, 2, 4},
}

// build adds the outcrop to m, sunk in snow at the height y: one tall block, and lesser ones leaning on it.
func (o outcrop) build(m *mesh.Mesh, y float32, seed uint32) {
	rng := noise.NewRand(seed + 40)
	strike := rng.Range(0, turn)
	for i := range o.blocks {
		size, at := float32(1), o.at
		if i > 0 {
			size = geom.Lerp(0.75, 0.3, share(i, o.blocks))
			at = at.Add(heading(strike + 2.4*float32(i)).Mul(o.radius * (1.05 - 0.75*size)))
		}
		half := geom.Vec3{0.75 * o.radius, 0.8 * o.height, 0.55 * o.radius}.Mul(size)
		dip := geom.AxisAngle(geom.Vec3{0, 0, 1}, rng.Range(0.15, 0.35))
		b := newBlock(rng, half, geom.AxisAngle(up, strike+rng.Spread(0.3)).Mul(dip))
		centre := at.AtHeight(y + 0.3*half[1])
		addStone(m, rng, b, centre)
		addCap(m, rng, b, centre, min(0.14+0.13*half[0], snowDepth))
	}
}

// addStone adds a block's bare faces, each weathered to its own shade.
func addStone(m *mesh.Mesh, rng *noise.Rand, b block, centre geom.Vec3) {
	rust := geom.Vec3{0.17, 0.135, 0.1}
	for i := range b {
		color := granite.Lerp(rust, rng.Range(0, 0.6)).Mul(rng.Range(0.8, 1.1)).Vec4(0)
		first := uint32(len(m.Positions))
		for k, p := range b.face(i) {
			addVertex(m, vertex{centre.Add(p), color}, b[i].normal)
			if k := uint32(k); k >= 2 {
				m.Indices = append(m.Indices, first, first+k-1, first+k)
			}
		}
	}
}

const capSides = 24

// addCap lays a pillow of snow on a block, with a rounded lip that tucks back into the stone.
func addCap(m *mesh.Mesh, rng *noise.Rand, b block, centre geom.Vec3, thickness float32) {
	// From the top outward: the share of the way to the snow line, then lift and overhang in thicknesses.
	section := []struct{ along, lift, overhang float32 }{
		{0.3, 1.1, 0}, {0.55, 1.05, 0}, {0.78, 0.95, 0.05}, {0.93, 0.78, 0.15},
		{1, 0.5, 0.26}, {1, 0.18, 0.24}, {1, -0.05, -0.25},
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
		line[i] += rng.Spread(0.08)
	}
	for range 2 {
		rough := line
		for i := range line {
			line[i] = (rough[(i+capSides-1)%capSides] + 2*rough[i] + rough[(i+1)%capSides]) / 4
		}
	}
	return line
}

// tilted returns the direction at an angle from straight up, toward one side of a cap.
func tilted(side int, angle float32) geom.Vec3 {
	return heading(turn * share(side, capSides)).Mul(geom.Sin(angle)).AtHeight(geom.Cos(angle))
}
