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
	pairs := 1 + int(2.2*b.length)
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
	side := axis.Cross(flat).Normalize().Mul(axis.Len())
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

// addPillows heaps snow on the frond.
func (b bough) addPillows(m *mesh.Mesh, rng *noise.Rand) {
	sides := 6 + 2*int(b.length)
	thickness := b.load * (0.06 + 0.09*b.length)
	centre, half := rng.Range(0.58, 0.68), min(0.4*b.load, 0.4)
	var outline [12]float32
	for i := range outline {
		outline[i] = rng.Range(0.85, 1.05) - 0.22*float32(i%2)
	}
	var rings []vertex
	for _, r := range []struct{ radius, lift, light float32 }{{0.72, 0.8, 1}, {1, 0, 0.8}} {
		for i := range sides {
			d := heading(turn * share(i, sides)).Mul(r.radius * outline[i])
			t := centre - half*d[1]
			rings = append(rings, vertex{b.at(t, 0.9*b.load*d[0]).Add(up.Mul(r.lift * thickness)), b.shade(white, (t+0.3)*r.light)})
		}
	}
	addDome(m, vertex{b.at(centre, 0).Add(up.Mul(thickness)), b.shade(white, centre+0.3)}, sides, rings)
}

// addOutline adds the bough as it looks from afar: a kite of snow above a dark fringe.
func (b bough) addOutline(p *plant) {
	green := func(t, s, hang float32) vertex {
		return vertex{b.at(t, s).Sub(up.Mul(hang * b.width(0.6))), b.shade(needles.Lerp(shoots, 0.3), t)}
	}
	snow := func(t, s, lift float32) vertex {
		return vertex{b.at(t, s).Add(up.Mul(lift * b.length)), b.shade(white, t+0.3)}
	}
	addFace(&p.growth, green(0.1, 0, 0), green(0.72, 1.15, 0.45), green(1.1, 0, 0), green(0.72, -1.15, 0.45))
	if b.length > 0.5 {
		addFace(&p.snow, snow(0.35, 0, 0.08), snow(0.7, 0.75*b.load, 0.02), snow(0.98, 0, 0.06), snow(0.7, -0.75*b.load, 0.02))
	}
}
