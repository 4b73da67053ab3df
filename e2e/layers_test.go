package e2e

import (
	"image"
	"math"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
)

// overhead sees a groove along x, and over a metre of untouched snow on each side.
var overhead = above(vec2{}, 3)

// closeUp is near enough to show what is too small for triangles.
var closeUp = above(vec2{}, 1.1)

func TestRipplesFollowTheWind(t *testing.T) {
	el := fixture(t, overhead)
	inner := overhead.square(0, 1.2)
	smooth := el.capture()
	rippled := el.with("layers.ripples", true)
	wantBetween(t, "the depth of the ripples, in levels", inner.mean(change(smooth, rippled)), 1, 40)
	wantBetween(t, "their change as the wind turns", inner.mean(change(rippled, el.with("weather.windHeading", 0))), 1, 40)

	// Snow also has streaks along the wind. Sand has only crests across it.
	el.set("snow.material", "sand")
	grain := func(heading int) float64 {
		p := el.with("weather.windHeading", heading)
		along := func(step image.Point) float64 {
			return inner.mean(func(at image.Point) float64 { return math.Abs(p.luma(at.Add(step)) - p.luma(at)) })
		}
		return along(image.Pt(1, 0)) / along(image.Pt(0, 1))
	}
	wantBetween(t, "change along x over change along z, in a wind along x", grain(90), 1.5, unbounded)
	wantBetween(t, "the same in a wind along z", grain(0), 0, 1/1.5)
}

func TestMaterialsFollowTheDepth(t *testing.T) {
	el := fixture(t, overhead, groove(0.3, 0.18))
	el.carve(stroke{vec2{1, 0}, vec2{3, 0}, 0.4, 0.6})
	off := el.capture()
	on := el.with("layers.materials", true)
	floor := func(from, to float32) region {
		return overhead.region(func(x, z float32) bool { return x > from && x < to && geom.Abs(z) < 0.06 })
	}
	wantBetween(t, "the change in powder", overhead.band(0.9, 9).mean(change(off, on)), 0, 0)
	wantBetween(t, "the gain in packed snow", floor(-2, 0).mean(gain(off, on)), -30, -1.5)
	wantBetween(t, "the gain where it is carved through", floor(1.2, 2).mean(gain(off, on)), -255, -50)
}

func TestDetailCrumblesWallsMoreThanFloors(t *testing.T) {
	el := fixture(t, overhead, groove(0.3, 0.12))
	crumbled := change(el.capture(), el.with("layers.detail", true))
	edges := overhead.band(0.2, 0.35).mean(crumbled)
	wantBetween(t, "the change in walls and rims", edges, 2, unbounded)
	wantBetween(t, "the change in the floor", overhead.band(0, 0.06).mean(crumbled), 0, edges*0.8)
	wantBetween(t, "the change in untouched snow", overhead.band(0.9, 9).mean(crumbled), 0, 0)
}

func TestMarksShadeTracksAndMoveNoSnow(t *testing.T) {
	for name, track := range map[string]string{
		"drag lines": groove(0.15, 0.06),
		"treads":     `{"time": 3, "snow": {"depth": 0.08}, "actors": [{"path": {"points": [[-1.5, 0], [3, 0]]}}]}`,
	} {
		t.Run(name, func(t *testing.T) {
			el := fixture(t, closeUp, track, `{"layers": {"marks": true}}`)
			places := line(vec2{-0.8, -0.12}, vec2{0.8, 0.12}, 12)
			on := el.capture()
			marked := el.heights(places...)
			off := el.with("layers.marks", false)
			wantBetween(t, "marked pixels", count(change(off, on), 6), 150, width*height/3)
			wantBetween(t, "the change beside the track", closeUp.band(0.42, 9).mean(change(off, on)), 0, 0)
			for i, y := range el.heights(places...) {
				wantNear(t, "the snow without its marks", y, marked[i], 0)
			}
		})
	}
}

func TestGlintsAreSparseAndBright(t *testing.T) {
	el := fixture(t, overhead)
	off := el.capture()
	on := el.with("layers.glints", true)
	wantBetween(t, "pixels that glint", count(gain(off, on), 8), 5, width*height/30)
	wantBetween(t, "pixels that darken", count(gain(on, off), 1), 0, 0)
}

// largeDebris switches on clumps that are large enough for a small picture: those under a pixel are left out.
const largeDebris = `{"layers": {"debris": true}, "debris": {"size": 0.08, "density": 2}}`

func TestDebrisLiesAlongRims(t *testing.T) {
	const radius = 0.5
	const strip = 0.1
	el := fixture(t, overhead, groove(radius, 0.25), largeDebris, `{"debris": {"spread": 0.05}}`)
	clumps := el.clumps()
	wantBetween(t, "clumps", len(clumps), 100, abi.MaxDebris-1)
	var sample []vec3
	onRims, onFloor := 0, 0
	for i, c := range clumps {
		if away := geom.Abs(c.Position[2]); away > radius+0.7 {
			t.Fatalf("a clump lies in untouched snow, at %v", c.Position)
		} else if away > radius && away < radius+strip {
			onRims++
		} else if away < strip {
			onFloor++
		}
		if i%(len(clumps)/16+1) == 0 {
			sample = append(sample, c.Position)
		}
	}
	// Some clumps belong on the floor, but the rims have about six times as many.
	wantBetween(t, "clumps on the rims, against as much of the floor", onRims, 1+4*onFloor, unbounded)
	wantBetween(t, "clumps in the middle of the floor", onFloor, 0, len(clumps)/8)
	for _, y := range el.clearances(sample) {
		wantNear(t, "a clump, over the snow,", y, 0, 0.03)
	}
	el.wantLayerVisible("debris", 200)
}

func TestDebrisStaysPutAsTheCameraMoves(t *testing.T) {
	el := fixture(t, above(vec2{}, 2), groove(0.3, 0.25), largeDebris)
	before := el.clumps()
	el.with("camera", camera{vec3{0.9, 1.3, 1.1}, vec3{}})
	after := map[uint32]vec3{}
	for _, c := range el.clumps() {
		after[c.Seed] = c.Position
	}
	compared := 0
	for _, c := range before {
		if geom.Abs(c.Position[0]) > 0.8 || c.Radius < 0.012 { // the other view may not have it
			continue
		}
		compared++
		if at, ok := after[c.Seed]; !ok || at.Sub(c.Position).Len() > 0.002 {
			t.Fatalf("the clump at %v went to %v", c.Position, at)
		}
	}
	wantBetween(t, "clumps in both views", compared, 20, unbounded)
}

func TestDebrisIsTunedLive(t *testing.T) {
	el := fixture(t, overhead, groove(0.3, 0.25), largeDebris, `{"debris": {"density": 1, "size": 0.07, "spread": 0.1}}`)
	measure := func() (number, largest, furthest float32) {
		for _, c := range el.clumps() {
			number++
			largest = max(largest, c.Radius)
			furthest = max(furthest, geom.Abs(c.Position[2]))
		}
		return number, largest, furthest
	}
	number, largest, furthest := measure()
	wantBetween(t, "the largest radius", largest, 0.05, 0.07)

	el.with("debris.density", 2)
	more, _, _ := measure()
	wantBetween(t, "the growth in number at twice the density", more/number, 1.3, 4)
	el.with("debris", object{"size": 0.14, "spread": 0.8})
	_, larger, further := measure()
	wantBetween(t, "the largest radius at twice the size", larger, 0.1, 0.14)
	wantBetween(t, "the growth in reach with the spread", further-furthest, 0.3, 1.3)
}

func TestDebrisBeyondOneBatchIsDrawn(t *testing.T) {
	const plenty = `{"quality": "medium", "debris": {"size": 0.15, "density": 3, "spread": 1}}`
	el := fixture(t, above(vec2{}, 9), groove(3.5, 0.1), largeDebris, plenty)
	placed := int(readBuffer[abi.DebrisCount](el, "debrisCount", 0, 1)[0].Placed)
	wantBetween(t, "clumps placed", placed, abi.DebrisBatch+1, abi.MaxDebris)
	if drawn := len(el.clumps()); drawn != placed {
		t.Errorf("%d of %d clumps are drawn", drawn, placed)
	}
}
