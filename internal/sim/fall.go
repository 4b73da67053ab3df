package sim

import (
	"firn/internal/geom"
	"firn/internal/stage"
)

const gravity = 9.81 // m/s²

// fall is a body's drop onto the place where it enters.
type fall struct {
	height, speed float32
	pose          []geom.Mat4
}

// step falls for a tick, and throws up snow on landing.
func (f *fall) step(at geom.Vec2, t *terrain, out *stage.Stage) {
	f.speed += gravity * dt
	if f.height -= f.speed * dt; f.height > 0 {
		return
	}
	const splashes = 6
	for i := range splashes {
		way := direction(geom.Radians(float32(i * 360 / splashes)))
		out.Footfalls = append(out.Footfalls, stage.Footfall{
			Position: t.lift(at.Add(way.Mul(0.3))), Velocity: way.Mul(f.speed / 3).AtHeight(0), Strength: 1.5,
		})
	}
}

// raise returns a pose on the ground as it is at the present height.
func (f *fall) raise(pose []geom.Mat4) []geom.Mat4 {
	if f.height <= 0 {
		return pose
	}
	f.pose = f.pose[:0]
	for _, joint := range pose {
		f.pose = append(f.pose, geom.Translate(geom.Vec3{0, f.height, 0}).Mul(joint))
	}
	return f.pose
}
