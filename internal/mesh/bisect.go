package mesh

import (
	"math"

	"firn/internal/geom"
)

// Bisect halves edges, in place, until no triangle that overlaps reach in x and z has one longer
// than maxEdge. Outside reach an edge may be as long as it is far away, so sizes grow gradually.
// Triangles with coincident corners are dropped. If more than maxTriangles would result,
// Bisect reports false and leaves m in no useful state.
//
// Whether and where an edge splits depends on the positions of its ends alone. All triangles on it
// therefore agree, whatever vertices they index and however many they are, and no adjacency is needed.
func (m *Mesh) Bisect(maxEdge float32, reach geom.Box, maxTriangles int) bool {
	s := bisector{
		midpoints: midpoints{mesh: m},
		maxEdge2:  float64(maxEdge) * float64(maxEdge),
		reach:     reach,
		spare:     maxTriangles - len(m.Indices)/3,
	}
	out := make([]uint32, 0, len(m.Indices))
	for i := 0; i+2 < len(m.Indices); i += 3 {
		s.push(m.Indices[i], m.Indices[i+1], m.Indices[i+2], false)
		for len(s.stack) > 0 && s.spare >= 0 {
			t := s.stack[len(s.stack)-1]
			s.stack = s.stack[:len(s.stack)-1]
			if !s.divide(t) {
				out = append(out, t.corners[:]...)
			}
		}
		if s.spare < 0 {
			return false
		}
	}
	m.Indices = out
	return true
}

type bisector struct {
	midpoints
	maxEdge2 float64
	reach    geom.Box
	spare    int // triangles that may still be added
	stack    []piece
}

// piece is a triangle that may have edges left to split.
type piece struct {
	corners [3]uint32
	zipped  bool // it came out of zip, and must not go back in
}

// push queues a triangle. One with coincident corners is a pair of opposite edges, and leaves no hole.
func (s *bisector) push(a, b, c uint32, zipped bool) {
	if p := s.mesh.Positions; p[a] != p[b] && p[b] != p[c] && p[c] != p[a] {
		s.stack = append(s.stack, piece{[3]uint32{a, b, c}, zipped})
	}
}

// divide splits the longest edge of t that wants it, and reports whether there was one.
func (s *bisector) divide(t piece) bool {
	var a, b, c uint32
	var longest float64
	for i, from := range t.corners {
		to := t.corners[(i+1)%3]
		if l := s.overlong(from, to); l > longest {
			a, b, c, longest = from, to, t.corners[(i+2)%3], l
		}
	}
	switch {
	case longest == 0:
		return false
	case !t.zipped && s.sliver(a, b, c):
		s.zip(a, b, c)
	default:
		mid := s.between(a, b)
		s.push(mid, b, c, t.zipped)
		s.push(a, mid, c, t.zipped)
		s.spare--
	}
	return true
}

// overlong returns the squared length of an edge that must split, and otherwise 0.
//
// Every point of a triangle is nearer to its longest edge than that edge is long. So this also
// finds a triangle that surrounds reach without any edge touching it.
func (s *bisector) overlong(from, to uint32) float64 {
	a, b := s.mesh.Positions[from], s.mesh.Positions[to]
	length2 := distance2(a, b)
	if length2 <= s.maxEdge2 || s.reach.Empty() {
		return 0
	}
	gap := func(i int) float32 { return max(0, s.reach.Min[i]-max(a[i], b[i]), min(a[i], b[i])-s.reach.Max[i]) }
	if distance2(geom.Vec3{gap(0), 0, gap(2)}, geom.Vec3{}) >= length2 {
		return 0
	}
	if mid := halfway(a, b); mid == a || mid == b || !mid.Finite() { // float32 has run out
		return 0
	}
	return length2
}

// sliver reports whether ab is the longest edge of a triangle too thin to need inner vertices.
func (s *bisector) sliver(a, b, c uint32) bool {
	p := s.mesh.Positions
	base2 := distance2(p[a], p[b])
	if base2 < 16*s.maxEdge2 || base2 < math.Max(distance2(p[a], p[c]), distance2(p[b], p[c])) {
		return false
	}
	height2 := distance2(p[b].Sub(p[a]).Cross(p[c].Sub(p[a])), geom.Vec3{}) / base2
	return 4*height2 < s.maxEdge2
}

// zip fills a sliver with one strip between its long edge ab and the two others. Plain bisection
// would triple a sliver's triangles at each halving of their length; the strip only doubles them.
func (s *bisector) zip(a, b, c uint32) {
	base, roof := s.chain(nil, a, b), s.chain(s.chain(nil, a, c), c, b)
	base, roof = base[:len(base)-1], roof[:len(roof)-1] // both ended at b
	s.spare -= len(base) + len(roof) - 1
	s.push(a, base[0], roof[0], true)
	p := s.mesh.Positions
	for len(base) > 1 || len(roof) > 1 {
		if len(roof) == 1 || len(base) > 1 && distance2(p[base[1]], p[roof[0]]) < distance2(p[base[0]], p[roof[1]]) {
			s.push(base[0], base[1], roof[0], true)
			base = base[1:]
		} else {
			s.push(base[0], roof[1], roof[0], true)
			roof = roof[1:]
		}
	}
	s.push(base[0], b, roof[0], true)
}

// chain appends the vertices that follow a on the fully split edge from a to b.
// It stops splitting once the chain alone is over budget.
func (s *bisector) chain(out []uint32, a, b uint32) []uint32 {
	if len(out) > s.spare+1 || s.overlong(a, b) == 0 {
		return append(out, b)
	}
	mid := s.between(a, b)
	return s.chain(s.chain(out, a, mid), mid, b)
}

// distance2 returns the squared distance, which for no finite points overflows.
func distance2(a, b geom.Vec3) float64 {
	x, y, z := float64(a[0])-float64(b[0]), float64(a[1])-float64(b[1]), float64(a[2])-float64(b[2])
	return x*x + y*y + z*z
}
