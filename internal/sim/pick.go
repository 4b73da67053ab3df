package sim

import (
	"math"

	"firn/internal/geom"
)

// Ground further than this from the focus, in metres, lies outside the field.
const pickReach = 24

// Pick looks through a point of the picture, measured right and up from its centre in half heights.
// It returns the id of the nearest actor there, if any, with the point on it, and the place on the
// ground, which is nil for the sky and for ground too far off to carve.
func (s *Sim) Pick(at geom.Vec2) (actor string, on geom.Vec3, ground *geom.Vec2) {
	c := s.Stage.Camera
	half := geom.Radians(c.FOV) / 2
	inView := geom.Vec3{at[0] * geom.Sin(half), at[1] * geom.Sin(half), -geom.Cos(half)}
	ray := geom.Ray{Origin: c.Position, Dir: geom.LookAt(c.Position, c.Target).Inverse().Direction(inView).Normalize()}

	nearest := float32(math.MaxFloat32)
	if t, ok := s.Stage.Ground.Surface.Raycast(ray.Origin, ray.Dir); ok {
		if p := ray.Origin.Add(ray.Dir.Mul(t)).XZ(); p.Sub(s.Stage.Focus).Len() < pickReach {
			ground = &p
		}
		nearest = t + s.scene.Snow.Depth // legs show in their own trench, under the undisplaced top
	}
	for _, a := range s.Stage.Actors {
		if a.Dissolve.Look != nil || !ray.Enters(a.Bounds, nearest) {
			continue
		}
		if t, ok := a.Model.Raycast(a.Pose, ray.Origin, ray.Dir); ok && t < nearest {
			actor, on, nearest = a.ID, ray.Origin.Add(ray.Dir.Mul(t)), t
		}
	}
	return actor, on, ground
}
