package render

import (
	"errors"

	"firn/internal/geom"
	"firn/internal/render/scatter"
	"firn/particles"
	"firn/snow"
)

// Each read-back blocks until the GPU has caught up. No frame makes one.

// Stats describes the last frame.
type Stats struct {
	GPUBytes   int                `json:"gpuBytes"`
	GPUMs      float64            `json:"gpuMs"`      // from the first pass's start to the last one's end
	Passes     map[string]float64 `json:"passes"`     // milliseconds, by label
	Categories map[string]string  `json:"categories"` // of the same labels, as the inspector groups them
	snow.Counts
	Particles particles.Counts    `json:"particles"`
	Plants    scatter.PlantCounts `json:"plants"`
}

// SetTiming starts or stops timing the passes, for [Stats]. It does not block.
func (r *Renderer) SetTiming(on bool) { r.ctx.SetTiming(on) }

// AwaitsTimedFrame reports whether timing is on, and no frame has been timed yet. It does not block.
func (r *Renderer) AwaitsTimedFrame() bool { return r.ctx.AwaitsTimedFrame() }

// Stats returns the figures of the last frame.
func (r *Renderer) Stats() (Stats, error) {
	s := Stats{GPUBytes: r.ctx.Bytes(), Passes: map[string]float64{}, Categories: map[string]string{}}
	timings, total, errTimings := r.ctx.Timings()
	s.GPUMs = total
	for label, t := range timings {
		s.Passes[label] = t.Milliseconds
		s.Categories[label] = string(t.Category)
	}
	var errGround, errMatter, errPlants, errGrass error
	s.Counts, errGround = r.tessellator.Counts()
	if r.matter != nil {
		s.Particles, errMatter = r.matter.Counts()
	}
	if r.plants != nil {
		s.Plants, errPlants = r.plants.Counts()
	}
	if r.grass != nil {
		s.Plants.Blades, errGrass = r.grass.Count()
	}
	return s, errors.Join(errTimings, errGround, errMatter, errPlants, errGrass)
}

// Displacement returns how far the top layer of snow has moved up at a point.
func (r *Renderer) Displacement(x, z float32) (float32, error) {
	if r.frame.Plan.Ground.Rigid {
		return 0, nil
	}
	return r.field.Displacement(geom.Vec2{x, z})
}

// GroundMesh returns the ground's triangles of the last frame.
func (r *Renderer) GroundMesh() (positions []float32, indices []uint32, err error) {
	return r.tessellator.Mesh()
}

// Capture returns the last frame as rows of RGBA bytes, from the top.
func (r *Renderer) Capture() (rgba []byte, width, height int, err error) {
	screen := r.frame.Screen
	rgba, err = screen.Image.Read(4)
	if r.ctx.Device.Info.Format == "bgra8unorm" {
		for i := 0; i < len(rgba); i += 4 {
			rgba[i], rgba[i+2] = rgba[i+2], rgba[i]
		}
	}
	width, height = screen.OutputSize()
	return rgba, width, height, err
}
