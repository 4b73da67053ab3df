// Package mesh holds indexed triangle meshes and the pure functions that reshape them.
package mesh

import "firn/internal/geom"

// Mesh is a triangle list whose fronts wind anticlockwise. Every attribute but Positions may be nil;
// otherwise it has one entry a vertex.
type Mesh struct {
	Positions []geom.Vec3
	Normals   []geom.Vec3
	UVs       []geom.Vec2
	// Colors are linear. On ground, rgb is what lies under the snow and alpha is the share of the
	// full snow depth that lies here. On a built-in model, alpha is baked ambient visibility.
	Colors  []geom.Vec4
	Joints  [][4]uint16
	Weights []geom.Vec4
	Indices []uint32
}
