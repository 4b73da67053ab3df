package snow

import (
	"slices"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

func sole(x float32) stage.Carver {
	return stage.Carver{Shape: stage.Boot, A: geom.Vec3{x, -0.2, 0.3}, B: geom.Vec3{x + 0.3, -0.2, 0.3}, Radius: 0.06}
}

// tick records a tick of a seek.
func tick(f *Field, st *stage.Stage, carvers ...stage.Carver) {
	st.Tick++
	st.Carvers = carvers
	f.Refill(st, 1)
	f.Follow(st)
	f.Carve(st)
	if f.marks != nil {
		f.marks.Stamp(st)
	}
}

func TestCarverThatRestsIsBatchedOnceWithTheLatestSnow(t *testing.T) {
	f, st := newTestField(t)
	st.Settings.Weather.Snowfall = 1
	st.Settings.Weather.Refill = 1
	for range 100 {
		tick(f, st, sole(0))
	}
	if carvers := f.shapes.carvers; len(carvers) != 1 || carvers[0].Fallen != f.wanted.Fallen {
		t.Errorf("with %d units fallen, the batch is %v", f.wanted.Fallen, carvers)
	}
}

func TestWindowLagsDuringASeekUntilACarverNeedsIt(t *testing.T) {
	f, st := newTestField(t)
	start := f.window()
	st.Focus = geom.Vec2{20, 0}
	tick(f, st, sole(20))
	if f.window() != start {
		t.Error("the window moved for a carver that it held")
	}
	tick(f, st, sole(30))
	if f.window() != windowOf(&f.wanted) {
		t.Error("the window stayed behind a carver")
	}
}

func TestCellsCoverAllThatACapsuleCarves(t *testing.T) {
	f, st := newTestField(t)
	st.Settings.Snow.Depth = 0.4
	const radius, sunk = 0.04, 0.2
	center := geom.Vec3{0.2, -sunk, 0.2}
	tick(f, st, stage.Carver{Shape: stage.Capsule, A: center, B: center, Radius: radius})

	reach := sunk/abi.WallSlope + radius*wallRadii
	for degrees := range 360 {
		angle := geom.Radians(float32(degrees))
		at := center.XZ().Add(geom.Vec2{geom.Cos(angle), geom.Sin(angle)}.Mul(float32(reach)))
		cell := [2]int32{f.texelAt(at[0]) &^ (abi.FieldCell - 1), f.texelAt(at[1]) &^ (abi.FieldCell - 1)}
		if !slices.ContainsFunc(f.shapes.bins, func(b abi.CarverBin) bool { return b.First == cell }) {
			t.Fatalf("the wall reaches %v, which has no bin", at)
		}
	}

	f.flush()
	above := geom.Vec3{0.2, 0.2, 0.2}
	tick(f, st, stage.Carver{Shape: stage.Capsule, A: above, B: above, Radius: radius})
	if slices.ContainsFunc(f.shapes.bins, func(b abi.CarverBin) bool { return b.First == [2]int32{} }) {
		t.Error("a capsule in the air was binned")
	}
}

func TestRestoreGivesBackTheHostsState(t *testing.T) {
	f, st := newTestField(t)
	f.join(NewMarks(f.ctx, abi.MarkBlock))
	checkpoints := fieldCheckpoints{f}
	st.Settings.Weather.Snowfall = 0.1
	st.Settings.Weather.Refill = 0.1
	tick(f, st, stroke(geom.Vec2{0, 0}, geom.Vec2{40, 0}))
	checkpoints.Save(stage.CheckpointTicks)
	fallen := f.fallen
	postponed := slices.Clone(f.postponed)
	table := slices.Clone(f.marks.table)

	st.Focus = geom.Vec2{60, 0}
	tick(f, st, stroke(geom.Vec2{60, 0}, geom.Vec2{65, 5}))
	checkpoints.Save(2 * stage.CheckpointTicks)
	if ok, err := checkpoints.Restore(stage.CheckpointTicks); !ok || err != nil {
		t.Fatalf("not restored: %v", err)
	}
	if f.fallen != fallen || !slices.Equal(f.postponed, postponed) || !slices.Equal(f.marks.table, table) {
		t.Error("the state differs from the checkpoint's")
	}
	if checkpoints.Has(2*stage.CheckpointTicks) || !checkpoints.Has(stage.CheckpointTicks) {
		t.Error("want the checkpoint kept, and the later one dropped")
	}
}

func TestCheckpointIsDroppedWhenTheJournalWraps(t *testing.T) {
	f, st := newTestField(t)
	f.ctx.Shared().Texture("marks", pass.Image(1, 1, "rgba8unorm", 0)) // a placeholder
	checkpoints := fieldCheckpoints{f}
	checkpoints.Save(0)
	f.carveMap.makeResident(f.window())
	bytes := f.ctx.Bytes()
	for z := float32(-20); z < 20; z++ {
		tick(f, st, stroke(geom.Vec2{-20, z}, geom.Vec2{20, z}))
		if lost := !checkpoints.Has(0); lost != (f.logged == len(f.entries)) {
			t.Fatalf("with %d of %d slots used, Has is %v", f.logged, len(f.entries), !lost)
		}
	}
	if checkpoints.Has(0) || f.ctx.Bytes() != bytes {
		t.Error("want the checkpoint dropped, and no more memory taken")
	}
}
