package e2e

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"testing"

	"firn/internal/abi"
	"firn/internal/geom"
)

// frontCamera is the camera of [maskScene], and pixelPitch the metres that its pixels cover at z = 0:
// twice the distance times the tangent of half the field of view, over the rows.
var frontCamera = camera{vec3{0, 0.6, 3}, vec3{0, 0.6, 0}}

const pixelPitch = 2 * 3 * 0.46631 / height

// card is an upright rectangle that faces +z, from its lower left corner.
func card(corner vec3, size vec2, cells int) surface {
	return sheet(cells, cells, func(i, j int) vec3 {
		return corner.Add(vec3{size[0] * float32(i) / float32(cells), size[1] * (1 - float32(j)/float32(cells)), 0})
	})
}

// poster is a card 2 m wide and 1 m high, in the middle of the view from [frontCamera].
func poster(z float32, cells int) surface { return card(vec3{-1, 0.3, z}, vec2{2, 1}, cells) }

// openActor opens a surface as an actor, and returns its id.
func (el element) openActor(s surface) string {
	el.t.Helper()
	return el.openSurface(s, noSeams, "actor").ID
}

// dissolve calls disintegrate with options, given as a format for the keys of a JSON object, and then steps.
// By default the actor freezes at once.
func (el element) dissolve(id string, ticks int, format string, args ...any) {
	el.t.Helper()
	options := object{"effect": "freeze", "duration": 0}
	check(el.t, json.Unmarshal(fmt.Appendf(nil, "{"+format+"}", args...), &options))
	el.eval(nil, `
		await el.disintegrate(args[0], args[1]);
		await el.step(args[2])`, id, options, ticks)
}

func (el element) emitted() int { return el.stats().Particles.Emitted }

func (el element) meshPixels() int { return len(el.capture().where(actorColor)) }

func ratio(a, b int) float64 { return float64(a) / float64(b) }

func TestEachVanishingPixelEmitsOnce(t *testing.T) {
	el := load(t, maskScene(""))
	id := el.openActor(slices.Concat(poster(0, 1), poster(0, 3)))
	whole := el.meshPixels()
	el.dissolve(id, 4, `"amount": 0.5, "duration": 0.05, "particles": {"life": 0.1}`)
	el.skip(0.3) // the particles die, and leave the mesh to be counted
	vanished := whole - el.meshPixels()
	wantBetween(t, "share that vanished", ratio(vanished, whole), 0.3, 0.7)
	wantBetween(t, "particles for a vanished pixel", ratio(el.emitted(), vanished), 0.99, 1.01)

	var emitted [2]int
	for i, z := range []float32{0, -3} {
		el = load(t, maskScene(""))
		el.dissolve(el.openActor(slices.Concat(poster(z-0.05, 1), poster(z, 1))), 2, "")
		emitted[i] = el.emitted()
	}
	wantBetween(t, "particles for a pixel of two layers", ratio(emitted[0], whole), 0.99, 1.01)
	wantBetween(t, "share at twice the distance", ratio(emitted[1], emitted[0]), 0.23, 0.27)
}

func TestLeadEmitsMore(t *testing.T) {
	el := load(t, maskScene(""))
	id := el.openActor(poster(0, 1))
	whole := el.meshPixels()
	el.dissolve(id, 6, `"duration": 0.0833, "lead": 0.2, "threshold": {"direction": [1, 0, 0]}`)
	// The lead is one tick's worth, so all but the first fifth emits twice.
	wantBetween(t, "particles for a pixel", ratio(el.emitted(), whole), 1.7, 1.9)
}

func TestScriptDrivesTheAmount(t *testing.T) {
	el := load(t, maskScene(""))
	id := el.openActor(poster(0, 1))
	whole := el.meshPixels()
	for _, amount := range []float32{0, 0.3, 0.6, 1, 1, 1, 0.75, 0.75} {
		el.dissolve(id, 1, `"amount": %g, "threshold": {"direction": [1, 0, 0]}, "particles": {"life": 0.1}`, amount)
	}
	el.skip(0.3)
	wantBetween(t, "particles for a pixel", ratio(el.emitted(), whole), 0.99, 1.01)
	wantBetween(t, "share that came back", ratio(el.meshPixels(), whole), 0.23, 0.27)
}

func TestHiddenSurfacesEmitAtTheSameDensity(t *testing.T) {
	el := load(t, maskScene(""))
	el.openActor(card(vec3{0, 0.1, 0.3}, vec2{1.5, 1.5}, 1)) // hides the right half
	el.dissolve(el.openActor(poster(0, 1)), 7, `"duration": 0.1, "particles": {"hidden": true}`)
	var halves [2]int
	for _, p := range el.particles("matter") {
		halves[int(geom.Clamp(p.Position[0]+1, 0, 1))]++
	}
	wantBetween(t, "particles for a pixel in view", float64(halves[0])*pixelPitch*pixelPitch, 0.95, 1.05)
	wantBetween(t, "hidden particles for each in view", ratio(halves[1], halves[0]), 0.88, 1.12)
}

func TestEightMeshesShareTheBudget(t *testing.T) {
	const side = 512
	const pitch = pixelPitch * height / 512.0
	page, err := chrome.Open(chrome.URL("/embed.html#preset=patch"), side, side)
	check(t, err)
	defer page.Close()
	check(t, page.Ready())
	el := element{t, page}
	defer el.wantNoFaults()
	el.eval(nil, `await el.load({
		preset: "blank", view: "mask", quality: "low", camera: {position: [0, 2, 3], target: [0, 2, 0]}})`)

	edges := []float32{-1.4, -1.25, -1.05, -0.8, -0.5, -0.15, 0.25, 0.75, 1.4}
	var ids []string
	for i, left := range edges[:8] {
		ids = append(ids, el.openActor(card(vec3{left, 0.6, 0}, vec2{edges[i+1] - left, 2.8}, 1)))
	}
	setAll := func(amount int) {
		el.eval(nil, `
			for (const id of args[0]) await el.disintegrate(id, {effect: "freeze", duration: 0, amount: args[1]});
			await el.step()`, ids, amount)
	}
	setAll(1)
	counts := el.stats().Particles
	wantBetween(t, "emitted", counts.Emitted, abi.EmissionSize*95/100, abi.EmissionSize)
	wantBetween(t, "emitted and dropped, for a pixel", ratio(counts.Emitted+counts.Dropped, side*side), 0.99, 1)

	var shares [8]int
	var covered float32
	for _, p := range el.particles("matter") {
		shares[p.State&0xff]++
		covered += 4 * p.Radius * p.Radius / (pitch * pitch)
	}
	for i, n := range shares {
		wantBetween(t, "share of "+ids[i], ratio(n, counts.Emitted)*2.8/float64(edges[i+1]-edges[i]), 0.93, 1.07)
	}
	wantBetween(t, "share of the picture that the grown particles cover", covered/(side*side), 0.97, 1.03)

	size := bufferLen[abi.PackedParticle](el, "matter particles")
	for range size / counts.Emitted {
		setAll(0)
		setAll(1)
	}
	el.step(1)
	counts = el.stats().Particles
	numbers := slices.Sorted(maps.Keys(el.particles("matter")))
	if counts.Emitted <= size || counts.Alive != size || len(numbers) != size || int(numbers[0]) != counts.Emitted-size {
		t.Errorf("a pool of %d has %+v, and lists %d from number %d", size, counts, len(numbers), numbers[0])
	}
}

// A fragment just under the snow marks a pixel that the ground owns, which has no emitter to give it a lifetime.
func TestAPixelOfTheGroundEmitsNothing(t *testing.T) {
	el := load(t, maskScene(""))
	el.update(`{"snow": {"depth": 0}}`)
	ground := el.heights(vec2{})[0]
	ramp := sheet(1, 1, func(i, j int) vec3 { // it rises out of the ground so gently that a wide band is just under it
		return vec3{2*float32(i) - 1, ground + 0.004*(float32(i)-0.5), 2*float32(j) - 1}
	})
	el.dissolve(el.openActor(ramp), 24, `"duration": 0.1, "particles": {"life": 0.1, "hidden": false}`)
	if counts := el.stats().Particles; counts.Emitted == 0 || counts.Alive != 0 {
		t.Errorf("of %d particles, %d outlive their lifetime", counts.Emitted, counts.Alive)
	}
}
