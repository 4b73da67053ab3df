package panel

import (
	"os"
	"reflect"
	"strings"
	"testing"

	"firn/internal/scene"
)

func parse(t *testing.T, text string) *scene.Scene {
	t.Helper()
	sc, _, err := scene.Parse([]byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return sc
}

func TestEverySettingHasAControl(t *testing.T) {
	var walk func(list []setting)
	walk = func(list []setting) {
		for _, s := range list {
			if s.label() == "" || s.tag.Get("doc") == "" {
				t.Errorf("%s lacks a label or a tooltip", s.key())
			}
			switch s.typ.Kind() {
			case reflect.Struct:
				walk(s.children)
			case reflect.Bool:
			case reflect.String:
				if len(s.choices()) < 2 {
					t.Errorf("%s is free text, for which there is no control", s.key())
				}
			case reflect.Int, reflect.Float32, reflect.Float64, reflect.Array:
				if r := s.numberRange(); r.step <= 0 || r.step > r.max-r.min {
					t.Errorf("%s goes from %v to %v in steps of %v", s.key(), r.min, r.max, r.step)
				}
			default:
				t.Errorf("%s is a %v, for which there is no control", s.key(), s.typ)
			}
		}
	}
	for _, group := range settingGroups() {
		walk(group.children)
	}
}

func TestPatchNestsByPath(t *testing.T) {
	got := lookup[scene.Settings]("environment.sun.azimuth").patch(90)
	want := map[string]any{"environment": map[string]any{"sun": map[string]any{"azimuth": 90}}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v", got)
	}
}

func TestLabelFor(t *testing.T) {
	for key, want := range map[string]string{"pixelsPerEdge": "Pixels per edge", "sunEV": "Sun EV", "snow": "Snow"} {
		if got := labelFor(key); got != want {
			t.Errorf("%s reads %q, not %q", key, got, want)
		}
	}
}

func TestEveryPresetHasACard(t *testing.T) {
	for _, name := range lookup[scene.Scene]("preset").choices() {
		if captions[name] == "" {
			t.Errorf("%s has no caption", name)
		}
		for _, picture := range []string{"thumbnails/" + name + ".jpg", "posters/" + name + ".webp"} {
			if _, err := os.Stat("../../web/" + picture); err != nil {
				t.Errorf("%v: run `make pictures`", err)
			}
		}
	}
}

func TestHistory(t *testing.T) {
	var h history
	h.record(parse(t, `{"seed": 1}`))
	h.record(parse(t, `{"seed": 1, "time": 3, "orbit": {"pitch": 40}}`))
	if h.canStep(undo) {
		t.Fatal("waiting and looking about made a step")
	}
	h.record(parse(t, `{"seed": 2, "time": 9}`))
	if to := h.peek(undo); to.Seed != 1 || to.Time != 9 {
		t.Errorf("undo leads to seed %d at %v s", to.Seed, to.Time)
	}
	h.record(parse(t, `{"preset": "blank"}`))
	if to := h.peek(undo); to.Seed != 2 || to.Time != 9 {
		t.Errorf("undoing a change of scene leads to seed %d at %v s", to.Seed, to.Time)
	}
	h.step(undo)
	h.record(parse(t, `{"seed": 3}`))
	if h.canStep(redo) || h.peek(undo).Seed != 2 {
		t.Error("a new step did not replace what was undone")
	}
	for seed := range 2 * maxUndo {
		sc := h.snapshots[h.current].Clone()
		sc.Seed = seed + 10
		h.record(sc)
	}
	if h.current != maxUndo {
		t.Errorf("%d steps can be undone", h.current)
	}
}

func TestAutosaveOpensWithoutItsFiles(t *testing.T) {
	sc := parse(t, `{"preset": "blank", "time": 3600,
		"actors": [{"id": "fox", "file": "Fox.glb"}, {"id": "wolf", "model": "creature"}],
		"events": [{"time": 1, "disintegrate": {"id": "fox"}}, {"time": 2, "disintegrate": {"id": "wolf"}}]}`)
	kept, complete := autosaveScene(sc)
	kept = parse(t, string(kept.JSON()))
	if complete || len(kept.Actors) != 1 || len(kept.Events) != 1 || kept.Time != 2+maxIdleSeconds {
		t.Errorf("kept %s", kept.JSON())
	}
	if len(sc.Actors) != 2 || sc.Actors[0].ID != "fox" || len(sc.Events) != 2 {
		t.Error("the scene itself was altered")
	}
}

func TestSnippetsEscapeAndKeepTheSubPath(t *testing.T) {
	const site = "https://a.example/x/"
	element, iframe := embedSnippets(site, site+"#s=AB", `"deep" <snow>`, fallbackFiles{})
	fullElement, fullIframe := embedSnippets(site, site+"#s=AB", "", fallbackFiles{"a.jpg", "a.mp4"})
	for _, c := range [][2]string{
		{fullElement, ` poster="a.jpg" fallback-video="a.mp4" `},
		{fullIframe, `/embed.html?poster=a.jpg&amp;fallback-video=a.mp4#s=AB"`},
		{element, `src="https://a.example/x/firn.js"`},
		{element, `alt="&quot;deep&quot; &lt;snow>" src="https://a.example/x/#s=AB"`},
		{iframe, `src="https://a.example/x/embed.html#s=AB"`},
	} {
		if !strings.Contains(c[0], c[1]) {
			t.Errorf("%s lacks %s", c[0], c[1])
		}
	}
}
