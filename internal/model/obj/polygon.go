package obj

import "firn/internal/geom"

// Ear clipping is quadratic in a face's reflex corners, so a file has an allowance of point tests
// that is linear in its size. The base is enough for a face of some ten thousand corners.
const (
	baseEffort      = 100_000_000
	effortPerCorner = 64
)

// A polygon is scratch space for filling one face after another.
type polygon struct {
	ring      []link // anticlockwise
	reflex    []int  // only these corners can lie inside an ear
	triangles []int
	effort    int // left; once it is negative, every corner passes for an ear
}

type link struct {
	at         geom.Vec2
	prev, next int
	clipped    bool
}

// fill returns n - 2 triangles, as indices into the ring, whatever its shape.
func (p *polygon) fill() []int {
	n := len(p.ring)
	p.reflex, p.triangles = p.reflex[:0], p.triangles[:0]
	for i := range p.ring {
		p.ring[i].prev, p.ring[i].next = (i+n-1)%n, (i+1)%n
		if turn(p.ring[(i+n-1)%n].at, p.ring[i].at, p.ring[(i+1)%n].at) <= 0 {
			p.reflex = append(p.reflex, i)
		}
	}
	for i, refused := 1, 0; n > 2; {
		l := &p.ring[i]
		// A ring that crosses itself may have no ear at all.
		if n > 3 && refused < n && p.effort >= 0 && !p.isEar(l) {
			i, refused = l.next, refused+1
			continue
		}
		p.triangles = append(p.triangles, l.prev, i, l.next)
		p.ring[l.prev].next, p.ring[l.next].prev, l.clipped = l.next, l.prev, true
		i, refused, n = p.ring[l.next].next, 0, n-1 // skipping one avoids a fan of slivers
	}
	return p.triangles
}

func (p *polygon) isEar(l *link) bool {
	a, b, c := p.ring[l.prev].at, l.at, p.ring[l.next].at
	if p.effort--; turn(a, b, c) <= 0 {
		return false
	}
	for _, i := range p.reflex {
		p.effort--
		q := p.ring[i].at
		if p.ring[i].clipped || q == a || q == b || q == c { // a bridge to a hole visits its ends twice
			continue
		}
		if turn(a, b, q) >= 0 && turn(b, c, q) >= 0 && turn(c, a, q) >= 0 {
			return false
		}
	}
	return true
}

// turn is twice the signed area of a triangle.
func turn(a, b, c geom.Vec2) float64 {
	x, y := float64(a[0]), float64(a[1])
	return geom.Det2(float64(b[0])-x, float64(b[1])-y, float64(c[0])-x, float64(c[1])-y)
}
