package actor

import (
	"math"

	"firn/gpu"
	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/render/frame"
	"firn/internal/simplify"
)

// The error that a level of detail (LOD) may have.
const (
	// maxPixelError is for the camera. It is too little for a switch to show.
	maxPixelError = 0.5
	// maxCarveError is in metres: a tenth of the snow field's finest texel. It depends on neither the camera nor
	// the quality, so a scene leaves the same tracks everywhere.
	maxCarveError = 0.0025
)

// A mesh of up to this many triangles is cheap, and carves in full.
const maxFullCarver = 10_000

// Level is one LOD of a [Mesh]. Level 0 is the full mesh.
type Level struct {
	Error      float32 // in the model's units
	Indices    *gpu.Buffer
	IndexCount int

	partStarts []int // among the indices: where each part starts, and then where the last ends
	// How many entries at the front of the skinning order, and of the cloth's, hold every vertex that it uses.
	vertices, clothVertices int
}

// levelsOf returns all of a model's levels, the full mesh first.
func levelsOf(m *model.Model) []simplify.Level {
	var full simplify.Level
	var firstVertex uint32
	for _, p := range m.Parts {
		for _, v := range p.Mesh.Indices {
			full.Indices = append(full.Indices, firstVertex+v)
		}
		full.PartEnds = append(full.PartEnds, len(full.Indices))
		firstVertex += uint32(len(p.Mesh.Positions))
	}
	if m.LODs == nil {
		return []simplify.Level{full}
	}
	return append([]simplify.Level{full}, m.LODs.Levels...)
}

// skinningOrder lists the vertices below a limit by the coarsest level that uses each, so that a level needs only
// a prefix of the list. It also returns the length of each level's prefix.
func skinningOrder(levels []simplify.Level, limit int) (order []uint32, prefixes []int) {
	coarsest := make([]uint8, limit)
	for i, level := range levels[1:] {
		for _, v := range level.Indices {
			if int(v) < limit {
				coarsest[v] = uint8(1 + i)
			}
		}
	}
	order = make([]uint32, 0, limit)
	prefixes = make([]int, len(levels))
	for i := len(levels) - 1; i >= 0; i-- {
		for v, level := range coarsest {
			if int(level) == i {
				order = append(order, uint32(v))
			}
		}
		prefixes[i] = len(order)
	}
	return order, prefixes
}

// Coarsest returns the coarsest level whose error is within a tolerance, in the model's units.
func (m *Mesh) Coarsest(tolerance float32) (level int) {
	for level+1 < len(m.Levels) && m.Levels[level+1].Error < tolerance {
		level++
	}
	return level
}

// levelWithin returns an actor's coarsest level whose error is within some metres.
func (a *actor) levelWithin(metres float32) int {
	return a.model.Coarsest(metres / a.scale())
}

// scale returns the metres in one of the model's units.
func (a *actor) scale() float32 {
	if lods := a.model.source.LODs; lods != nil {
		return lods.Scale(a.Pose)
	}
	return 1
}

// carveLevel returns the level that presses into the snow.
func (a *actor) carveLevel() int {
	if a.model.Levels[0].IndexCount <= 3*maxFullCarver {
		return 0
	}
	return a.levelWithin(maxCarveError)
}

// toleranceIn returns the metres of error that a view would not show in an actor.
func (a *actor) toleranceIn(f *frame.Frame, view *frame.View) float32 {
	if a.drawnDissolving && a.Dissolve.Image != nil {
		return 0 // the threshold image reads UVs, which the levels keep only where a material does
	}
	if !view.IsCamera {
		return view.Texel
	}
	camera := f.Camera.Constants()
	pixel := nearestDepth(a.Bounds, camera.Eye, camera.Forward) / camera.Focal // metres
	return min(maxPixelError*pixel, a.shadingTolerance(pixel))
}

// shadingTolerance returns the metres of error that keep a simple shape's shading, at some metres a pixel. A rock
// holds its outline with a few dozen triangles, but its facets blur, and so few triangles cost nothing.
func (a *actor) shadingTolerance(pixel float32) float32 {
	const (
		cheapTriangles    = 1000
		pixelsPerTriangle = 4 // one 2 × 2 quad
	)
	across := a.Bounds.Size().Len() / pixel
	wanted := min(across*across/pixelsPerTriangle, cheapTriangles)
	for _, level := range a.model.Levels[1:] {
		if float32(level.IndexCount) < 3*wanted {
			return level.Error * a.scale()
		}
	}
	return math.MaxFloat32
}

// nearestDepth returns the least view depth of a box, or 0 if it reaches behind the eye.
func nearestDepth(box geom.Box, eye, forward geom.Vec3) float32 {
	depth := box.Center().Sub(eye).Dot(forward)
	for axis, side := range box.Size() {
		depth -= geom.Abs(forward[axis]) * side / 2
	}
	return max(depth, 0)
}
