package sim

import "firn/internal/scene"

// maxCastTriangles bounds the actors from files together. Each is skinned into buffers of its own.
const maxCastTriangles = 16_000_000

// checkCrowd refuses actors that could each enter, but are too much together.
func (l *Library) checkCrowd(cast []*scene.Actor) error {
	triangles := 0
	for _, a := range cast {
		if asset := l.Asset(a.File); asset != nil {
			triangles += asset.Triangles
		}
	}
	if triangles > maxCastTriangles {
		return scene.Errorf(scene.TooLarge, "the actors would have %d triangles; the limit is %d", triangles, maxCastTriangles)
	}
	return nil
}
