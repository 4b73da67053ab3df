package stage

import (
	"firn/internal/geom"
	"firn/internal/scene"
)

// Herd is the course of a stream of creatures. Where each one is, only the GPU works out.
type Herd struct {
	Count    int
	Lanes    int
	Stations int         // in a lane, about a metre apart
	Course   []geom.Vec4 // lane by lane: the snow's top, and its cover or -1 off the ground
}

// Wave is a disintegration that spreads through the herd from a point.
type Wave struct {
	Look *scene.Disintegration
	From geom.Vec3
}
