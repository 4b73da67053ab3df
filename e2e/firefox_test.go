package e2e

import (
	_ "embed"
	"image"
	"image/color"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"firn/wgsl"
)

//go:embed testdata/firefox.js
var firefoxScript string

type entryPoint struct {
	File  string `json:"file"`
	Stage string `json:"stage"`
	Name  string `json:"name"`
	Code  string `json:"code"`

	shader *wgsl.Shader
}

// entryPoints links every entry point in wgsl/ by itself.
func entryPoints(t *testing.T) (entries []entryPoint) {
	t.Helper()
	declaration := regexp.MustCompile(`(?m)^@(compute|vertex|fragment)\b[^{]*?\bfn (\w+)`)
	sources := os.DirFS("../wgsl")
	files, err := fs.Glob(sources, "*/*.wgsl")
	check(t, err)
	for _, file := range files {
		text, err := fs.ReadFile(sources, file)
		check(t, err)
		for _, m := range declaration.FindAllStringSubmatch(string(text), -1) {
			shader, err := wgsl.Link(file, m[2])
			check(t, err)
			entries = append(entries, entryPoint{file, m[1], m[2], shader.Code, shader})
		}
	}
	if len(entries) == 0 {
		t.Fatal("no entry points")
	}
	return entries
}

func TestFirefoxCompilesEveryShader(t *testing.T) {
	entries := entryPoints(t)
	var refusals []struct {
		Entry, Line int
		Message     string
	}
	empty := chrome.Upload("empty.html", []byte("<!doctype html>"))
	openFirefox(t, empty.URL, width, height, firefoxScript).eval(&refusals, `return compileEach(args[0])`, entries)
	for _, r := range refusals {
		e := entries[r.Entry]
		t.Errorf("%s of %s, at %s: %s", e.Name, e.File, e.shader.Locate(r.Line), r.Message)
	}
}

// firefoxMeanLevels is how far Firefox's picture may be from Chromium's, in 8-bit levels. The two adapters
// round and filter differently, which was measured at up to 2.2.
const firefoxMeanLevels = 3

// firefoxParticleLevels is the same for the mean colours of blocks in a cloud of particles. One pixel more or less of
// a vanishing mesh gives all later particles other sizes and lifetimes, so they cannot be compared one by one.
const firefoxParticleLevels = 5

func TestFirefoxReportsValidationErrors(t *testing.T) {
	empty := chrome.Upload("empty.html", []byte("<!doctype html>"))
	firefox := openFirefox(t, empty.URL, width, height)
	firefox.eval(nil, `
		const device = await (await navigator.gpu.requestAdapter()).requestDevice();
		const reported = new Promise(resolve => device.addEventListener("uncapturederror", resolve));
		device.createBuffer({size: 4, usage: 0});
		device.queue.submit([]);
		await reported`)
	if len(firefox.page.Faults()) == 0 {
		t.Error("a buffer with no usage was not reported as a fault")
	}
}

// The golden images are Chromium's pictures.
func TestFirefoxDrawsEveryPresetAsChromiumDoes(t *testing.T) {
	firefox := openFirefox(t, chrome.URL("/embed.html#preset=blank"), width, height, firefoxScript)
	check(t, firefox.page.Ready())
	for _, preset := range presetNames() {
		t.Run(preset, func(t *testing.T) {
			var captured []byte
			check(t, firefox.page.Eval(&captured, `
				await el.load(JSON.parse(args[0]));
				await el.step(1);
				return harness.base64(await el.capture())`, presetShot(t, preset)))
			firefoxDriver{t, firefox.page}.wantNoFaults()
			wantCloseToGolden(t, preset, captured)
		})
	}
}

func wantCloseToGolden(t *testing.T, preset string, captured []byte) {
	t.Helper()
	stored, err := os.ReadFile(filepath.Join("testdata", "presets", preset+".png"))
	check(t, err)
	got := decodePicture(t, captured)
	golden := decodePicture(t, stored)
	for _, area := range readShots(t).Shots[preset].Noisy {
		b := area.Bounds
		bounds := image.Rect(b[0], b[1], b[2], b[3])
		d := meanDifference(cutIntoBlocks(got, bounds), cutIntoBlocks(golden, bounds))
		wantBetween(t, "the mean difference of blocks of particles", d, 0, firefoxParticleLevels)
	}
	wantBetween(t, "the mean difference, in levels", meanDifference(got, golden), 0, firefoxMeanLevels)
	if t.Failed() {
		kept := filepath.Join(os.TempDir(), "firn-firefox-"+preset+".png")
		check(t, os.WriteFile(kept, captured, 0o644))
		t.Logf("compare %s with the golden image", kept)
	}
}

// cutIntoBlocks removes an area from a picture, and returns the mean colour of each of its blocks of 8 × 8 pixels.
func cutIntoBlocks(p picture, area image.Rectangle) picture {
	const side = 8
	sums := map[image.Point][3]int{}
	for at, c := range p {
		if at.In(area) {
			sum := sums[at.Div(side)]
			sums[at.Div(side)] = [3]int{sum[0] + int(c.R), sum[1] + int(c.G), sum[2] + int(c.B)}
			delete(p, at)
		}
	}
	blocks := picture{}
	for at, sum := range sums {
		mean := func(channel int) uint8 { return uint8(sum[channel] / (side * side)) }
		blocks[at] = color.RGBA{R: mean(0), G: mean(1), B: mean(2)}
	}
	return blocks
}

// meanDifference compares two pictures, channel by channel.
func meanDifference(a, b picture) (sum float64) {
	for at, p := range b {
		q := a[at]
		sum += math.Abs(float64(p.R)-float64(q.R)) + math.Abs(float64(p.G)-float64(q.G)) + math.Abs(float64(p.B)-float64(q.B))
	}
	return sum / float64(3*len(b))
}
