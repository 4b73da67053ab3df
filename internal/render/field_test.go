package render

import (
	"strings"
	"testing"

	"firn/internal/scene"
)

func TestAHeapTakesLessThanADenseMap(t *testing.T) {
	const denseMap = 2048 * 2048 * 4 // bytes
	f := newFixture(t)
	f.load(`{"preset": "snowfield", "quality": "medium", "runUp": 0}`)
	d := scene.Default[scene.Disintegration]()
	d.ID = "walker"
	f.check(f.engine.Record(scene.Event{Disintegrate: &d}))
	f.check(f.engine.Step(30))
	for _, name := range []string{"carveMap", "heapMap"} {
		if size := f.renderer.ctx.SharedBuffer(name).Size(); size > denseMap/3 {
			t.Errorf("%s takes %d bytes", name, size)
		}
	}
}

func TestMeshCarvingIsNotCompiledWithoutAnActorFromAFile(t *testing.T) {
	f := newFixture(t)
	f.load(`{"preset": "snowfield", "runUp": 0}`)
	for key := range f.pipelines {
		if strings.Contains(key, "press_mesh") {
			t.Errorf("%s is compiled", key)
		}
	}
}
