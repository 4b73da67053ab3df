package e2e

import (
	"encoding/json"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firn/internal/scene"
)

// presetNames returns every value that the scene key "preset" may take.
func presetNames() []string {
	field, _ := reflect.TypeFor[scene.Scene]().FieldByName("Preset")
	return slices.Sorted(strings.SplitSeq(field.Tag.Get("choices"), ","))
}

// shotsFile is testdata/presets/shots.json.
type shotsFile struct {
	Common object
	Shots  map[string]struct {
		Scene object
		Noisy []struct{ Bounds [4]int } // left, top, right and bottom of particles, which another adapter scatters
	}
}

func readShots(t *testing.T) (file shotsFile) {
	t.Helper()
	text, err := os.ReadFile("testdata/presets/shots.json")
	check(t, err)
	check(t, json.Unmarshal(text, &file))
	return file
}

// presetShot returns the scene of a preset's golden image, from the file that check.html reads too. Each is an early
// moment that shows what the preset is about, since every tick up to it is simulated. Snow particles are all over the
// picture, and one birth more or less changes them all, so they are switched off.
func presetShot(t *testing.T, preset string) string {
	t.Helper()
	file := readShots(t)
	shot, found := file.Shots[preset]
	if !found {
		t.Fatalf("the preset %q has no golden image: add it to shots.json, then run with -update", preset)
	}
	keys := object{"preset": preset}
	maps.Copy(keys, file.Common)
	maps.Copy(keys, shot.Scene)
	text, err := json.Marshal(keys)
	check(t, err)
	return string(text)
}

func TestGoldenPresets(t *testing.T) {
	for _, preset := range presetNames() {
		t.Run(preset, func(t *testing.T) {
			el := load(t, presetShot(t, preset))
			el.step(1) // so that TAA has a history
			el.wantGolden("presets/" + preset)
		})
	}
}
