package render

import (
	"firn/internal/pass"
	"firn/internal/render/actor"
	"firn/internal/render/frame"
	"firn/internal/render/ground"
	"firn/internal/render/herd"
	"firn/internal/render/lake"
	"firn/internal/render/light"
	"firn/internal/render/post"
	"firn/internal/render/scatter"
	"firn/internal/snowreplay"
	"firn/internal/sprite"
	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// build makes the parts that a plan wants and frees the others. A part comes after those that its
// constructor takes. The stage is nil for the zero plan.
func (r *Renderer) build(plan frame.Plan, st *stage.Stage) {
	f := &r.frame
	last := f.Plan
	if plan == last {
		return
	}
	lastScreen := f.Screen
	f.Plan = plan
	r.parts.list = nil
	r.placeholders.Release() // first, since a feature that comes on claims its placeholder's name

	r.buildTargets()
	r.buildField()
	r.buildParticles()
	r.buildGeometry(st)
	r.buildLight()
	r.buildLake(st)
	r.buildPost()

	r.placeholders = bindPlaceholders(r.ctx, &plan)
	f.Geometry = partsWith[frame.Geometry](&r.parts)
	f.Prepassed = partsWith[frame.Prepassed](&r.parts)
	r.animators = partsWith[animator](&r.parts)
	if f.Screen != lastScreen || plan.View != last.View || plan.TAA != last.TAA {
		f.Camera.Cut()
	}
}

func (r *Renderer) buildTargets() {
	f, ps, p := &r.frame, &r.parts, &r.frame.Plan
	packed := p.Lit() && !p.Quality.TAA // averaging frames needs more than the 5 or 6 bits of a packed float
	f.Screen = keep2(ps, "screen", p.Ground != nil, frame.NewScreen, [2]int{p.Width, p.Height}, p.RenderScale)
	f.GBuffer = keep2(ps, "g-buffer", p.Deferred, frame.NewGBuffer, f.Screen, p.MotionVectors())
	f.HDR = keep2(ps, "hdr", p.Deferred, frame.NewHDR, f.Screen, packed)
	f.FullSize = keep1(ps, "full-size target", p.PackedGround(), frame.NewFullSize, f.Screen)
	f.HalfSize = keep1(ps, "half-size target", p.Clouds, frame.NewHalfSize, f.Screen)
	f.HiZ = keep1(ps, "hi-z", p.OcclusionCulling, frame.NewHiZ, f.Screen)
}

func (r *Renderer) buildField() {
	ps, p, q := &r.parts, &r.frame.Plan, r.frame.Plan.Quality
	r.tessellator = keep1(ps, "tessellator", p.Ground != nil, snow.NewTessellator, p.Ground)
	if r.tessellator != nil {
		r.tessellator.Reserve(p.MaxTriangles, p.MaxVertices)
	}
	r.field = keep2(ps, "field", p.Ground != nil, snow.NewField, r.tessellator, q.FieldSize)
	r.stamps = keep(ps, "stamps", p.Stamps, ground.NewStamps)
	r.marks = keep1(ps, "marks", p.Marks, snow.NewMarks, q.MarkPage)
	r.slump = keep1(ps, "slump", p.Sand, snow.NewSlump, r.field)
	r.checkpoints = nil
	if r.field != nil {
		r.checkpoints = snowreplay.Join(r.field, r.marks)
	}
	r.heap = keep1(ps, "heap", p.Matter, snow.NewHeap, r.field)
	r.debris = keep1(ps, "debris", p.Debris, snow.NewDebris, q.Debris)
	keep2(ps, "detail textures", p.Detailed(), ground.NewDetail, q.Coarseness, p.Sand)
}

func (r *Renderer) buildParticles() {
	ps, p, q := &r.parts, &r.frame.Plan, r.frame.Plan.Quality
	r.chunks = keep(ps, "chunks", p.Chunks, newChunks)
	r.air = keep2(ps, "air", p.Air, newAir, q.AirParticles, p.Sand)
	r.matter = keep1(ps, "matter", p.Matter, particles.NewMatter, q.Particles)
	keep1(ps, "emission mask", p.Matter, newEmissionMask, r.frame.Screen)

	matterDrawn := p.Matter && (p.Lit() || p.View == "mask")
	splatted := keep2(ps, "splats", matterDrawn, newSplatted, r.frame.Screen, q.SplatPixels)
	loose := keep(ps, "loose sprites", p.Air, sprite.NewLoose)
	r.sprites = keep2(ps, "sprites", matterDrawn || p.Air, newSprites, splatted, loose)
}

// buildGeometry lists all that is opaque, in the order that it is drawn: what is nearest comes first,
// so that early depth tests reject what it hides.
func (r *Renderer) buildGeometry(st *stage.Stage) {
	ps, p := &r.parts, &r.frame.Plan
	debris := scatter.DebrisSources{Rims: r.debris, Chunks: r.chunks}
	// Props belong to their ground, so it is the ground that tells when they have changed.
	newProps := func(ctx *pass.Context, _ *stage.Ground) *scatter.Props { return scatter.NewProps(ctx, st.Props) }

	r.actors = keep(ps, "actors", p.Ground != nil, actor.New)
	r.herd = keep1(ps, "herd", p.Herd != nil, herd.New, p.Herd)
	keep2(ps, "debris meshes", p.Debris || p.Chunks, scatter.NewDebris, debris, debrisInstances(p))
	r.ground = keep2(ps, "ground", p.Ground != nil, ground.New, p.Ground, r.tessellator)
	r.deferredGround = keep2(ps, "deferred ground", p.DeferredGround(), ground.NewDeferred, r.frame.Targets, r.tessellator)
	r.groundOcclusion = keep1(ps, "ground occlusion", p.OcclusionCulling && p.Deferred, ground.NewOcclusion, p.Ground)
	keep1(ps, "props", p.Props, newProps, p.Ground)
	r.plants = keep2(ps, "plants", p.Streamed(), scatter.NewPlants, p.Ground, p.PlantSeed)
	r.grass = keep(ps, "grass", p.Streamed() && p.Deferred, scatter.NewGrass)
}

func (r *Renderer) buildLight() {
	ps, p, screen, targets := &r.parts, &r.frame.Plan, r.frame.Screen, r.frame.Targets
	r.sky = keep1(ps, "sky", p.Lit(), light.NewSky, r.frame.Camera)
	r.shadows = keep2(ps, "shadows", p.Shadows, light.NewShadows, p.Ground, p.Quality)
	r.probes = keep1(ps, "probes", p.Probes, light.NewProbes, p.Ground)
	r.lightTiles = keep1(ps, "light tiles", p.Lit(), light.NewTiles, screen)
	r.shadowMask = keep1(ps, "shadow mask", p.ShadowMask(), light.NewShadowMask, targets)
	r.occlusion = keep2(ps, "occlusion", p.Occlusion, light.NewSSDO, targets, p.Quality.Coarseness)
	r.shafts = keep1(ps, "shafts", p.Shafts, light.NewShafts, screen)
	r.clouds = keep2(ps, "clouds", p.Clouds, light.NewClouds, targets.HalfSize, r.lightTiles)
	r.lighting = keep1(ps, "lighting", p.Deferred, light.NewDeferred, r.lightTiles)
}

func (r *Renderer) buildLake(st *stage.Stage) {
	f, ps, p := &r.frame, &r.parts, &r.frame.Plan
	newProxies := func(ctx *pass.Context, g *stage.Ground) *lake.Proxies { return lake.NewProxies(ctx, g, st.Props) }

	r.ripples = keep1(ps, "ripples", p.Lake(), lake.NewRipples, p.Ground)
	proxies := keep1(ps, "proxies", p.Lake(), newProxies, p.Ground)
	r.reflections = keep2(ps, "reflections", p.Lake(), lake.NewReflections, f.Screen, proxies)
	r.lakeSurface = keep2(ps, "lake surface", p.Lake(), lake.NewSurface, f.Screen, f.HDR)
}

func (r *Renderer) buildPost() {
	f, ps, p := &r.frame, &r.parts, &r.frame.Plan
	r.taa = keep1(ps, "taa", p.TAA && !p.Upscaled(), post.NewTAA, f.Screen)
	r.upscaler = keep1(ps, "upscaler", p.TAA && p.Upscaled(), post.NewUpscaler, f.Screen)
	r.bloom = keep1(ps, "bloom", p.Bloom, post.NewBloom, f.HDR)
	r.toneMap = keep(ps, "tone map", p.Deferred, post.NewToneMap)
}
