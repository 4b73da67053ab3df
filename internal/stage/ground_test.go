package stage

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firn/internal/geom"
	"firn/internal/mesh"
)

// seamed returns a square whose two triangles share no vertex, and disagree on alpha and on zero's sign.
func seamed(side float32) *mesh.Mesh {
	minus := float32(math.Copysign(0, -1))
	return &mesh.Mesh{
		Positions: []geom.Vec3{{}, {0, 0, side}, {side, 3, side}, {minus, minus, 0}, {side, 3, side}, {side, 0, 0}},
		Colors:    []geom.Vec4{{3: 1}, {3: 1}, {3: 1}, {3: 0.1}, {3: 0.3}, {}},
		Indices:   []uint32{0, 1, 2, 3, 4, 5},
	}
}

func TestGroundClosesSeams(t *testing.T) {
	source := seamed(30)
	g, err := NewGround(source, source.Bounds())
	if err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(source, seamed(30)) {
		t.Error("the argument changed")
	}
	m, alphas := g.Mesh, map[geom.Vec3]float32{}
	for v, p := range m.Positions {
		if alpha, ok := alphas[p]; ok && alpha != m.Colors[v][3] {
			t.Fatalf("%v has alphas %v and %v", p, alpha, m.Colors[v][3])
		}
		alphas[p] = m.Colors[v][3]
		if math.Signbit(float64(min(p[0], p[1], p[2]))) || m.Normals[v][1] < 0.9 {
			t.Fatalf("vertex %v has normal %v", p, m.Normals[v])
		}
	}
	for i := range len(m.Indices) / 3 {
		if a, b, c := m.Corners(i); max(a.Sub(b).Len(), b.Sub(c).Len(), c.Sub(a).Len()) > maxGroundEdge {
			t.Fatalf("%v, %v, %v is too large", a, b, c)
		}
	}
	var next uint32
	for _, let := range g.Meshlets {
		run := m.Indices[3*let.First:][:3*let.Count]
		if run[0] != next || slices.Min(run) != next {
			t.Fatalf("the vertices of %+v do not start at %d", let, next)
		}
		next = slices.Max(run) + 1
	}
	if y, _ := g.Surface.Top(15, 15); y != 1.5 || int(next) != len(m.Positions) {
		t.Errorf("the middle is at %v, and %d of %d vertices are used", y, next, len(m.Positions))
	}
}

func TestGroundKeepsOnlySoundTriangles(t *testing.T) {
	nan := float32(math.NaN())
	m := &mesh.Mesh{
		Positions: []geom.Vec3{{}, {9, 0, 0}, {0, 0, 9}, {nan, 0, 0}, {}},
		Indices:   []uint32{0, 1, 3, 2, 0, 1, 0, 4, 1},
	}
	g, err := NewGround(m, geom.EmptyBox())
	if err != nil {
		t.Fatal(err)
	}
	if want := []geom.Vec3{{0, 0, 9}, {}, {9, 0, 0}}; !slices.Equal(g.Mesh.Positions, want) ||
		!slices.Equal(g.Mesh.Indices, []uint32{0, 1, 2}) || g.Mesh.Colors[0] != (geom.Vec4{1, 1, 1, 1}) {
		t.Errorf("got %+v", g.Mesh)
	}
}

func TestGroundRefuses(t *testing.T) {
	for cause, m := range map[string]*mesh.Mesh{"no triangle": seamed(0), "more than 3000000": seamed(5000)} {
		if _, err := NewGround(m, m.Bounds()); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}
