package render

import (
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/sprite"
	"firn/particles"
)

// Mali GPUs lose the device if one render pass has over 180 MB of shaded vertices (Arm, "Memory limits with Vulkan
// on Mali GPUs"). At worst a million grains take 138 MB, and loose snow 53 MB, so a larger pool than this has a pass
// to itself.
const maxGrainsBesideAir = 1 << 19

// sprites is the transparent pass: it blends particles over the HDR picture. A batch is nil if the plan
// does not draw its pool.
type sprites struct {
	matter *sprite.Splatted
	air    *sprite.Loose
}

func newSprites(_ *pass.Context, matter *sprite.Splatted, air *sprite.Loose) *sprites {
	return &sprites{matter, air}
}

func newSplatted(ctx *pass.Context, screen *frame.Screen, maxPixels int) *sprite.Splatted {
	return sprite.NewSplatted(ctx, screen.Width, screen.Height, maxPixels)
}

// Compile asks for the pipelines of the plan's view.
func (s *sprites) Compile(f *frame.Frame) {
	target := sprite.Target{Color: f.HDR.Color.Target(), Depth: frame.TestDepth}
	target.Color.Blend = frame.Over
	if s.matter != nil {
		s.matter.Compile(target, f.Plan.Lit())
	}
	if s.air != nil {
		s.air.Compile(target)
	}
}

// Release has nothing to free: the batches are parts of their own.
func (*sprites) Release() {}

// record draws both pools, either of which may be nil.
func (s *sprites) record(f *frame.Frame, tick int, matter *particles.Matter, air *particles.Flurry) {
	matterLive := matter != nil && matter.Live(tick)
	if !matterLive && air == nil {
		return
	}
	if matterLive {
		s.matter.Begin()
		c := f.Ctx.BeginCompute(pass.Particles, "splats")
		matter.DrawSprites(c, s.matter)
		c.End()
	}
	if air != nil {
		s.air.Begin()
		c := f.Ctx.BeginCompute(pass.Particles, "cull sprites")
		air.DrawSprites(c, s.air)
		c.End()
	}

	p := beginSprites(f)
	if matterLive {
		s.matter.Draw(p)
	}
	if matterLive && air != nil && f.Plan.Quality.Particles > maxGrainsBesideAir {
		p.End()
		p = beginSprites(f)
	}
	if air != nil {
		s.air.Draw(p)
	}
	p.End()
}

func beginSprites(f *frame.Frame) pass.Render {
	return f.Ctx.BeginRender(pass.Particles, "sprites", f.Screen.Depth.Test(), f.HDR.Color.Keep())
}
