package particles

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/scene"
)

// thresholdOf returns the constants of actor/threshold.wgsl for an actor in a box. Mapped says that
// its model has texture coordinates.
func thresholdOf(e *effect, t *scene.Threshold, box geom.Box, mapped bool) abi.Dissolve {
	d := abi.Dissolve{Char: e.char, Ember: e.ember, Edge: e.edge, Noise: e.noise, Grain: e.grains / max(box.Size().Len(), 1e-3)}
	switch e.shape {
	case "noise":
		d.Noise = 1
	case "radius":
		point := box.Center().Add(geom.Vec3{0, 0.3 * box.Size()[1], 0})
		prefer(&point, t.Point)
		var reach geom.Vec3
		for i := range reach {
			reach[i] = max(box.Max[i]-point[i], point[i]-box.Min[i])
		}
		// A model seldom fills the corners of its box.
		d.Shape, d.ShapeFromWorld = abi.ShapeRadius, geom.Scale(1/max(0.85*reach.Len(), 1e-3)).Mul(geom.Translate(point.Mul(-1)))
	case "image":
		way := geom.Vec3{0, 0, -1}
		prefer(&way, t.Direction)
		d.Shape, d.ShapeFromWorld = abi.ShapeCastImage, across(box, way)
		if mapped && t.Direction == nil {
			d.Shape = abi.ShapeImage
		}
	default:
		d.Shape, d.ShapeFromWorld = abi.ShapeSweep, across(box, e.direction)
	}
	return d
}

// across returns the map that takes a box to the unit cube, with x along a direction, and y and z
// down and to the right for someone who looks that way.
func across(box geom.Box, way geom.Vec3) geom.Mat4 {
	if way.Len() == 0 {
		way = geom.Vec3{0, -1, 0}
	}
	way = way.Normalize()
	right := geom.Vec3{1, 0, 0}
	if way.XZ().Len() > 1e-3 {
		right = geom.Vec3{-way[2], 0, way[0]}.Normalize()
	}
	m := geom.Mat4{15: 1}
	for row, axis := range [...]geom.Vec3{way, way.Cross(right), right} {
		span := float32(1e-6)
		for i, side := range box.Size() {
			span += geom.Abs(axis[i]) * side
		}
		m[row], m[4+row], m[8+row], m[12+row] = axis[0]/span, axis[1]/span, axis[2]/span, 0.5-axis.Dot(box.Center())/span
	}
	return m
}
