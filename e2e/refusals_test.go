package e2e

import (
	"strings"
	"testing"
)

func TestRefusalsNameTheCauseAndChangeNothing(t *testing.T) {
	el := load(t, wholeGround)
	el.carve(stroke{vec2{-1, 0}, vec2{1, 0}, 0.3, 0.2})
	for call, cause := range map[string]string{
		`el.update({view: "sepia"})`:                       "view",
		`el.update({view: "mask", camera: {fov: 400}})`:    "fov",
		`el.load({tessellation: {maxTriangles: "lots"}})`:  "maxTriangles",
		`el.carve({from: [0, 0], to: [1, 1], radius: -1})`: "radius",
		`el.disintegrate("nobody")`:                        "nobody",
		`el.open([new File(["snow"], "notes.glb")])`:       "notes.glb",
	} {
		var got struct {
			Code, Message string
			Unchanged     bool
		}
		el.eval(&got, `
			const before = JSON.stringify(el.scene);
			const {code, message} = await (async () => `+call+`)().then(() => ({}), error => error);
			return {code, message, unchanged: JSON.stringify(el.scene) === before}`)
		if got.Code == "" || !strings.Contains(got.Message, cause) || !got.Unchanged {
			t.Errorf("%s gave %+v, want a refusal that names %q", call, got, cause)
		}
	}
	el.step(1)
	wantNear(t, "the trench", el.heights(vec2{})[0], -0.2, 0.02)
}
