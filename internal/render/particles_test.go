package render

import "testing"

const walkerGoes = `"events": [{"disintegrate": {"id": "walker", "duration": 1}}]`

// Of what it adds, the heap map takes 4 MiB on low and 16 on medium.
func TestADisintegrationKeepsToItsMemory(t *testing.T) {
	for quality, limit := range map[string]int{"low": 19 << 20, "medium": 47 << 20} {
		f := newFixture(t)
		f.engine.Resize(1920, 1080, 1)
		f.load(`{"preset": "snowfield", "quality": %q, "runUp": 0, "time": 0.5}`, quality)
		before := f.renderer.ctx.Bytes()
		f.load(`{"preset": "snowfield", "quality": %q, "runUp": 0, "time": 0.5, %s}`, quality, walkerGoes)
		if added := f.renderer.ctx.Bytes() - before; added > limit {
			t.Errorf("it adds %.1f MiB on %s", float64(added)/(1<<20), quality)
		}
	}
}

func TestSplatsRunOnlyWhileParticlesLive(t *testing.T) {
	f := newFixture(t)
	for time, want := range map[float64]bool{0.5: true, 12: false} {
		f.load(`{"preset": "snowfield", "quality": "low", "runUp": 0, "time": %g, %s}`, time, walkerGoes)
		if passes := f.step(); (passes["splats"] != "") != want {
			t.Errorf("after %g s the passes are %v", time, passes)
		}
	}
}

func TestADisintegratingFrameAllocatesNothing(t *testing.T) {
	f := newFixture(t)
	f.load(`{"preset": "ashes", "quality": "medium", "runUp": 0, "time": 4}`)
	f.engine.Pause(false)
	now := 0.0
	frame := func() {
		now += 1.0 / 60
		f.engine.Frame(now)
	}
	for range 60 { // until every layer is drawn, and every bind group is cached
		frame()
	}
	if n := testing.AllocsPerRun(20, frame); n != 0 {
		t.Errorf("%v allocations a frame", n)
	}
}
