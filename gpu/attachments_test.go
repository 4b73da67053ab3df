package gpu_test

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firn/gpu"
	"firn/internal/engine"
	"firn/internal/pass"
	"firn/internal/render"
	"firn/internal/scene"
	"firn/internal/terrain"
)

type noListener struct{}

func (noListener) Changed()           {}
func (noListener) Progress(float64)   {}
func (noListener) SteppedDown(string) {}

// woods is a level, wooded terrain.
type woods struct{}

func (woods) Manifest() (*terrain.Manifest, error) {
	m := &terrain.Manifest{Tiles: 4}
	m.Heights = make([]int32, m.Side()*m.Side())
	m.Cover = slices.Repeat([]uint8{255}, len(m.Heights))
	m.Growth = m.Cover
	return m, nil
}

func (woods) Read(_, _, lod int, _ *terrain.Tile, done func(*terrain.Tile, error)) {
	n := terrain.Side(lod) * terrain.Side(lod)
	full := slices.Repeat([]uint8{255}, n)
	done(&terrain.Tile{LOD: lod, Heights: make([]int16, n), Cover: full, Growth: full}, nil)
}

// On a tile-based GPU, each load and each store of an attachment moves all of it through memory.
func TestNoPassLoadsOrStoresATargetInVain(t *testing.T) {
	device, checker := gpu.NewCheckedDevice(gpu.AdapterInfo{Format: "bgra8unorm", PackedFloats: true})
	e := engine.New(render.New(device, &gpu.Surface{}, pass.Cache{}), device.Queue, noListener{})
	e.SetTerrainOpener(func(scene.Ground, int) (terrain.Source, error) { return woods{}, nil })
	e.Resize(320, 180, 1)
	field, _ := reflect.TypeFor[scene.Scene]().FieldByName("Preset")
	for preset := range strings.SplitSeq(field.Tag.Get("choices"), ",") {
		for _, quality := range []string{"low", "high"} {
			_, err := e.Load(fmt.Appendf(nil, `{"preset": %q, "quality": %q, "runUp": 0}`, preset, quality))
			for frame := 0; frame < 4 && err == nil; frame++ {
				err = e.Step(1)
			}
			if err != nil {
				t.Fatal(err)
			}
			for fault := range checker.Faults {
				t.Errorf("%s on %s: %s", preset, quality, fault)
			}
			clear(checker.Faults)
		}
	}
	if checker.Passes == 0 {
		t.Error("no render pass was checked")
	}
}
