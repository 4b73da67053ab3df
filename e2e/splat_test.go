package e2e

import (
	"image"
	"testing"

	"firn/internal/abi"
)

// triangleSprites returns how many of a pool's particles the last frame drew as triangles with a hard edge.
func (el element) triangleSprites(pool string) int {
	el.t.Helper()
	return int(readBuffer[abi.SpriteDraws](el, pool+" spriteDraws", 0, 1)[0].Grains.Vertices) / 3
}

func TestSmallParticlesAreSplattedAndLargeOnesAreTriangles(t *testing.T) {
	el := load(t, maskScene(""))
	id := el.openActor(poster(0, 1))
	whole := el.meshPixels()
	el.dissolve(id, 2, "")
	wantBetween(t, "pixels of particles", ratio(len(el.capture().where(particleColor)), whole), 1, 1.05)
	wantBetween(t, "share drawn as triangles", ratio(el.triangleSprites("matter"), whole), 0, 0.1)

	el.openActor(card(vec3{0, 0.1, 0.3}, vec2{1.5, 1.5}, 1)) // hides the right half
	el.dissolve(id, 1, "")
	wantBetween(t, "share seen past a card", ratio(len(el.capture().where(particleColor)), whole), 0.45, 0.55)
}

// Triangles are blended in the order of their list.
func TestGrainsAreListedInTheOrderOfBirth(t *testing.T) {
	el := load(t, maskScene(""))
	el.dissolve(el.openActor(poster(0, 1)), 14, `"effect": "ash", "particles": {"gravity": 30, "drag": 0, "push": 2}`)
	slots := readBuffer[uint32](el, "matter slotLists", 0, el.triangleSprites("matter"))
	wantBetween(t, "triangles", len(slots), 20, unbounded)
	for i := 1; i < len(slots); i++ {
		if slots[i] <= slots[i-1] {
			t.Fatalf("entry %d is slot %d, after %d", i, slots[i], slots[i-1])
		}
	}
}

// Under upscaling, splats go to a smaller layer of their own.
func TestSplatsKeepTheirPlaceUnderUpscaling(t *testing.T) {
	el := load(t, maskScene(hoveringSphere))
	silhouette := el.capture().where(actorColor)
	el.set("quality", "medium")
	el.set("renderScale", 0.5)
	el.set("view", "lit")
	el.dissolve("it", 3, `"particles": {"colors": [0, 0, 1], "ramp": [[1, 0, 0, 0]]}`)
	var red []image.Point
	for at, c := range el.capture() {
		if int(c.R) > int(c.G)+30 {
			red = append(red, at)
		}
	}
	wantBetween(t, "particles for a pixel", ratio(el.emitted(), len(silhouette)), 0.22, 0.28)
	wantBetween(t, "share drawn as triangles", ratio(el.triangleSprites("matter"), el.emitted()), 0, 0.1)
	wantBetween(t, "area over the sphere's", ratio(len(red), len(silhouette)), 0.85, 1.25)
	if len(red) == 0 {
		return
	}
	shift := centroid(red).Sub(centroid(silhouette))
	wantBetween(t, "pixels out of place", max(shift.X, -shift.X, shift.Y, -shift.Y), 0, 1)
}

// The noise is baked, and a change to its octaves or its filtering would change its histogram.
func TestNoiseThresholdsGoAtAnEvenRate(t *testing.T) {
	el := load(t, maskScene(""))
	id := el.openActor(poster(0, 1))
	whole := el.meshPixels()
	for _, amount := range []float64{0.1, 0.3, 0.5, 0.7, 0.9} {
		el.dissolve(id, 1, `"amount": %g, "threshold": {"shape": "noise", "grain": 0.05}`, amount)
		wantBetween(t, "share gone", ratio(el.emitted(), whole), amount-0.05, amount+0.05)
	}
}
