package e2e

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"firn/internal/scene"
)

// presetShots holds, for each preset, the scene keys of its golden image. They pick an early moment
// that shows what the preset is about, since every tick up to that moment is simulated.
var presetShots = map[string]string{
	"snowfield": `"time": 1`,   // the walker, two creatures and their trails
	"dunes":     `"time": 1`,   // a trail in sand
	"ashes":     `"time": 2.5`, // embers, and a heap of ash
	"portal":    `"time": 2.5`, // particles on their way to an attractor
	"wall":      `"time": 3.5`, // sand that pours from a mesh
	"world":     `"time": 0`,   // streamed terrain, with woods, grass and fog
	"lake":      `"time": 0`,   // ice, water, reflections and cloth
	"herd":      `"time": 0`,   // ten thousand creatures

	// These two are empty until something is done in them.
	"patch": `"view": "wireframe", "tessellation": {"fixed": {"outer": [5, 7, 9], "inner": 7}}`,
	"blank": `"time": 0.5, "events": [
		{"carve": {"from": [-2, 1.2], "to": [-0.4, -1]}},
		{"carve": {"from": [-0.4, -1], "to": [0.4, 1]}}]`,
}

// Snow particles are all over the picture, and one birth more or less changes them all, so they are switched off.
const noSnowParticles = `"layers": {"snowfall": false, "spindrift": false, "powder": false, "chunks": false}`

// presetNames returns every value that the scene key "preset" may take.
func presetNames() []string {
	field, _ := reflect.TypeFor[scene.Scene]().FieldByName("Preset")
	return slices.Sorted(strings.SplitSeq(field.Tag.Get("choices"), ","))
}

// presetShot returns the scene of a preset's golden image.
func presetShot(t *testing.T, preset string) string {
	t.Helper()
	keys, found := presetShots[preset]
	if !found {
		t.Fatalf("the preset %q has no golden image: add it to presetShots, then run with -update", preset)
	}
	return fmt.Sprintf(`{"preset": %q, "quality": "medium", %s, %s}`, preset, noSnowParticles, keys)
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
