package e2e

import (
	"math"
	"slices"
	"testing"
)

func TestUntouchedSnowIsPlain(t *testing.T) {
	el := load(t, wholeGround)
	el.step(1)
	s := el.stats()
	if s.Triangles.Tessellated > 0 || s.Meshlets.Plain != s.Meshlets.Total {
		t.Errorf("untouched snow: %+v", s)
	}
	got := el.groundMesh()
	wantWatertight(t, got, grid(64, 1, flat))
	if len(got) != s.Triangles.Plain {
		t.Errorf("stats count %d plain triangles, but %d were drawn", s.Triangles.Plain, len(got))
	}
}

func TestUndisplacedPatchesArePlain(t *testing.T) {
	const meshletSize = 64
	el := load(t, wholeGround)
	el.carve(stroke{vec2{0, 0}, vec2{0.1, 0}, 0.1, 0.2})
	s := el.stats()
	// The dent touches a few patches, of the four or more meshlets around it.
	notPlain := s.Meshlets.Total*meshletSize - s.Triangles.Plain
	if s.Meshlets.Tessellated < 4 || notPlain < 1 || notPlain > 8 {
		t.Errorf("%d patches are not plain: %+v", notPlain, s)
	}
	wantWatertight(t, el.groundMesh(), grid(64, 1, flat))
}

func TestWithoutShadowsPatchesOutOfViewAreDiscarded(t *testing.T) {
	el := load(t, wholeGround)
	el.carve(stroke{vec2{0, -2}, vec2{0, 12}, 0.3, 0.3})
	el.update(`{"tessellation": {"cull": true}}`)
	carved := el.groundMesh().below(-0.1)
	behind := func(p vec3) bool { return p[2] > 4 } // the camera is at 3, and looks along -z
	if len(carved) == 0 || slices.ContainsFunc(carved, behind) {
		t.Errorf("of %d vertices in the track, some should be in view, and none behind the camera", len(carved))
	}
}

func TestCullingChangesNoPixel(t *testing.T) {
	el := load(t, wholeGround)
	el.carve(randomStrokes(6, 8)...)
	whole := el.capture()
	all := el.stats()
	el.update(`{"tessellation": {"cull": true}}`)

	m := el.stats().Meshlets
	if m.Culled < m.Total/2 || m.Culled+m.Plain+m.Tessellated != all.Meshlets.Total {
		t.Errorf("meshlets: %+v", m)
	}
	for at, c := range el.capture() {
		if c != whole[at] {
			t.Fatalf("pixel %v went from %v to %v", at, whole[at], c)
		}
	}
}

func TestVerticesMoveSmoothlyAsTheCameraNears(t *testing.T) {
	// Factors go from about 3 to 7 on edges of 1.6 m. A step of 2% then moves a vertex by under
	// 2 cm, where a factor that changed by a whole segment would move one by over 10 cm.
	const steps = 40
	const approach = 0.98
	const limit = 0.04
	el := load(t, wholeGround)
	el.openSurface(grid(3*1.13, 3, flat), noSeams, "ground")
	el.carve(stroke{vec2{-1, -0.4}, vec2{1, 0.5}, 0.25, 0.3})

	var first, last []vec3
	for i := range steps {
		distance := 12 * math.Pow(approach, float64(i))
		el.update(`{"camera": {"position": [0, %g, %g]}, "tessellation": {"pixelsPerEdge": 6}}`, 0.8*distance, 0.6*distance)
		now := el.groundMesh().vertices()
		if i == 0 {
			first = now
		} else if jump := max(furthest(now, last), furthest(last, now)); jump > limit {
			t.Errorf("at %.2f m, from %d vertices to %d, one jumps by %.3f m", distance, len(last), len(now), jump)
		}
		last = now
	}
	if len(last) < 2*len(first) {
		t.Errorf("the vertices grew only from %d to %d", len(first), len(last))
	}
}

// furthest returns how far, seen from above, any point of a lies from the nearest of b.
func furthest(a, b []vec3) (distance float32) {
	for _, p := range a {
		nearest := float32(math.MaxFloat32)
		for _, q := range b {
			nearest = min(nearest, p.XZ().Sub(q.XZ()).Len())
		}
		distance = max(distance, nearest)
	}
	return distance
}
