// Package caster is how the renderer asks package snow for one part of the ground, as a shadow map needs.
package caster

import (
	"firn/internal/geom"
	"firn/internal/pass"
)

// Part is a part of the ground.
type Part int

// The parts. Base, less Patches, plus Tessellated is the ground with its tracks.
const (
	Base        Part = iota // the base mesh, undivided and undisplaced
	Patches                 // those of its triangles that this frame has tessellated
	Tessellated             // what they became
	Plain                   // the rest of what the camera sees
)

// Draw is a draw with an open pass's pipeline.
type Draw struct {
	Pass pass.Render
	Part Part
	// Frustum culls the meshlets of Base. Its normals have unit length and face inward.
	Frustum [5]geom.Vec4
}
