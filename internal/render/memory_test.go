package render

import "testing"

// The scene is that of the benchmark's `memory` measure.
func TestMemoryAt1080pStaysWithinItsLimits(t *testing.T) {
	f := newFixture(t)
	bytesAt := func(width int) float64 {
		f.engine.Resize(float64(width), 1080, 1)
		f.step()
		if r := f.renderer; r.matter == nil || r.frame.Screen.Width != width {
			t.Fatalf("the walker is not disintegrating in a picture %d pixels wide", width)
		}
		return float64(f.renderer.ctx.Bytes())
	}
	for _, c := range []struct {
		quality       string
		mebibytes     float64
		bytesPerPixel float64 // of all that grows with the picture; one more target would exceed it
	}{
		{"medium", 281, 44},
		{"low", 129, 28.5},
	} {
		f.load(`{"preset": "snowfield", "quality": %q, "time": 60,
			"events": [{"time": 59.5, "disintegrate": {"id": "walker"}}]}`, c.quality)
		full := bytesAt(1920)
		mebibytes := full / (1 << 20)
		bytesPerPixel := (full - bytesAt(960)) / (960 * 1080)
		t.Logf("%s takes %.1f MiB, and %.2f bytes for each pixel", c.quality, mebibytes, bytesPerPixel)
		if mebibytes > c.mebibytes || bytesPerPixel > c.bytesPerPixel {
			t.Errorf("%s may take %v MiB, and %v bytes for each pixel", c.quality, c.mebibytes, c.bytesPerPixel)
		}
	}
}
