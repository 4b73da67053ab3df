package light

import (
	"slices"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
)

// cascadeRadii gives the reach in metres of all but the last cascade, by their number in all. Each
// is several times the one before, since a pixel's footprint grows in proportion to its distance.
var cascadeRadii = map[int][]float32{3: {8, 55}, 4: {6, 22, 110}}

// Shadows is the sun's cascaded shadow map (CSM). A texel holds the height of the highest caster on
// its ray, not a depth. The last cascade covers the whole ground, so that mountains shade valleys,
// and is redrawn only when the sun moves.
//
// The others, the near cascades, follow the camera. Each keeps the terrain and the static casters in a cache.
// A frame copies that to the map, and draws only tracks and what moves.
type Shadows struct {
	*pass.Resources
	params    *pass.Uniform[abi.Shadows]
	cascades  []cascade
	near      []cascade // all of those but the last
	shadowMap pass.Texture
	cache     pass.Texture // a layer for each near cascade
	size      int          // texels on a side

	ground        *stage.Ground
	groundVersion int // of a streamed ground's mesh, when the caches were last invalidated

	castersChanged  bool // the last frame redrew a stale cache
	redrewOutermost bool // it redrew that of the outermost near cascade

	reduce, dilate *pass.Pipeline // make the min/max map
}

// NewShadows creates "shadowMap", its min/max map and the "shadows" uniform.
func NewShadows(ctx *pass.Context, ground *stage.Ground, q frame.Quality) *Shadows {
	res := ctx.Shared()
	s := &Shadows{
		Resources: res,
		params:    pass.NewUniform[abi.Shadows](res, "shadows"),
		size:      q.ShadowSize,
		ground:    ground,
		reduce:    ctx.Compute("light/shadow_min_max.wgsl", "reduce_blocks"),
		dilate:    ctx.Compute("light/shadow_min_max.wgsl", "dilate_blocks"),
	}
	s.params.Value.Count = int32(q.Cascades)
	s.params.Value.Scale = q.ShadowScale
	radii := cascadeRadii[q.Cascades]
	layers := func(name string, count int, usage gpu.TextureUsage) pass.Texture {
		desc := pass.Image(s.size, s.size, frame.ShadowDepth.Format, usage|gpu.TextureRenderAttachment)
		desc.Size[2] = count
		return res.Texture(name, desc)
	}
	s.shadowMap = layers("shadowMap", q.Cascades, gpu.TextureCopyDst)
	s.cache = layers("shadowCache", len(radii), gpu.TextureCopySrc)

	side := s.size / abi.MinMaxBlock
	pass.Array[uint32](res, "blockMinMax", side*side*len(radii), 0)
	res.Bind("shadowMinMaxOut", pass.Array[uint32](res, "shadowMinMax", side*side*len(radii), 0))

	for i := range q.Cascades {
		local := ctx.Local()
		c := cascade{
			view:    frame.View{Resources: local},
			uniform: pass.NewUniform[abi.View](local, "view"),
			layer:   res.Layer(s.shadowMap, i),
		}
		if i < len(radii) {
			c.radius = radii[i]
			c.cache = res.Layer(s.cache, i)
			local.Bind("cachedShadowMap", c.cache)
		}
		s.cascades = append(s.cascades, c)
	}
	s.near = s.cascades[:len(radii)]
	return s
}

// Release frees the shadow map.
func (s *Shadows) Release() {
	for _, c := range s.cascades {
		c.view.Resources.Release()
	}
	s.Resources.Release()
}

// Invalidate has every cascade drawn again.
func (s *Shadows) Invalidate() {
	s.cascades[len(s.near)].drawn = placement{}
	s.InvalidateNear()
}

// InvalidateNear has the caches drawn again, over the next few frames.
func (s *Shadows) InvalidateNear() {
	for i := range s.near {
		s.near[i].stale = true
	}
}

// Animated reports whether a cache is still waiting to be redrawn.
func (s *Shadows) Animated(*stage.Stage) bool {
	return slices.ContainsFunc(s.near, func(c cascade) bool { return c.waited > 0 })
}

// CastersChanged reports whether the last RecordStatic took new terrain or static casters into a cache.
func (s *Shadows) CastersChanged() bool { return s.castersChanged }

// RecordStatic fills the cascades with the terrain and the static casters.
func (s *Shadows) RecordStatic(f *frame.Frame, sky *Sky) {
	last := len(s.near)
	if stepped := aboveHorizon(sky.steppedToLight); stepped != s.cascades[last].drawn.toLight {
		bounds := s.ground.Bounds
		whole := placeAround(stepped, bounds.Center(), bounds.Grow(casterRise).Size().Mul(0.5))
		s.drawStatic(f, last, whole, s.cascades[last].layer)
	}
	s.redrewOutermost = s.updateCaches(f, sky)
	f.Ctx.Encoder.CopyTextureToTexture(s.cache.Texture, s.shadowMap.Texture)
}

// RecordDynamic adds tracks and what moves, and then makes the min/max map with which the filter finds the penumbras.
func (s *Shadows) RecordDynamic(f *frame.Frame) {
	for i := range s.near {
		s.drawDynamic(f, i)
	}

	// In the outermost near cascade, it takes a tree's height to blur a shadow by a texel. So its min/max map
	// can do without what moves.
	count := len(s.near) - 1
	if s.redrewOutermost {
		count++
	}
	groups := s.size / abi.MinMaxBlock / abi.MinMaxGroup
	c := f.Ctx.BeginCompute(pass.Shadows, "shadow extremes")
	c.Run(s.reduce, groups, groups*count)
	c.Run(s.dilate, groups, groups*count)
	c.End()
}

// updateCaches redraws the caches that are out of date, and reports whether the outermost was one.
//
// In play they take turns, one a frame, unless one has fallen too far behind. After a cut, and while time stands
// still, none waits: such a picture must not depend on those before it.
func (s *Shadows) updateCaches(f *frame.Frame, sky *Sky) (redrewOutermost bool) {
	camera := f.Camera.Constants()
	if camera.Index == 0 {
		s.InvalidateNear()
	}
	if tree := s.ground.Quadtree; tree != nil && tree.Version != s.groundVersion {
		s.groundVersion = tree.Version
		s.InvalidateNear()
	}

	var wanted [abi.MaxCascades]placement
	next := 0 // the one that has waited longest
	for i := range s.near {
		c := &s.near[i]
		toLight := sky.toLight()
		if i == len(s.near)-1 { // it costs most to draw, and is too coarse to show the shorter steps
			toLight = sky.steppedToLight
		}
		wanted[i] = placeInView(aboveHorizon(toLight), f.Camera, c.radius)
		if c.stale || c.drawn != wanted[i] {
			c.waited++
		} else {
			c.waited = 0
		}
		if c.waited > s.near[next].waited {
			next = i
		}
	}
	s.castersChanged = false
	for i := range s.near {
		c := &s.near[i]
		urgent := camera.Ticks == 0 || !c.drawn.servesFor(&wanted[i])
		if c.waited > 0 && (i == next || urgent) {
			s.drawStatic(f, i, wanted[i], c.cache)
			s.castersChanged = s.castersChanged || c.stale
			c.stale = false
			c.waited = 0
			redrewOutermost = i == len(s.near)-1
		}
	}
	return redrewOutermost
}

// drawStatic moves a cascade, and draws the terrain and the static casters to a target.
func (s *Shadows) drawStatic(f *frame.Frame, i int, to placement, target *gpu.TextureView) {
	c := &s.cascades[i]
	params := &s.params.Value
	params.Cascades[i] = c.moveTo(to, s.size)
	params.Cascades[abi.MaxCascades-1] = params.Cascades[len(s.near)] // where shaders expect the last
	s.params.Write()

	c.view.Content = frame.Terrain | frame.Static
	f.Cull(&c.view)
	p := f.Ctx.BeginRender(pass.Shadows, "shadow cache", gpu.RenderPassAttachment{View: target})
	f.Draw(p, frame.ShadowPass, &c.view)
	p.End()
}

// drawDynamic adds tracks and what moves to a near cascade, which holds a copy of its cache.
func (s *Shadows) drawDynamic(f *frame.Frame, i int) {
	c := &s.near[i]
	c.view.Content = frame.Dynamic
	f.Cull(&c.view)
	p := f.Ctx.BeginRender(pass.Shadows, "shadows", gpu.RenderPassAttachment{View: c.layer, Load: true})
	if s.showsTracks(f.Camera, i) {
		c.view.Content = frame.Tracks // first, since they overwrite the ground and whatever is over it by then
		f.Draw(p, frame.ShadowPass, &c.view)
		c.view.Content = frame.Dynamic
	}
	f.Draw(p, frame.ShadowPass, &c.view)
	p.End()
}

// showsTracks reports whether a near cascade may be the finest that holds some track in view. Tracks are
// displaced only within half the field's width of the subject.
func (s *Shadows) showsTracks(camera *frame.Camera, i int) bool {
	if i == 0 {
		return true
	}
	const reach = 1.6 // radii from the eye that a cascade covers, less its blend into the next
	farthest := camera.Subject.Sub(camera.Constants().Eye).Len() + abi.FieldMetres/2
	return farthest > reach*s.near[i-1].radius
}

func aboveHorizon(toLight geom.Vec3) geom.Vec3 {
	toLight[1] = max(toLight[1], abi.MinSunHeight)
	return toLight.Normalize()
}
