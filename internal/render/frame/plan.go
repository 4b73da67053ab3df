package frame

import (
	"cmp"

	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/stage"
	"firn/particles"
)

// Plan is everything about a stage that decides which resources and pipelines exist. While it stays
// the same, a frame creates nothing. The zero plan has nothing.
type Plan struct {
	Width, Height int     // of the finished picture
	RenderScale   float32 // the share of them that is shaded
	Quality       Quality
	View          string // the scene's key: "lit", "plain", "wireframe"...
	Deferred      bool   // the view is drawn through the G-buffer

	Ground       *stage.Ground
	PlantSeed    int // of a streamed ground
	MaxTriangles int // of the tessellator
	MaxVertices  int // likewise, or 0 for as many as MaxTriangles needs
	Props        bool
	Herd         *stage.Herd

	// OcclusionCulling has the ground drawn first, and all else culled against its depth.
	OcclusionCulling bool

	// The ground's layers.
	Sand, Marks, Debris, Stamps bool
	// The particle pools: kicked-up chunks, what is in the air, and disintegration.
	Chunks, Air, Matter bool
	// Light and post-processing.
	Shadows, ContactShadows, Occlusion, Probes, Shafts, TAA, Bloom bool
	Fog, Clouds, Aurora                                            bool
}

// PlanFor returns the plan for drawing a stage at a size in pixels.
func PlanFor(st *stage.Stage, width, height int) Plan {
	s := st.Settings
	p := Plan{
		Width:        width,
		Height:       height,
		RenderScale:  1,
		Quality:      qualityOf(st),
		View:         s.View,
		Ground:       st.Ground,
		MaxTriangles: s.Tessellation.MaxTriangles,
		Props:        len(st.Props) > 0,
		Herd:         st.Herd,
		Sand:         s.Snow.Material == "sand",
		Stamps:       st.Stamped,
		Matter:       st.Dissolves,
	}
	p.Quality.fitShadows(height)
	p.Deferred = p.Detailed() || s.View == "mask"
	if s.Tessellation.Cull && s.Tessellation.Fixed == nil {
		p.MaxVertices = p.Quality.Vertices
	}
	if p.Streamed() {
		p.PlantSeed = s.Seed
	}

	groundFirst := p.DeferredGround() || !p.Deferred && (p.Props || p.Streamed())
	p.OcclusionCulling = s.Streaming.OcclusionCulling && st.Ground.Solid && groundFirst

	layers := &s.Layers
	if p.Detailed() && !st.Ground.Rigid {
		p.Marks = layers.Marks
		p.Debris = layers.Debris && s.Debris.Density > 0 && !p.Sand
		p.Chunks = layers.Chunks && st.HasFootfalls && !p.Sand
	}
	if !p.Lit() {
		return p
	}
	powder := layers.Powder && st.HasFootfalls
	snowfall := layers.Snowfall && s.Weather.Snowfall > 0
	spindrift := layers.Spindrift && particles.Drifts(st)
	p.Air = powder || snowfall || spindrift

	lighting := &s.Lighting
	p.Shadows = lighting.Shadows
	p.ContactShadows = lighting.ContactShadows
	p.Occlusion = lighting.Occlusion
	p.Probes = p.Shadows && lighting.Probes
	p.Fog = s.Environment.Fog > 0
	p.Clouds = s.Environment.Clouds > 0
	p.Aurora = s.Environment.Aurora > 0
	p.Shafts = p.Shadows && p.Fog
	p.RenderScale = min(s.RenderScale, cmp.Or(st.RenderScale, 1))
	p.Quality.TAA = p.Quality.TAA || p.Upscaled() // the upscaler is TAA
	p.TAA = lighting.Antialiasing && p.Quality.TAA || p.Upscaled()
	p.Bloom = lighting.Bloom > 0
	return p
}

// Lit reports whether the view is the full picture, and not one for debugging.
func (p *Plan) Lit() bool { return p.View == "lit" }

// Detailed reports whether the view shows the ground's fine normals.
func (p *Plan) Detailed() bool { return p.Lit() || p.View == "normals" }

// Upscaled reports whether fewer pixels are shaded than shown.
func (p *Plan) Upscaled() bool { return p.RenderScale < 1 }

// Streamed reports whether the ground is a streamed terrain.
func (p *Plan) Streamed() bool { return p.Ground != nil && p.Ground.Land != nil }

// Lake reports whether there is a lake to draw.
func (p *Plan) Lake() bool { return p.Lit() && p.Ground.Lake != nil }

// MotionVectors reports whether any pass reads them.
func (p *Plan) MotionVectors() bool { return p.TAA }

// PackedGround reports whether the deferred ground's normals go to an 8-bit target, for want of gMotion.
func (p *Plan) PackedGround() bool { return p.DeferredGround() && !p.MotionVectors() }

// ShadowMask reports whether anything can hide the sun from a pixel.
func (p *Plan) ShadowMask() bool { return p.Shadows || p.ContactShadows }

// Overrides returns the values of the constants in wgsl/lib/shading.wgsl. Each combination is compiled
// anew, so these are only features that are long to compute and that a scene seldom switches.
func (p *Plan) Overrides() pass.Overrides {
	return pass.Overrides{
		"UPSCALED":      float64(abi.Bool(p.Upscaled())),
		"PACKED_TARGET": float64(abi.Bool(!p.Quality.TAA)),
		"PACKED_GROUND": float64(abi.Bool(p.PackedGround())),
		"HAS_FOG":       float64(abi.Bool(p.Fog)),
		"HAS_CLOUDS":    float64(abi.Bool(p.Clouds)),
		"HAS_AURORA":    float64(abi.Bool(p.Aurora)),
		"HAS_PROBES":    float64(abi.Bool(p.Probes)),
	}
}

// DeferredGround reports whether the ground's material runs in screen space. That has no room for UVs, and
// does not pay for a view with no material or for the single patch of a rigid ground.
func (p *Plan) DeferredGround() bool {
	return p.Detailed() && !p.Ground.Rigid && !p.Ground.HasUVs()
}
