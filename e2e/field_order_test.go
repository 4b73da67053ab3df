package e2e

// Tests that tracks and what lies on them do not depend on the order of workgroups.

import (
	"cmp"
	"fmt"
	"slices"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
)

func TestAFullListOfDebrisIsTheSameInAnyOrder(t *testing.T) {
	const capacity = abi.MaxDebris / 8 // on low
	el := loadHarsh(t, `{"preset": "blank", "quality": "low", "debris": {"size": 0.15, "density": 3, "spread": 1}}`)
	for z := float32(-4); z <= 4; z++ {
		el.eval(nil, `await el.carve(args[0])`, stroke{vec2{-5, z}, vec2{5, z}, 0.2, 0.1})
	}
	clumps := func(shuffle bool) []abi.DebrisInstance {
		el.harden(object{"shuffle": shuffle})
		el.step(1)
		list := el.clumps()
		slices.SortFunc(list, func(a, b abi.DebrisInstance) int { return cmp.Compare(a.Seed, b.Seed) })
		return list
	}
	el.skip(0.5)
	inOrder := clumps(false)
	count := readBuffer[abi.DebrisCount](el, "debrisCount", 0, 1)[0]
	if count.MinRank == 0 || int(count.Placed) != len(inOrder) {
		t.Errorf("%d of %d clumps are drawn, from rank %d: want all, of a list that overflowed",
			len(inOrder), count.Placed, count.MinRank)
	}
	wantBetween(t, "clumps in a full list", len(inOrder), capacity*9/10, capacity)
	sameSeed := func(a, b abi.DebrisInstance) bool { return a.Seed == b.Seed }
	if !slices.EqualFunc(inOrder, clumps(true), sameSeed) {
		t.Error("another order keeps other clumps")
	}
}

// The lists of plants, grass, props, creatures and debris are in another order, and treads are written in another.
func TestAScenesSurfacesAreTheSameInAnyOrder(t *testing.T) {
	for _, preset := range []string{"snowfield", "herd"} {
		scene := fmt.Sprintf(`{"preset": %q, "quality": "low", "view": "normals", "runUp": 2}`, preset)
		var pictures []picture
		for _, shuffle := range []bool{false, true} {
			t.Run(fmt.Sprint(preset, " shuffled ", shuffle), func(t *testing.T) {
				el := loadHarsh(t, `{"preset": "patch"}`)
				el.harden(object{"shuffle": shuffle})
				el.eval(nil, `await el.load(JSON.parse(args[0]))`, scene)
				pictures = append(pictures, el.capture())
			})
		}
		if len(pictures) == 2 {
			difference := meanDifference(pictures[0], pictures[1])
			t.Logf("%s differs by %.4f of 255", preset, difference)
			wantBetween(t, "the mean difference in "+preset, difference, 0, 0.01)
		}
	}
}

// slumpedSand returns the heights across a groove in sand, once its walls have run down.
func slumpedSand(t *testing.T, shuffle bool) []float32 {
	t.Helper()
	el := loadHarsh(t, `{"preset": "blank", "quality": "low", "snow": {"material": "sand"}}`)
	el.harden(object{"shuffle": shuffle})
	el.carve(stroke{vec2{-0.3, 0}, vec2{0.3, 0}, 0.15, 0.2})
	el.skip(3)
	var places []vec2
	for x := -6; x <= 6; x++ {
		for z := -30; z <= 30; z++ {
			places = append(places, vec2{0.1 * float32(x), 0.02 * float32(z)})
		}
	}
	return el.heights(places...)
}

func TestSandComesToRestAlikeInAnyOrder(t *testing.T) {
	const bound = 0.002 // metres, as docs/scenes.md says
	var inOrder, shuffled []float32
	t.Run("in order", func(t *testing.T) { inOrder = slumpedSand(t, false) })
	t.Run("shuffled", func(t *testing.T) { shuffled = slumpedSand(t, true) })
	if t.Failed() {
		return
	}
	var worst float32
	for i := range inOrder {
		worst = max(worst, geom.Abs(inOrder[i]-shuffled[i]))
	}
	depth := slices.Max(inOrder) - slices.Min(inOrder)
	t.Logf("heights differ by up to %.2f mm, in a groove of %.0f mm", 1000*worst, 1000*depth)
	wantBetween(t, "the groove's depth", depth, 0.03, 0.4)
	wantBetween(t, "the greatest difference in height", worst, 0, bound)
}
