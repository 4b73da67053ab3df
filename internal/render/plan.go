package render

import (
	"firn/internal/abi"
	"firn/internal/stage"
	"firn/particles"
)

// quality is what a quality level changes. None of it is content.
type quality struct {
	fieldSize, markPage          int // texels on a side
	shadowSize, cascades         int
	shadowRays, occlusionSamples int
	temporal                     bool
	particles, air, clumps       int
	vertices                     int // that the tessellator may write for one view
	coarse                       int // how many times smaller than on the higher levels the occlusion and the tiling textures are
}

var (
	low = quality{
		fieldSize: 1024, markPage: 32, shadowSize: 768, cascades: 3, shadowRays: 4, occlusionSamples: 8,
		particles: 1 << 17, air: 1 << 14, clumps: abi.MaxClumps / 8, vertices: 100_000, coarse: 2,
	}
	medium = quality{
		fieldSize: 2048, markPage: 64, shadowSize: 1536, cascades: 4, shadowRays: 3, occlusionSamples: 8, temporal: true,
		particles: 1 << 19, air: 1 << 16, clumps: abi.MaxClumps, vertices: 400_000, coarse: 1,
	}
	high = quality{
		fieldSize: 2048, markPage: 96, shadowSize: 2048, cascades: 4, shadowRays: 6, occlusionSamples: 16, temporal: true,
		particles: 1 << 20, air: 1 << 16, clumps: abi.MaxClumps, vertices: 900_000, coarse: 1,
	}
)

func qualityOf(st *stage.Stage) quality {
	name, auto := st.Settings.Quality, st.Settings.Quality == "auto"
	if auto {
		name = st.Level
	}
	if st.Ceiling == "low" {
		return low
	}
	if st.Ceiling != "" && name == "high" {
		name = st.Ceiling
	}
	q := medium
	switch name {
	case "low":
		q = low
	case "high":
		q = high
	}
	if auto { // it changes level in mid-play, so it leaves alone what holds tracks and particles
		q.fieldSize, q.markPage, q.particles = medium.fieldSize, medium.markPage, medium.particles
	}
	return q
}

// plan is everything about a stage that decides which resources and programs exist.
// The zero plan has none.
type plan struct {
	width, height int
	quality       quality
	view          string
	ground        *stage.Ground
	firstProp     *stage.Prop
	herd          *stage.Herd
	growthSeed    int // of a streamed land
	maxTriangles  int
	maxVertices   int // or 0 for as many as maxTriangles needs

	deferred, sand, marks, debris, stamps               bool
	chunks, air, matter, shafts, probes                 bool
	shadows, contactShadows, occlusion, temporal, bloom bool
}

// moving reports whether any pass reads motion vectors.
func (p *plan) moving() bool { return p.temporal || p.matter }

func planFor(st *stage.Stage, width, height int) plan {
	s, q := st.Settings, qualityOf(st)
	layers, lighting := &s.Layers, &s.Lighting
	lit, sand := s.View == "lit", s.Snow.Material == "sand"
	shaded := (lit || s.View == "normals") && !st.Ground.Rigid
	p := plan{
		width: width, height: height, quality: q, view: s.View, ground: st.Ground, maxTriangles: s.Tessellation.MaxTriangles,
		deferred: lit || s.View == "normals" || s.View == "mask",
		sand:     sand,
		marks:    shaded && layers.Marks,
		debris:   shaded && layers.Debris && s.Debris.Density > 0 && !sand,
		chunks:   shaded && layers.Chunks && st.Treads && !sand,
		air:      lit && (layers.Powder && st.Treads || layers.Snowfall && s.Weather.Snowfall > 0 || layers.Spindrift && particles.Drifts(st)),

		shadows: lit && lighting.Shadows, contactShadows: lit && lighting.ContactShadows, occlusion: lit && lighting.Occlusion,
		temporal: lit && lighting.Antialiasing && q.temporal, bloom: lit && lighting.Bloom > 0,
	}
	p.probes = p.shadows && lighting.Probes
	p.shafts = p.shadows && s.Environment.Fog > 0
	p.herd = st.Herd
	p.matter, p.stamps = st.Dissolves, st.Stamped
	if t := &s.Tessellation; t.Cull && t.Fixed == nil {
		p.maxVertices = q.vertices
	}
	if st.Ground.Land != nil {
		p.growthSeed = s.Seed
	}
	if len(st.Props) > 0 {
		p.firstProp = st.Props[0]
	}
	return p
}
