package sim

import (
	"math"

	"firn/internal/geom"
	"firn/internal/scene"
	"firn/internal/stage"
)

const (
	// Rates of exponential smoothing, per second, tuned by eye.
	targetSmoothing = 5  // the camera trails the player a little
	orbitSmoothing  = 18 // and answers a drag almost at once

	// eyeClearance is the least height of an orbiting camera above the snow: enough to clear the rim of a track.
	eyeClearance = 0.35

	// A fixed camera puts the focus this far ahead of itself, plus its height above its target.
	// With more, a track 15 m behind it would leave the deformation field's window.
	focusLead = 6
)

// followCamera is the smoothed state of the orbiting camera. A scene that sets camera.position has a fixed camera
// instead.
type followCamera struct {
	target geom.Vec3
	offset geom.Vec3 // from the target to the eye
}

// Cut applies a change to the camera's settings at once, as a camera cut. The lag behind the player remains.
func (s *Sim) Cut() {
	s.camera.offset = orbitToOffset(s.scene.Orbit)
	if s.player == nil {
		s.camera.target = s.cameraSubject()
	}
	s.updateStageCamera()
	s.Stage.LastCamera = s.Stage.Camera
}

// Orbit turns the camera about its target, in degrees, and multiplies its distance by zoom.
func (s *Sim) Orbit(heading, pitch, zoom float32) {
	turn := func(o scene.Orbit) scene.Orbit {
		wrapped := float32(math.Mod(float64(o.Heading+heading), 360))
		return scene.Orbit{Heading: wrapped, Pitch: o.Pitch + pitch, Distance: o.Distance * zoom}.Clamp()
	}
	if c := &s.scene.Camera; c.Position != nil {
		orbit := turn(offsetToOrbit(c.Position.Sub(c.Target)))
		c.Position = new(c.Target.Add(orbitToOffset(orbit)))
		s.diverged = true
	} else {
		s.scene.Orbit = turn(s.scene.Orbit)
	}
}

// Facing returns the heading in which the camera looks, in degrees, without smoothing.
func (s *Sim) Facing() float32 {
	if c := &s.scene.Camera; c.Position != nil {
		return offsetToOrbit(c.Position.Sub(c.Target)).Heading + 180
	}
	return s.scene.Orbit.Heading + 180
}

func (s *Sim) stepCamera() {
	c := &s.camera
	c.target = c.target.Lerp(s.cameraSubject(), targetSmoothing*dt)
	c.offset = c.offset.Lerp(orbitToOffset(s.scene.Orbit), orbitSmoothing*dt)
	s.Stage.LastCamera = s.Stage.Camera
	s.updateStageCamera()
}

// cameraSubject returns the point that an orbiting camera follows.
func (s *Sim) cameraSubject() geom.Vec3 {
	if p := s.player; p != nil {
		return p.controller.Position().Add(geom.Vec3{0, p.cameraHeight, 0})
	}
	return s.scene.Camera.Target
}

// updateStageCamera sets the stage's camera and focus.
func (s *Sim) updateStageCamera() {
	st := &s.Stage
	c := &s.scene.Camera
	fov, shift := s.framing()
	if c.Position != nil {
		toTarget := c.Target.Sub(*c.Position)
		lead := focusLead + geom.Abs(toTarget[1])
		toFocus := toTarget.XZ().Mul(lead / max(toTarget.XZ().Len(), lead))
		st.Camera = stage.Camera{Position: *c.Position, Target: c.Target, FOV: fov}
		st.Focus = c.Position.XZ().Add(toFocus)
		return
	}
	sideways := geom.Vec3{0, shift, 0}.Cross(s.camera.offset)
	target := s.camera.target.Add(sideways)
	eye := target.Add(s.camera.offset)
	if top, ok := st.Ground.Surface.Top(eye[0], eye[2]); ok {
		eye[1] = max(eye[1], top+eyeClearance)
	}
	st.Camera = stage.Camera{Position: eye, Target: target, FOV: fov}
	// The focus ignores the orbit. Looking around is not recorded, so it must not change which tracks are kept.
	st.Focus = s.camera.target.XZ()
}

// initialFocus returns where a scene's focus starts, before there is a Sim.
func initialFocus(sc *scene.Scene) geom.Vec2 {
	for i := range sc.Actors {
		if a := &sc.Actors[i]; a.Player {
			r := newRoute(a, 0)
			return r.position()
		}
	}
	return sc.Camera.Target.XZ()
}

// orbitToOffset converts spherical coordinates to the vector from the target to the eye.
func orbitToOffset(o scene.Orbit) geom.Vec3 {
	pitch := geom.Radians(o.Pitch)
	horizontal := direction(geom.Radians(o.Heading)).Mul(geom.Cos(pitch))
	return horizontal.AtHeight(geom.Sin(pitch)).Mul(o.Distance)
}

func offsetToOrbit(offset geom.Vec3) scene.Orbit {
	pitch := geom.Atan2(offset[1], offset.XZ().Len())
	return scene.Orbit{Heading: degrees(headingOf(offset.XZ())), Pitch: degrees(pitch), Distance: offset.Len()}
}
