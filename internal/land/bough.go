package land

import (
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/noise"
)

// bough is a flat frond of needles that arches away from the trunk under its snow.
type bough struct {
	root, out geom.Vec3
	length    float32
	droop     float32 // how far the tip sinks, as a share of the length
	load      float32 // how heavily snow lies on it, about 1
	open      float32 // how much of the sky its tip sees
}

// at returns the point of the frond a share t of the way out, and a share s of its half width to one side.
func (b bough) at(t, s float32) geom.Vec3 {
	side := s * b.width(t)
	sink := b.droop*b.length*t*t*(1.5-0.5*t) + 0.45*s*side
	return b.root.Add(b.out.Mul(t * b.length)).Add(b.out.Cross(up).Mul(side)).Sub(up.Mul(sink))
}

// width returns half the frond's width, which is greatest a little past its middle.
func (b bough) width(t float32) float32 {
	return (0.1 + 0.25*b.length) * max(1-3.4*(t-0.58)*(t-0.58), 0.2)
}

// shade gives a colour the sky's visibility a share t of the way out.
func (b bough) shade(color geom.Vec3, t float32) geom.Vec4 {
	return color.Vec4(b.open * geom.Lerp(0.25, 1, min(t, 1)))
}

// addSprays adds the needles: side shoots swept toward the tip, and others that hang beneath.
func (b bough) addSprays(m *mesh.Mesh, rng *noise.Rand) {
	spray := func(t float32, tip, flat geom.Vec3) {
		addSpray(m, vertex{b.at(t, 0), b.shade(needles, t)}, vertex{tip, b.shade(needles.Lerp(shoots, rng.Float()), t+0.25)}, flat)
	}
	pairs := 1 + int(1.45*b.length)
	for i := range pairs {
		t := geom.Lerp(0.2, 0.9, (float32(i)+0.5)/float32(pairs))
		for _, side := range []float32{-1, 1} {
			spray(t, b.at(t+rng.Range(0.12, 0.26), side*rng.Range(1, 1.4)), up.Add(rng.InBall(0.6)))
		}
		hang := b.at(t+0.15, rng.Spread(0.7)).Sub(up.Mul(b.width(t) * rng.Range(0.7, 1.3)))
		spray(t, hang, b.out.Cross(up).Add(rng.InBall(0.9)))
	}
	spray(0.75, b.at(1.12, 0), up)
}

// addSpray adds a shoot as a row of barbs, lying roughly at right angles to flat.
func addSpray(m *mesh.Mesh, root, tip vertex, flat geom.Vec3) {
	axis := tip.at.Sub(root.at)
	side := axis.Cross(flat).Normalize().Mul(0.68 * geom.Sqrt(axis.Len()))
	at := func(t, s float32) vertex {
		color := root.color.Vec3().Lerp(tip.color.Vec3(), t).Vec4(geom.Lerp(root.color[3], tip.color[3], t))
		return vertex{root.at.Add(axis.Mul(t)).Add(side.Mul(s)), color}
	}
	addFace(m, at(0, -0.13), at(0, 0.13), tip)
	addFace(m, at(-0.05, 0), at(0.5, 0.34), at(0.34, 0))
	addFace(m, at(0.02, 0), at(0.42, 0), at(0.58, -0.32))
	addFace(m, at(0.34, 0), at(0.82, 0.21), at(0.66, 0))
	addFace(m, at(0.42, 0), at(0.72, 0), at(0.88, -0.18))
}

// addPillows heaps snow along the frond, and on a long one spreads it over the side shoots like a paw.
func (b bough) addPillows(m *mesh.Mesh, rng *noise.Rand) {
	thickness := b.load * (0.07 + 0.055*b.length)
	b.addPillow(m, rng, geom.Vec2{rng.Range(0.15, 0.4), 0}, geom.Vec2{rng.Range(0.88, 1.02), rng.Spread(0.2)}, thickness)
	for _, side := range []float32{-1, 1} {
		for t := rng.Range(0.5, 0.62); t*b.length*b.load > 0.55; t -= 0.3 {
			b.addPillow(m, rng, geom.Vec2{t, 0.2 * side}, geom.Vec2{t + 0.22, side * rng.Range(0.85, 1.2)}, thickness*rng.Range(0.7, 1.1))
		}
	}
}

// addPillow adds one lump between two points of the frond, given as the arguments of at.
func (b bough) addPillow(m *mesh.Mesh, rng *noise.Rand, from, to geom.Vec2, thickness float32) {
	const sides = 6
	along := to.Sub(from).Mul(0.5)
	centre := from.Add(along.Mul(1.15))
	axis := b.at(to[0], to[1]).Sub(b.at(from[0], from[1]))
	across := axis.Cross(up).Normalize().Mul(0.02 + 0.2*b.load*geom.Sqrt(axis.Len()))
	point := func(d geom.Vec2, lift float32) vertex {
		p := centre.Sub(along.Mul(d[1]))
		at := b.at(p[0], p[1]).Add(across.Mul(d[0])).Add(up.Mul(lift * thickness))
		return vertex{at, b.shade(white, p[0]+0.15+0.2*lift)}
	}
	var rings [2 * sides]vertex
	for i := range sides {
		d := heading(turn * share(i, sides)).Mul(rng.Range(0.8, 1.1))
		rings[i], rings[sides+i] = point(d.Mul(0.75), rng.Range(0.55, 0.85)), point(d, -0.3)
	}
	addDome(m, point(geom.Vec2{}, 1), sides, rings[:])
}

// addOutline adds the bough as it looks from afar: a ridge of snow above a dark fringe.
func (b bough) addOutline(p *plant) {
	green := func(t, s, hang float32) vertex {
		return vertex{b.at(t, s).Sub(up.Mul(hang * b.width(0.6))), b.shade(needles.Lerp(shoots, 0.3), t)}
	}
	addFace(&p.growth, green(0.1, 0, 0), green(0.78, 1, 0.5), green(1.1, 0, 0.1), green(0.78, -1, 0.5))

	snow := func(t, s, lift float32) vertex {
		return vertex{b.at(t, s).Add(up.Mul(lift * b.length)), b.shade(white, t+0.3)}
	}
	first := uint32(len(p.snow.Positions))
	for _, v := range []vertex{snow(0.36, 0, 0.2), snow(0.74, 1.15*b.load, 0.03), snow(1.06, 0, 0.08), snow(0.74, -1.15*b.load, 0.03)} {
		// Normals that spread from under the bough make two triangles shade like a lump.
		addVertex(&p.snow, v, v.at.Sub(b.at(0.5, 0)).Add(up.Mul(0.6*b.length)).Normalize())
	}
	addFan(&p.snow, first)
}
