// Package meshlet cuts a mesh into small compact clusters that the GPU culls and tessellates whole.
package meshlet

import "firn/internal/geom"

// MaxTriangles is the most a meshlet holds: one for each thread of a workgroup.
const MaxTriangles = 64

// Meshlet is a run of triangles with a sphere around them.
type Meshlet struct {
	Center       geom.Vec3
	Radius       float32
	First, Count uint32 // in triangles
}
