package sim

import (
	"math"

	"firn/internal/geom"
	"firn/internal/scene"
	"firn/internal/stage"
)

const (
	followRate = 5    // per second, at which the camera's aim catches up with the player
	orbitRate  = 18   // per second, at which it comes round to a new orbit
	headroom   = 0.35 // metres between an orbiting camera and the snow, enough to clear a rim

	// A standing camera centres the field this many metres ahead of itself, plus its height.
	// More, and a track 15 m behind it would leave the window.
	focusLead = 6
)

// camera is the part of the view that lags, so that it moves smoothly.
type camera struct {
	aim    geom.Vec3
	offset geom.Vec3 // from the aim to the eye
}

// Cut shows a change to the camera's settings at once. The lag behind the player remains.
func (s *Sim) Cut() {
	s.camera.offset = offsetOf(s.scene.Orbit)
	if s.player == nil {
		s.camera.aim = s.subject()
	}
	s.frame()
	s.Stage.LastCamera = s.Stage.Camera
}

// Orbit turns the camera about what it looks at, in degrees, and multiplies its distance.
func (s *Sim) Orbit(heading, pitch, zoom float32) {
	turn := func(o scene.Orbit) scene.Orbit {
		wrapped := float32(math.Mod(float64(o.Heading+heading), 360))
		return scene.Orbit{Heading: wrapped, Pitch: o.Pitch + pitch, Distance: o.Distance * zoom}.Clamp()
	}
	if c := &s.scene.Camera; c.Position != nil {
		c.Position = new(c.Target.Add(offsetOf(turn(orbitOf(c.Position.Sub(c.Target))))))
	} else {
		s.scene.Orbit = turn(s.scene.Orbit)
	}
}

// Facing returns the camera's heading in degrees, as it will be once it has come round.
func (s *Sim) Facing() float32 {
	if c := &s.scene.Camera; c.Position != nil {
		return orbitOf(c.Position.Sub(c.Target)).Heading + 180
	}
	return s.scene.Orbit.Heading + 180
}

func (s *Sim) follow() {
	c := &s.camera
	c.aim = c.aim.Lerp(s.subject(), followRate*dt)
	c.offset = c.offset.Lerp(offsetOf(s.scene.Orbit), orbitRate*dt)
	s.Stage.LastCamera = s.Stage.Camera
	s.frame()
}

func (s *Sim) subject() geom.Vec3 {
	if p := s.player; p != nil {
		return p.mover.Position().Add(geom.Vec3{0, p.eye, 0})
	}
	return s.scene.Camera.Target
}

// frame sets the stage's camera and focus. An orbiting camera's focus ignores the orbit, so
// looking around, which is not recorded, cannot change which tracks are kept.
func (s *Sim) frame() {
	st, c := &s.Stage, &s.scene.Camera
	if c.Position != nil {
		ahead := c.Target.Sub(*c.Position)
		lead := focusLead + geom.Abs(ahead[1])
		st.Camera = stage.Camera{Position: *c.Position, Target: c.Target, FOV: c.FOV}
		st.Focus = c.Position.XZ().Add(ahead.XZ().Mul(lead / max(ahead.XZ().Len(), lead)))
		return
	}
	target := s.camera.aim.Add(geom.Vec3{0, c.Shift, 0}.Cross(s.camera.offset))
	eye := target.Add(s.camera.offset)
	if top, ok := st.Ground.Surface.Top(eye[0], eye[2]); ok {
		eye[1] = max(eye[1], top+headroom)
	}
	st.Camera = stage.Camera{Position: eye, Target: target, FOV: c.FOV}
	st.Focus = s.camera.aim.XZ()
}

func offsetOf(o scene.Orbit) geom.Vec3 {
	pitch := geom.Radians(o.Pitch)
	return direction(geom.Radians(o.Heading)).Mul(geom.Cos(pitch)).AtHeight(geom.Sin(pitch)).Mul(o.Distance)
}

func orbitOf(offset geom.Vec3) scene.Orbit {
	pitch := geom.Atan2(offset[1], offset.XZ().Len())
	return scene.Orbit{Heading: degrees(headingOf(offset.XZ())), Pitch: degrees(pitch), Distance: offset.Len()}
}

func degrees(radians float32) float32 { return radians * (180 / math.Pi) }
