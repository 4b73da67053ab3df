package terrain

import (
	"errors"
	"slices"
	"testing"
	"time"

	"firn/internal/geom"
)

// fakeSource is a source whose reads end at once, or when they are released.
type fakeSource struct {
	tiles   int
	slow    bool
	broken  map[[2]int]bool
	asked   [][3]int // x, z and LOD
	pending []func()
}

func (s *fakeSource) Manifest() (*Manifest, error) {
	m := &Manifest{Tiles: s.tiles}
	points := m.Side() * m.Side()
	m.Heights = make([]int32, points)
	m.Cover = make([]uint8, points)
	m.Growth = make([]uint8, points)
	return m, nil
}

func (s *fakeSource) Read(x, z, lod int, _ *Tile, done func(*Tile, error)) {
	s.asked = append(s.asked, [3]int{x, z, lod})
	s.pending = append(s.pending, func() {
		if s.broken[[2]int{x, z}] {
			done(nil, errors.New("missing"))
			return
		}
		t := NewTile(lod)
		for i := range t.Heights {
			t.Heights[i] = bump(x*TileQuads+i%Side(lod)<<lod, z*TileQuads+i/Side(lod)<<lod)
		}
		done(t, nil)
	})
	if !s.slow {
		s.release()
	}
}

func (s *fakeSource) release() {
	for _, end := range s.pending {
		end()
	}
	s.pending = nil
}

func openFake(t *testing.T, source *fakeSource) *Streamer {
	t.Helper()
	s, err := Open(source)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func residentBytes(s *Streamer) (bytes int) {
	for _, t := range s.tiles {
		if t != nil {
			bytes += 2*len(t.Heights) + len(t.Cover) + len(t.Growth)
		}
	}
	return bytes
}

func settle(q *QuadtreeMesh, s *Streamer, eye geom.Vec3, focus geom.Vec2) {
	for settled := false; !settled; {
		settled = q.Update(eye, focus, s.LODBias(), MaxNodes)
	}
}

func TestAViewGetsAllThatItsTreeDraws(t *testing.T) {
	s := openFake(t, &fakeSource{tiles: 40})
	eye := geom.Vec3{1234, 3, -777}
	s.AwaitAll(eye, eye.XZ())
	q := NewQuadtreeMesh(s.Land)
	settle(q, s, eye, eye.XZ())
	for _, m := range q.Slots {
		if m != nil && m.DrawnLOD != m.LOD {
			t.Errorf("%+v is drawn coarser than it is", m.Node)
		}
	}
	allocs := testing.AllocsPerRun(5, func() {
		eye[0]++
		s.Update(eye, eye.XZ())
	})
	if allocs > 0 {
		t.Errorf("a quiet update allocates %g times", allocs)
	}
}

func TestReadsAreFewAndCoarseComesFirst(t *testing.T) {
	source := &fakeSource{tiles: 40, slow: true}
	s := openFake(t, source)
	s.Update(geom.Vec3{}, geom.Vec2{})
	for len(source.pending) > 0 {
		if len(source.pending) > maxReadsInFlight {
			t.Fatalf("%d reads at once", len(source.pending))
		}
		source.release()
		s.Update(geom.Vec3{}, geom.Vec2{})
	}
	for i := 1; i < len(source.asked); i++ {
		if source.asked[i-1][2] < previewLOD && source.asked[i][2] >= previewLOD {
			t.Errorf("%v was read before %v", source.asked[i-1], source.asked[i])
		}
	}
	if !s.Has(geom.Vec2{}) {
		t.Error("the pinned tiles never came")
	}
}

func TestAHalvedBudgetIsMetWithoutHoles(t *testing.T) {
	s := openFake(t, &fakeSource{tiles: 40})
	eye, focus := geom.Vec3{0, 2, 0}, geom.Vec2{500, 500}
	s.AwaitAll(eye, focus)
	s.Budget = residentBytes(s)
	q := NewQuadtreeMesh(s.Land)
	whole := s.Budget
	settle(q, s, eye, focus)

	// The eye is on four tiles' corner, and each step of the LOD bias puts it farther above them.
	eye[1] = 12
	s.Budget = whole / 2
	s.AwaitAll(eye, focus)
	if held := residentBytes(s); held > s.Budget || held != s.Status().Held || s.LODBias() == 1 || !s.Has(focus) {
		t.Errorf("%d bytes of %d are held, at a LOD bias of %g", held, s.Budget, s.LODBias())
	}
	settle(q, s, eye, focus)
	wantWatertight(t, q, s.Land)

	s.Budget = 2 * whole
	s.AwaitAll(eye, focus)
	if s.LODBias() != 1 || residentBytes(s) < s.Status().Wanted {
		t.Errorf("with room again, the LOD bias is %g and %d bytes are held", s.LODBias(), residentBytes(s))
	}
}

func TestAFlightKeepsToItsBudget(t *testing.T) {
	s := openFake(t, &fakeSource{tiles: 40})
	s.Budget = 6 << 20
	for x := float32(-2500); x < 2500; x += 20 {
		s.Update(geom.Vec3{x, 30, x / 3}, geom.Vec2{x, x / 3})
		if residentBytes(s) > s.Budget {
			t.Fatalf("at %g m, %d bytes are held", x, residentBytes(s))
		}
	}
}

func TestAFailedTileStaysCoarseAndIsRetriedLessAndLessOften(t *testing.T) {
	source := &fakeSource{tiles: 4, broken: map[[2]int]bool{{2, 2}: true}}
	s := openFake(t, source)
	now := time.Unix(0, 0)
	s.now = func() time.Time { return now }
	s.AwaitNear(geom.Vec2{})
	s.AwaitAll(geom.Vec3{}, geom.Vec2{})
	if s.Finest(2, 2) != CoarsestLOD || s.Finest(1, 1) != 0 || s.Status().Failed != 1 {
		t.Fatalf("%+v", s.Status())
	}
	var retries []int
	for second := 1; second < 32; second++ {
		now = now.Add(time.Second)
		source.asked = nil
		source.broken[[2]int{2, 2}] = second < 20
		s.Update(geom.Vec3{}, geom.Vec2{})
		s.AwaitAll(geom.Vec3{}, geom.Vec2{})
		if len(source.asked) > 0 {
			retries = append(retries, second)
		}
	}
	if !slices.Equal(retries, []int{1, 3, 7, 15, 31}) || s.Finest(2, 2) != 0 || s.Status().Failed != 0 {
		t.Errorf("retried at %v s, and then %+v", retries, s.Status())
	}
}

func TestPrefetchLeavesNothingToWaitFor(t *testing.T) {
	s := openFake(t, &fakeSource{tiles: 40})
	there := geom.Vec2{3000, -2000}
	s.Prefetch(there)
	for range 50 {
		s.Update(geom.Vec3{}, geom.Vec2{})
	}
	if !s.Has(there) || !s.Has(geom.Vec2{}) {
		t.Error("a tile is missing at one end of the trip")
	}
}
