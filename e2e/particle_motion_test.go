package e2e

import (
	"slices"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
)

func TestParticlesInheritTheSurfacesVelocity(t *testing.T) {
	for _, inherit := range []float32{0, 1} {
		el := load(t, maskScene(`{"id": "it", "model": "sphere", "size": 1,
			"path": {"points": [[-1, 0.5, 0], [9, 0.5, 0]], "speed": 2}}`))
		el.skip(0.5)
		el.dissolve("it", 3, `"effect": "magic", "duration": 0.2,
			"particles": {"inherit": %g, "push": 0, "drag": 0, "gravity": 0}`, inherit)
		wantBetween(t, "speed along the path", meanVelocity(el.particles("matter"))[0], 2*inherit-0.15, 2*inherit+0.15)
	}
}

func TestAttractorDrawsParticles(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	el.dissolve("it", 1, `"particles": {"drag": 20, "attractors": [{"position": [4, 1, 0], "pull": 3, "swirl": 0}]}`)
	el.skip(0.8)
	points := positions(el.particles("matter"), unbounded)
	wantBetween(t, "particles", len(points), 1000, unbounded)
	for _, p := range points {
		if away := p.Sub(vec3{4, 1, 0}).Len(); away > 2.3 {
			t.Fatalf("%v is still %v m away", p, away)
		}
	}
}

func TestParticlesSlideOffTheMesh(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	// They fall on the side of the sphere that the camera sees.
	el.dissolve(el.openActor(card(vec3{-0.1, 1.42, 0.35}, vec2{0.2, 0.2}, 1)), 22,
		`"effect": "sand", "particles": {"push": 0, "curl": 0, "drag": 0, "hidden": false}`)
	points := positions(el.particles("matter"), unbounded)
	wantBetween(t, "particles", len(points), 80, unbounded)
	inside := slices.DeleteFunc(slices.Clone(points), func(p vec3) bool { return p.Sub(vec3{0, 1, 0}).Len() > 0.47 })
	wantBetween(t, "share inside the sphere", ratio(len(inside), len(points)), 0, 0.1)
}

func TestOnlyParticlesNearASurfaceAreCollided(t *testing.T) {
	el := load(t, maskScene(""))
	contacts := func() float64 {
		state := readBuffer[abi.PoolState](el, "matter pool", 0, 1)[0]
		return ratio(int(state.Contacts), aliveCount(state))
	}
	el.dissolve(el.openActor(poster(0, 1)), 4, `"effect": "sand", "particles": {"life": 30}`)
	wantBetween(t, "share of those in the air", contacts(), 0, 0.01)
	el.skip(2)
	wantBetween(t, "share of those on the ground", contacts(), 0.2, 0.9)
}

func TestTheLiveRangeLeavesTheDeadBehind(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	el.dissolve("it", 3, `"effect": "sand", "particles": {"life": 0.2}`)
	for _, pool := range []string{"matter", "sediment"} {
		state := readBuffer[abi.PoolState](el, pool+" pool", 0, 1)[0]
		wantBetween(t, "living "+pool, aliveCount(state), 1000, int(state.Count))
	}
	el.skip(0.5)
	for _, pool := range []string{"matter", "sediment"} {
		if state := readBuffer[abi.PoolState](el, pool+" pool", 0, 1)[0]; aliveCount(state) != 0 || state.Count != 0 {
			t.Errorf("%s ends as %+v", pool, state)
		}
	}
}

func TestSandFallsIntoViewFromAbove(t *testing.T) {
	for _, hidden := range []bool{true, false} {
		el := load(t, maskScene(""))
		// The view ends 2 m up, and only what is above 2.4 m goes.
		id := el.openActor(card(vec3{-0.5, 0, 0}, vec2{1, 4}, 1))
		el.dissolve(id, 3, `"effect": "sand", "amount": 0.4, "duration": 0.05,
			"threshold": {"noise": 0}, "particles": {"hidden": %t}`, hidden)
		wantBetween(t, "grains in view at first", len(el.capture().where(particleColor)), 0, 0)
		el.skip(0.6)
		if grains := len(el.capture().where(particleColor)); hidden != (grains > 200) {
			t.Errorf("with hidden %t, %d pixels show sand", hidden, grains)
		}
	}
}

func TestWallPoursIntoView(t *testing.T) {
	el := load(t, `{"preset": "wall", "view": "mask", "quality": "low", "runUp": 0, "events": [],
		"camera": {"position": [12.5, -1.5, 6.5], "target": [12.5, -1.5, 4], "shift": 0}}`)
	whole := el.meshPixels()
	el.dissolve("wall", 3, `"effect": "sand", "amount": 0.2, "duration": 0.03, "threshold": {"noise": 0}`)
	wantBetween(t, "pixels of wall, whose top is out of view", el.meshPixels(), max(whole, width*height/3), whole)
	el.skip(1.3)
	wantBetween(t, "pixels of sand", len(el.capture().where(particleColor)), 200, unbounded)
}

func TestNoParticleEndsUnderTheGround(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	el.carve(stroke{vec2{-2, 0}, vec2{2, 0}, 0.3, 0.3})
	el.dissolve("it", 2, `"effect": "sand"`)
	el.skip(1.8)
	var points []vec3
	for i, p := range positions(el.particles("matter"), unbounded) {
		if i%97 == 0 {
			points = append(points, p)
		}
	}
	wantBetween(t, "particles", len(points), 30, unbounded)
	above := el.clearances(points)
	wantBetween(t, "least clearance", slices.Min(above), -0.002, 0.05)
}

// underSphere crosses the ground under [hoveringSphere].
var underSphere = line(vec2{-0.6, 0}, vec2{0.6, 0}, 13)

func mean(values []float32) (sum float32) {
	for _, v := range values {
		sum += v
	}
	return sum / float32(len(values))
}

func TestMatterHeapsUpAndCanBeCarved(t *testing.T) {
	for _, effect := range []string{"sand", "snow"} {
		el := load(t, maskScene(hoveringSphere))
		el.dissolve("it", 0, `"effect": %q, "duration": 0.1`, effect)
		el.skip(2)
		wantBetween(t, "mean height of "+effect, mean(el.heights(underSphere...)), 0.02, 0.3)
		el.carve(stroke{vec2{-1, 0}, vec2{1, 0}, 0.25, 0.1})
		wantBetween(t, "and once carved", mean(el.heights(underSphere...)), -0.12, -0.08)
	}
}

func TestSeekLeavesTheSameHeap(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	el.dissolve("it", 24, `"effect": "sand", "duration": 0.2, "particles": {"gravity": 50}`)
	stepped := el.heights(underSphere...)
	el.eval(nil, `await el.load(el.scene)`)
	apart := el.heights(underSphere...)
	for i := range apart {
		apart[i] = geom.Abs(apart[i] - stepped[i])
	}
	wantBetween(t, "mean height", mean(stepped), 0.03, 0.3)
	wantBetween(t, "mean difference", mean(apart), 0, 0.01)
}
