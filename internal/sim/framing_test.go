package sim

import (
	"testing"

	"firn/internal/geom"
)

const phoneAspect = 380.0 / 760

// onScreen returns the screen point of a point of the world, in half heights from the picture's centre.
func onScreen(s *Sim, point geom.Vec3) geom.Vec2 {
	c := s.Stage.Camera
	inView := geom.LookAt(c.Position, c.Target).Direction(point.Sub(c.Position))
	half := geom.Radians(c.FOV / 2)
	return geom.Vec2{inView[0], inView[1]}.Mul(geom.Cos(half) / geom.Sin(half) / -inView[2])
}

func TestSubjectsFitAnUprightPhone(t *testing.T) {
	const halfWidth = 0.5 // of a figure with some room beside it, in metres
	for _, preset := range []string{"snowfield", "dunes", "wall", "lake", "ashes", "portal"} {
		s := start(t, new(Library), `{"preset": "`+preset+`"}`)
		s.SetAspect(phoneAspect)
		subject := s.player
		if subject == nil {
			subject = s.actors[0]
		}
		for _, side := range []float32{-halfWidth, halfWidth} {
			edge := subject.controller.Position().Add(geom.Vec3{side, 0.5, 0})
			if x := onScreen(s, edge)[0] / phoneAspect; geom.Abs(x) > 1 {
				t.Errorf("%s: a side of %s is at %.2f, outside the picture", preset, subject.ID, x)
			}
		}
	}
}

func TestFramingChangesOnlyAnUprightPicture(t *testing.T) {
	wide := start(t, &snowfield, `{}`)
	upright := start(t, &snowfield, `{}`)
	upright.SetAspect(phoneAspect)
	run(wide, 60)
	run(upright, 60)
	if upright.Stage.Focus != wide.Stage.Focus {
		t.Error("the focus moved, and with it the tracks that are kept")
	}
	finger := geom.Vec2{0.3, -0.6}
	_, _, ground := upright.Pick(finger)
	height, _ := upright.Stage.Ground.Surface.Top(ground[0], ground[1])
	if drawn := onScreen(upright, ground.AtHeight(height)); drawn.Sub(finger).Len() > 0.005 {
		t.Errorf("a touch at %v picks ground that is drawn at %v", finger, drawn)
	}
	for _, aspect := range []float32{1, 16.0 / 9} {
		if upright.SetAspect(aspect); upright.Stage.Camera != wide.Stage.Camera {
			t.Errorf("at an aspect of %v the camera is %v, want %v", aspect, upright.Stage.Camera, wide.Stage.Camera)
		}
	}
}
