package sim

// Scenes are composed for a wide picture, with a vertical field of view. An upright picture would crop their sides, so
// it gets a wider field of view and less sideways shift. Neither moves the focus, so the tracks are the same.

import "firn/internal/geom"

// maxPortraitFOV is in degrees. Beyond it the top and bottom of the picture look stretched.
const maxPortraitFOV = 90

// SetAspect frames the camera for a picture of a width divided by its height.
func (s *Sim) SetAspect(aspect float32) {
	narrowing := max(1-aspect, 0)
	if narrowing == s.narrowing {
		return
	}
	s.narrowing = narrowing
	s.updateStageCamera()
	s.Stage.LastCamera = s.Stage.Camera
}

// framing returns the camera's vertical field of view, in degrees, and its shift, for the picture's shape.
func (s *Sim) framing() (fov, shift float32) {
	c := &s.scene.Camera
	if s.narrowing == 0 {
		return c.FOV, c.Shift
	}
	aspect := 1 - s.narrowing

	// Dividing tan(fov / 2) by the aspect would keep the picture's central square in view. The exponents about that
	// were tuned by eye on the presets at 1:2. A player is narrow, and a still life is a little wider than the square.
	fourthRoot := geom.Sqrt(geom.Sqrt(aspect))
	zoom := aspect * fourthRoot
	if s.player != nil && c.Position == nil {
		zoom = aspect / fourthRoot
	}
	half := geom.Radians(c.FOV) / 2
	widened := 2 * degrees(geom.Atan2(geom.Sin(half), zoom*geom.Cos(half)))
	return max(c.FOV, min(widened, maxPortraitFOV)), c.Shift * aspect
}
