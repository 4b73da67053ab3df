package e2e

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

var updateGoldens = flag.Bool("update", false, "rewrite the golden images in testdata")

// How far a picture may be from its golden image, in 8-bit levels. This allows for another browser's
// rounding, which changes a few glints and edges by a lot and all else by one level.
const (
	goldenMeanLevels    = 1.0
	goldenOutlierLevels = 16 // a pixel that differs by more is an outlier
	goldenMaxOutliers   = width * height / 200
)

func TestGoldenImages(t *testing.T) {
	for name, settings := range map[string]string{
		"noon":   `"environment": {"hour": 12}`,
		"sunset": `"environment": {"hour": 17.6}`,
		"night":  `"environment": {"hour": 23}`,
		"sand":   `"snow": {"material": "sand"}`,
	} {
		t.Run(name, func(t *testing.T) {
			el := load(t, fmt.Sprintf(`{
				"preset": "blank", "quality": "medium", "time": 0.5, %s,
				"camera": {"position": [0.6, 0.8, 1.9], "target": [0, 0.15, 0]},
				"events": [{"carve": {"from": [-1.2, -1.2], "to": [0.6, 0.6], "radius": 0.25, "depth": 0.2}}]
			}`, settings))
			el.step(1) // so that TAA has a history
			el.wantGolden(name)
		})
	}
}

// wantGolden compares the picture with testdata/name.png, or with -update writes it there.
func (el element) wantGolden(name string) {
	t := el.t
	t.Helper()
	path := filepath.Join("testdata", name+".png")
	captured, err := el.page.Capture()
	check(t, err)
	if *updateGoldens {
		check(t, os.WriteFile(path, captured, 0o644))
		return
	}
	stored, err := os.ReadFile(path)
	check(t, err)
	got := decodePicture(t, captured)
	golden := decodePicture(t, stored)
	if len(got) != len(golden) {
		t.Fatalf("the picture has %d pixels, and %s has %d", len(got), path, len(golden))
	}

	difference := channelDifference(got, golden)
	compared := region(slices.Collect(maps.Keys(got)))
	wantBetween(t, "the mean difference, in levels", compared.mean(difference), 0, goldenMeanLevels)
	wantBetween(t, "outliers", count(difference, goldenOutlierLevels), 0, goldenMaxOutliers)

	if t.Failed() {
		kept := filepath.Join(os.TempDir(), "firn-"+filepath.Base(path))
		check(t, os.WriteFile(kept, captured, 0o644))
		t.Logf("compare %s with %s. If the change is meant, run `go test ./e2e -run Golden -update`", kept, path)
	}
}

// channelDifference measures how far apart two pictures are at a pixel, in the channel that differs most.
func channelDifference(a, b picture) func(image.Point) float64 {
	distance := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
	return func(at image.Point) float64 {
		p, q := a[at], b[at]
		return float64(max(distance(p.R, q.R), distance(p.G, q.G), distance(p.B, q.B)))
	}
}

func decodePicture(t *testing.T, data []byte) picture {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(data))
	check(t, err)
	return newPicture(img)
}
