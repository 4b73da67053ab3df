package ui

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"firn/internal/geom"
	"firn/internal/scene"
)

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func TestEachToolDoesItsDeed(t *testing.T) {
	at := geom.Vec2{1.23, -5}
	deeds := map[string]func(e scene.Event) bool{
		"walk":         func(e scene.Event) bool { return e.Goto.To == at },
		"carve":        func(e scene.Event) bool { return *e.Carve == scene.Stroke{From: at, To: at, Radius: 0.22, Depth: 0.26} },
		"stamp":        func(e scene.Event) bool { return e.Stamp.At == at && e.Stamp.Heading == 180 && e.Stamp.Size == 1.32 },
		"boulder":      func(e scene.Event) bool { return e.Enter.Position.XZ() == at && e.Enter.Drop > 0 },
		"creature":     func(e scene.Event) bool { return e.Enter.Model == "creature" && e.Enter.Path.Loop },
		"disintegrate": nil, // nobody is there
		"assemble":     func(e scene.Event) bool { return e.Assemble.ID == "wolf" },
	}
	for _, name := range tools {
		f := &field{facing: 181}
		c := controlsOf(f, name)
		c.land(1, geom.Vec2{0.12345, -0.5}, true)
		must(t, c.lift(1, geom.Vec2{0.13, -0.5}, false))
		if done := deeds[name]; done == nil && len(f.events) > 0 || done != nil && (len(f.events) != 1 || !done(f.events[0])) {
			t.Errorf("%s recorded %+v", name, f.events)
		}
	}
	if choices := reflect.TypeFor[Tool]().Field(0).Tag.Get("choices"); choices != strings.Join(tools, ",") {
		t.Errorf("the tag names %s", choices)
	}
}

func TestTwoFingersMoveOnlyTheCamera(t *testing.T) {
	f := &field{}
	c := controlsOf(f, "carve")
	c.land(1, geom.Vec2{0, -0.5}, true)
	c.land(2, geom.Vec2{0.4, -0.5}, true)
	must(t, c.slide(2, geom.Vec2{0.5, -0.5}), c.lift(2, geom.Vec2{0.5, -0.5}, false))
	must(t, c.slide(1, geom.Vec2{0.3, -0.3}), c.lift(1, geom.Vec2{0.3, -0.3}, false))
	if len(f.events) > 0 || geom.Abs(f.zoom-0.8) > 1e-3 || geom.Abs(f.facing+4.5) > 1e-3 {
		t.Errorf("%d events, zoom %v, facing %v", len(f.events), f.zoom, f.facing)
	}
}

func TestCancelledTouchDoesNothing(t *testing.T) {
	f := &field{}
	c := controlsOf(f, "stamp")
	c.land(1, geom.Vec2{0, -0.5}, true)
	if must(t, c.lift(1, geom.Vec2{0, -0.5}, true)); len(f.events) > 0 {
		t.Errorf("recorded %+v", f.events)
	}
}

func TestPadSteersThroughATremorAndPressesOnce(t *testing.T) {
	f := &field{facing: 180}
	c := controlsOf(f, "carve")
	for i := range 10 {
		must(t, c.play(pad{left: live(geom.Vec2{1, 0.1 * float32(i%2)}), buttons: padNext | padUse | 1<<7}, 0.016))
	}
	must(t, c.play(pad{left: live(geom.Vec2{0.1, 0.1})}, 0.016))
	stamps, steering := 0, map[scene.Steering]bool{}
	for _, e := range f.events {
		if e.Stamp != nil {
			stamps++
		} else {
			steering[*e.Steer] = true
		}
	}
	want := map[scene.Steering]bool{{Gait: "run", Heading: 90}: true, {Gait: "stand"}: true}
	if stamps != 1 || !reflect.DeepEqual(steering, want) {
		t.Errorf("%d stamps, steering %v", stamps, steering)
	}
}

func TestKeysChooseAndUseTools(t *testing.T) {
	f := &field{}
	c := controlsOf(f, "walk")
	must(t, c.command("Digit6", false)(), c.command("Enter", false)(), c.command("Enter", true)(), c.command("KeyJ", true)())
	if len(f.events) != 1 || f.events[0].Disintegrate.ID != "fox" || f.facing != 5 {
		t.Errorf("recorded %+v, facing %v", f.events, f.facing)
	}
	if c.command("Digit8", false) != nil || c.command("Tab", false) != nil {
		t.Error("it takes keys that it has no use for")
	}
}
