package herd

import (
	"firn/internal/geom"
	"firn/internal/land"
	"firn/internal/stage"
)

// Lanes is how many creatures run abreast.
const Lanes = 20

// Lengths are in metres.
const (
	spacing   = 2.7 // between two creatures of a lane
	minLength = 56
	halfWidth = 7.5
	berth     = 0.6 // that a lane gives an obstacle
	swerve    = 7   // before an obstacle, where lanes begin to part
)

// Course lays lanes for count creatures over a ground. They pass the origin at a heading, in radians,
// and wind away on both sides of it.
func Course(count int, heading float32, ground stage.Surface, obstacles []land.Obstacle) *stage.Herd {
	half := max(int(float32(count)/Lanes*spacing), minLength) / 2
	h := &stage.Herd{Count: count, Stations: 2*half + 1}
	h.Course = make([]geom.Vec4, Lanes*h.Stations)
	for _, way := range [...]int{-1, 1} {
		var center geom.Vec2
		for i := range half + 1 {
			along := float32(way * i)
			angle := heading + geom.Smoothstep(20, 55, float32(i))*(0.6*geom.Cos(along/19)+0.45*geom.Cos(along/58))
			forward := geom.Vec2{geom.Sin(angle), geom.Cos(angle)}
			for lane := range Lanes {
				across := 2*float32(lane)/(Lanes-1) - 1
				// The stream swells and narrows, and frays at its edges.
				aside := halfWidth * across * (1 + 0.18*across*across*(1+geom.Sin(along/9+2*across)) - 0.12*geom.Cos(along/21))
				at := avoid(center.Add(geom.Vec2{forward[1], -forward[0]}.Mul(aside)), forward, obstacles)
				station := at.AtHeight(0).Vec4(-1)
				if top, cover, ok := ground.Snow(at[0], at[1]); ok {
					station = at.AtHeight(top).Vec4(cover)
				}
				h.Course[lane*h.Stations+half+way*i] = station
			}
			center = center.Add(forward.Mul(float32(way)))
		}
	}
	return h
}

// avoid moves a place sideways, so that lanes part around obstacles and keep their order.
func avoid(at, forward geom.Vec2, obstacles []land.Obstacle) geom.Vec2 {
	left := geom.Vec2{forward[1], -forward[0]}
	for _, o := range obstacles {
		from := at.Sub(o.Center)
		aside, room := from.Dot(left), (o.Radius+berth)*geom.Smoothstep(o.Radius+swerve, 0, geom.Abs(from.Dot(forward)))
		push := (geom.Sqrt(aside*aside+room*room) - geom.Abs(aside)) * geom.Smoothstep(2*halfWidth, halfWidth, geom.Abs(aside))
		if aside < 0 {
			push = -push
		}
		at = at.Add(left.Mul(push))
	}
	return at
}

// Crosses reports whether a herd runs over a place.
func Crosses(h *stage.Herd, at geom.Vec2) bool {
	const slack = 2 // metres: a ray through a creature meets the ground behind it
	for _, station := range h.Course {
		if station.Vec3().XZ().Sub(at).Len() < slack {
			return true
		}
	}
	return false
}
