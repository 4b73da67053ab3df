package land

import (
	"firn/internal/geom"
	"firn/internal/noise"
)

// plane bounds the points p with p·normal ≤ offset.
type plane struct {
	normal geom.Vec3
	offset float32
}

// block is a convex stone round the origin: what its fractures have left.
type block []plane

// newBlock splits a stone of these half sizes along its bedding, then chips its edges and corners.
func newBlock(rng *noise.Rand, half geom.Vec3, bedding geom.Quat) block {
	const chips = 34
	var b block
	cut := func(n geom.Vec3, depth float32) {
		// The plane that touches the stone's ellipsoid, moved out toward the corner of its box.
		s := geom.Vec3{n[0] * half[0], n[1] * half[1], n[2] * half[2]}
		corner := geom.Abs(s[0]) + geom.Abs(s[1]) + geom.Abs(s[2])
		b = append(b, plane{bedding.Rotate(n), geom.Lerp(corner, s.Len(), depth)})
	}
	for _, n := range []geom.Vec3{{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}} {
		cut(n.Add(rng.InBall(0.3)).Normalize(), 1)
	}
	for range chips {
		cut(rng.InBall(1).Normalize(), rng.Range(0.6, 1.1))
	}
	return b
}

// hit returns where a ray from the origin leaves the block, and the normal there.
func (b block) hit(direction geom.Vec3) (at, normal geom.Vec3) {
	var nearness float32
	for _, p := range b {
		if n := p.normal.Dot(direction) / p.offset; n > nearness {
			nearness, normal = n, p.normal
		}
	}
	return direction.Mul(1 / nearness), normal
}

// face returns the polygon that plane i leaves on the block, or nil if the others cut it away.
func (b block) face(i int) []geom.Vec3 {
	const size = 30 // metres: larger than any block
	centre := b[i].normal.Mul(b[i].offset)
	u := b[i].normal.Cross(geom.Vec3{0.6, 0, 0.8}).Normalize().Mul(size)
	v := b[i].normal.Cross(u)
	polygon := []geom.Vec3{centre.Add(u), centre.Add(v), centre.Sub(u), centre.Sub(v)}
	var spare []geom.Vec3
	for j, p := range b {
		if j != i {
			polygon, spare = p.clip(spare[:0], polygon), polygon
		}
	}
	if len(polygon) < 3 {
		return nil
	}
	return polygon
}

// clip appends to kept the part of a convex polygon that p bounds.
func (p plane) clip(kept, polygon []geom.Vec3) []geom.Vec3 {
	for i, a := range polygon {
		b := polygon[(i+1)%len(polygon)]
		da, db := a.Dot(p.normal)-p.offset, b.Dot(p.normal)-p.offset
		if da < 0 {
			kept = append(kept, a)
		}
		if (da < 0) != (db < 0) {
			kept = append(kept, a.Lerp(b, da/(da-db)))
		}
	}
	return kept
}
