package snow

import (
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/stage"
)

func slotAt(m *sparseMap, at geom.Vec2) uint32 {
	f := m.field
	shift := f.params.Value.PageLog2
	page := [2]int32{f.texelAt(at[0]) >> shift, f.texelAt(at[1]) >> shift}
	return *f.pageEntry(toroidalIndex(page, abi.FieldPages)) >> m.slotShift & slotMask
}

func TestCarveMapHoldsOnlyWhatWasCarved(t *testing.T) {
	f, st := newTestField(t)
	f.ctx.Shared().Bind("marks", f.dummyTarget.View) // a placeholder
	least := f.ctx.Bytes()
	tick(f, st, stroke(geom.Vec2{-20, 0}, geom.Vec2{20, 0}))
	first := slotAt(f.carveMap, geom.Vec2{-10, 0})
	if first == 0 || slotAt(f.carveMap, geom.Vec2{-10, 3}) != 0 || f.ctx.Bytes() != least {
		t.Fatal("want a page under the stroke, none beside it, and no more memory taken")
	}

	for z := float32(-20); z < 20; z++ {
		tick(f, st, stroke(geom.Vec2{-20, z}, geom.Vec2{20, z}))
	}
	f.flush()
	if m := f.carveMap; m.capacity < m.resident || m.capacity == leastPages || f.pageTableStale {
		t.Errorf("%d pages are resident in %d slots; a stale table: %v", m.resident, m.capacity, f.pageTableStale)
	}
	if slot := slotAt(f.carveMap, geom.Vec2{-10, 0}); slot != first {
		t.Errorf("growing moved a page from slot %d to %d", first, slot)
	}

	f.Reset()
	if slotAt(f.carveMap, geom.Vec2{-10, 0}) != 0 || f.ctx.Bytes() != least {
		t.Error("a reset left pages or memory")
	}
}

func TestHerdMakesTheWholeCarveMapResident(t *testing.T) {
	f, st := newTestField(t)
	st.Herd = &stage.Herd{}
	f.Follow(st)
	if f.carveMap.resident != fieldPages || f.pageTableStale {
		t.Errorf("%d pages are resident", f.carveMap.resident)
	}
}

func TestBandsCoverAnAreaOnceAndFitTheTarget(t *testing.T) {
	f, _ := newTestField(t)
	for _, c := range []struct{ width, height, bands int32 }{{1024, 16, 1}, {16, 1024, 1}, {48, 64, 1}, {1024, 1024, 8}} {
		var texels int
		var bands int32
		for rest := (rect{high: [2]int32{c.width, c.height}}); rest != (rect{}); bands++ {
			var band rect
			band, rest = f.splitBand(rest)
			width, height := band.size()
			texels += width * height
			if min(width, height) > 1024/abi.TopDownBands {
				t.Errorf("a band of %d × %d does not fit", width, height)
			}
		}
		if texels != int(c.width*c.height) || bands != c.bands {
			t.Errorf("%d × %d takes %d bands of %d texels in all", c.width, c.height, bands, texels)
		}
	}
}
