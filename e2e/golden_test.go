package e2e

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"testing"
)

var updateGoldens = flag.Bool("update", false, "rewrite the golden images in testdata")

// How far a picture may be from its golden image. This allows for another browser's rounding, which
// moves a few glints and edges a long way and all else by a level.
const (
	goldenMean   = 1.0 // levels, in the channel that differs most
	goldenStray  = 16  // levels by which a pixel is a stray
	goldenStrays = width * height / 200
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
				"events": [{"carve": {"from": [-1.2, -1.2], "to": [0.6, 0.6], "radius": 0.25, "depth": 0.2}}]}`, settings))
			el.step(1) // so that the picture has a past
			el.wantGolden(name)
		})
	}
}

// wantGolden compares the picture with testdata/name.png, or with -update writes it there.
func (el element) wantGolden(name string) {
	t := el.t
	t.Helper()
	path := filepath.Join("testdata", name+".png")
	got, err := el.page.Capture()
	check(t, err)
	if *updateGoldens {
		check(t, os.WriteFile(path, got, 0o644))
		return
	}
	want, err := os.ReadFile(path)
	check(t, err)

	a, b := decodePicture(t, got), decodePicture(t, want)
	apart := func(at image.Point) float64 {
		gap := func(x, y uint8) uint8 { return max(x, y) - min(x, y) }
		return float64(max(gap(a[at].R, b[at].R), gap(a[at].G, b[at].G), gap(a[at].B, b[at].B)))
	}
	mean := 0.0
	for at := range a {
		mean += apart(at) / float64(len(a))
	}
	if strays := count(apart, goldenStray); len(a) != len(b) || mean > goldenMean || strays > goldenStrays {
		kept := filepath.Join(os.TempDir(), "firn-"+name+".png")
		check(t, os.WriteFile(kept, got, 0o644))
		t.Errorf("%s is %.2f levels from %s, with %d stray pixels. If that is meant, run `go test ./e2e -run Golden -update`",
			kept, mean, path, strays)
	}
}

func decodePicture(t *testing.T, data []byte) picture {
	t.Helper()
	img, err := png.Decode(bytes.NewReader(data))
	check(t, err)
	return newPicture(img)
}
