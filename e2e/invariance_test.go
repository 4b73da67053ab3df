package e2e

import "testing"

// Where a browser ignores @invariant, two pipelines may round the same position differently.
func TestPicturesSurviveDepthErrors(t *testing.T) {
	const (
		stage = `{"preset": "blank", "quality": "low", "camera": {"position": [0, 1, 2], "target": [0, 1, 0]},
			"layers": {"snowfall": false, "spindrift": false, "powder": false, "chunks": false},
			"actors": [{"id": "skinned", "model": "walker", "position": [-0.9, 0, 0.2]}]}`
		pictured = `"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}`
	)
	el := loadHarsh(t, stage)
	steep := []vec3{{-1, 2, -0.3}, {1, 2, -0.3}, {-1, 0, 0.3}, {1, 0, 0.3}}
	ground := swatch{material: `{` + pictured + `}`, left: redTexel, right: greenTexel, corners: steep}
	el.openSwatch(ground, object{"as": "ground", "size": 2, "position": vec3{0, 0, -0.5}})
	cutout := swatch{material: `{"alphaMode": "MASK", ` + pictured + `}`, right: whiteTexel}
	el.openSwatch(cutout, object{"as": "actor", "size": 0.8, "position": vec3{0.3, 0.6, 0.4}})
	el.dissolve("skinned", 2, `"amount": 0.3, "particles": {"life": 0.1}`)
	el.skip(0.3) // the particles die

	el.step(1)
	exact := el.capture()
	for _, depthError := range []int{1, -1} {
		el.harden(object{"depthError": depthError})
		el.step(1)
		changed := count(channelDifference(exact, el.capture()), 48)
		t.Logf("depthError %d changes %d pixels", depthError, changed)
		wantBetween(t, "changed pixels", changed, 0, width*height/200)
	}
}

func TestBurningHerdSurvivesDepthErrors(t *testing.T) {
	var exactPixels, exactEmitted int
	for _, depthError := range []int{0, 1, -1} {
		el := loadHarsh(t, `{"preset": "blank", "quality": "low", "view": "mask", "herd": {"count": 200},
			"camera": {"position": [9, 3, 0], "target": [0, 0, 0]}}`)
		el.harden(object{"depthError": depthError})
		el.eval(nil, `
			await el.disintegrate("herd", {duration: 0.3, threshold: {point: [3, 0, 0]}});
			await el.seek(0.4);
			await el.step()`)
		if depthError == 0 {
			exactPixels = el.meshPixels()
			exactEmitted = el.emitted()
			continue
		}
		wantBetween(t, "the share of the herd's pixels", ratio(el.meshPixels(), exactPixels), 0.97, 1.03)
		wantBetween(t, "the share of its particles", ratio(el.emitted(), exactEmitted), 0.9, 1.1)
	}
}
