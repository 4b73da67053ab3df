package e2e

// Particles and heaps under the harsh adapter: in any order of threads, and at any refresh rate.

import (
	"fmt"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
)

// orderScene is a small lit scene, with more keys given as JSON.
func orderScene(keys string) string {
	return fmt.Sprintf(`{"preset": "blank", "quality": "low",
		"camera": {"position": [0, 1.2, 3], "target": [0, 0.4, 0]}, %s}`, keys)
}

// sphereScene has [hoveringSphere] disintegrate at the start, with options given as the keys of a JSON object.
func sphereScene(time float64, options string) string {
	return orderScene(fmt.Sprintf(`"time": %g, "actors": [%s],
		"events": [{"time": 0.05, "disintegrate": {"id": "it", %s}}]`, time, hoveringSphere, options))
}

// inBothOrders loads a scene and steps it, first in the adapter's order and then shuffled, and calls look after each.
func inBothOrders(t *testing.T, scene string, ticks int, look func(el element, run int)) {
	t.Helper()
	el := loadHarsh(t, scene)
	for run := range 2 {
		if run > 0 {
			el.harden(object{"shuffle": true})
			el.eval(nil, `await el.load(JSON.parse(args[0]))`, scene)
		}
		el.step(ticks)
		look(el, run)
	}
}

// changedPixels counts the pixels of which a channel differs by more than some levels.
func changedPixels(a, b picture, levels int) (count int) {
	apart := func(x, y uint8) bool { return int(max(x, y)-min(x, y)) > levels }
	for at, p := range a {
		if q := b[at]; apart(p.R, q.R) || apart(p.G, q.G) || apart(p.B, q.B) {
			count++
		}
	}
	return count
}

func wantSameParticles(t *testing.T, pool string, want, got map[uint32]particle) {
	t.Helper()
	var changed []uint32
	for number, p := range want {
		if got[number] != p {
			changed = append(changed, number)
		}
	}
	if len(got) != len(want) {
		t.Errorf("%s has %d particles, want %d", pool, len(got), len(want))
	} else if len(changed) > 0 {
		t.Errorf("%d particles of %s differ, such as %v and %v", len(changed), pool, want[changed[0]], got[changed[0]])
	}
}

func TestParticlesAreTheSameInAnyOrder(t *testing.T) {
	for _, c := range []struct {
		name, scene string
		pools       []string
	}{
		{"pixels and hidden samples", sphereScene(0, `"effect": "ash", "duration": 0.1`), []string{"matter"}},
		{"ash from a seek", sphereScene(1.5, `"effect": "ash", "duration": 0.2`), []string{"matter"}},
		{"loose snow", `{"preset": "snowfield", "quality": "low", "runUp": 1,
			"weather": {"snowfall": 0.2, "wind": 5}}`, []string{"air", "chunks"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			var pictures [2]picture
			first := map[string]map[uint32]particle{}
			inBothOrders(t, c.scene, 7, func(el element, run int) {
				pictures[run] = el.capture()
				for _, pool := range c.pools {
					particles := el.particles(pool)
					wantBetween(t, "particles of "+pool, len(particles), 5, unbounded)
					if run == 0 {
						first[pool] = particles
					} else {
						wantSameParticles(t, pool, first[pool], particles)
					}
				}
			})
			// A heap's stain is rounded in the order in which its layers arrive.
			t.Logf("%d pixels differ at all", changedPixels(pictures[0], pictures[1], 0))
			wantBetween(t, "pixels that differ", changedPixels(pictures[0], pictures[1], 4), 0, 0)
		})
	}
}

func TestStillParticlesDoNotShimmer(t *testing.T) {
	for name, scene := range map[string]string{
		"frozen": sphereScene(1, `"effect": "freeze", "duration": 0.1, "particles": {"life": 30}`),
		"resting": sphereScene(4, `"effect": "ash", "duration": 0.1,
			"particles": {"life": 30, "gravity": 5, "wind": 0, "curl": 0, "sparks": 0}`),
	} {
		el := loadHarsh(t, scene)
		el.harden(object{"shuffle": true})
		el.step(1)
		before, last := el.capture(), el.particles("matter")
		el.step(1)
		moving := 0 // a few may still slide down the heap, and each changes about two pixels
		for number, p := range el.particles("matter") {
			if p.Position != last[number].Position {
				moving++
			}
		}
		wantBetween(t, name+" particles", len(last), 1000, unbounded)
		wantBetween(t, name+" particles that move", moving, 0, len(last)/100)
		wantBetween(t, name+" pixels that change", changedPixels(before, el.capture(), 4), 0, 4*moving)
	}
}

func TestTheIndicesOfDebrisCoverEveryChunk(t *testing.T) {
	el := loadHarsh(t, `{"preset": "snowfield", "quality": "low", "runUp": 0}`)
	chunks := bufferLen[abi.PackedParticle](el, "chunks particles")
	wantBetween(t, "instances", bufferLen[uint32](el, "debrisIndices")/abi.DebrisIndices, max(chunks, 1), unbounded)
}

func TestHeapsAreTheSameInAnyOrder(t *testing.T) {
	places := append(line(vec2{-0.6, 0}, vec2{0.6, 0}, 25), line(vec2{0, -0.6}, vec2{0, 0.6}, 25)...)
	var heights [2][]float32
	inBothOrders(t, sphereScene(1.5, `"effect": "sand", "duration": 0.2`), 0, func(el element, run int) {
		heights[run] = el.heights(places...)
	})
	var worst float32
	for i := range places {
		worst = max(worst, geom.Abs(heights[0][i]-heights[1][i]))
	}
	wantBetween(t, "mean height", mean(heights[0]), 0.02, 0.3)
	wantBetween(t, "greatest difference", worst, 0, 0)
}

func TestEmissionIsTheSameAtAnyRefreshRate(t *testing.T) {
	const small = `"preset": "blank", "quality": "low", "view": "mask", "renderScale": 0.5`
	for name, scene := range map[string]string{
		"an actor": `{` + small + `, "actors": [` + hoveringSphere + `],
			"camera": {"position": [0, 0.6, 3], "target": [0, 0.6, 0]},
			"events": [{"time": 0.02, "disintegrate": {"id": "it", "effect": "sand", "duration": 0.12, "lead": 0.06}}]}`,
		"the herd": `{` + small + `, "time": 2, "herd": {"count": 60},
			"camera": {"position": [6, 2, 0], "target": [0, 0, 0]},
			"events": [{"time": 1.85, "disintegrate": {"id": "herd", "duration": 0.25, "threshold": {"point": [3, 0, 0]}}}]}`,
	} {
		for _, rate := range []int{30, 60, 144, 240} {
			el := loadHarsh(t, scene)
			el.harden(object{"refreshRate": rate})
			var ticks int
			el.eval(&ticks, `
				const start = el.scene.time ?? 0;
				await harsh.simulate(async () => {
					el.paused = false;
					await harsh.sleep(1000 / harsh.refreshRate + 1000 / 6);
					el.paused = true;
					await harsh.sleep(100); // in which it draws the rest of the last tick
				});
				return Math.round(60 * (el.scene.time - start))`)
			played := el.emitted()

			// Rounding decides whether the last tick falls inside, so each run is compared with as many steps.
			el = loadHarsh(t, scene)
			el.step(ticks)
			wantBetween(t, fmt.Sprintf("particles of %s in %d steps", name, ticks), el.emitted(), 500, unbounded)
			wantBetween(t, fmt.Sprintf("%s at %d Hz, over those", name, rate), ratio(played, el.emitted()), 0.9, 1.1)
		}
	}
}
