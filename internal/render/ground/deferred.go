package ground

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/snow"
)

// Deferred draws the ground into the G-buffer by deferred texturing, so that its material runs once a
// pixel. wgsl/ground/deferred.wgsl describes the three passes.
type Deferred struct {
	res           *pass.Resources
	tessellator   *snow.Tessellator
	color, normal pass.Texture
	tiles         *frame.Tiles

	rasterize *pass.Pipeline
	shade     [abi.TileClasses]*pass.Pipeline
}

const deferredFile = "ground/deferred.wgsl"

// NewDeferred names "groundColor", "groundNormal" and "groundCover". Nothing needs them once the material has run,
// so they borrow targets that are written later in the frame.
func NewDeferred(ctx *pass.Context, targets frame.Targets, tessellator *snow.Tessellator) *Deferred {
	d := &Deferred{
		res:         ctx.Shared(),
		tessellator: tessellator,
		color:       targets.HDR.Color,
		normal:      targets.GBuffer.Motion,
		tiles:       frame.NewTiles(ctx, targets.Screen, ctx.Compute(deferredFile, "classify_ground")),
	}
	cover := d.color
	if targets.FullSize != nil { // the plan's ground is packed
		d.normal = targets.FullSize.Texture
		cover = d.normal
	}
	d.res.Bind("groundCover", cover.View)
	d.res.Bind("groundColor", d.color.View)
	d.res.Bind("groundNormal", d.normal.View)
	return d
}

// Release frees the tile lists.
func (d *Deferred) Release() {
	d.tiles.Release()
	d.res.Release()
}

// Compile asks for the pipelines.
func (d *Deferred) Compile(f *frame.Frame) {
	d.rasterize = f.Ctx.Render(pass.RenderDesc{
		File:      deferredFile,
		Vertex:    "ground_attributes_vertex",
		Fragment:  "ground_attributes",
		Targets:   []gpu.ColorTargetState{d.color.Target(), d.normal.Target()},
		Depth:     frame.WriteDepth,
		CullBack:  f.Plan.Ground.Solid,
		Overrides: f.Plan.Overrides(),
	})
	for class := range d.shade {
		d.shade[class] = f.TilePipeline(class, deferredFile, "shade_ground", f.GBuffer.Targets[:frame.StaticTargets]...)
	}
}

// Record clears the depth buffer and the G-buffer, but for its motion vectors, and draws the ground into them.
// occlusion is nil while occlusion culling is off. Otherwise this also builds the frame's Hi-Z buffer.
func (d *Deferred) Record(f *frame.Frame, occlusion *Occlusion) {
	if occlusion != nil {
		d.rasterizeUnoccluded(f, occlusion)
	} else {
		p := d.beginRasterizing(f, f.Screen.Depth.Clear(), d.color.Clear(), d.normal.Clear())
		d.tessellator.Draw(p)
		p.End()
	}

	d.tiles.Classify(f.Ctx, pass.Geometry, "ground material")

	targets := f.GBuffer.Attachments(0)[:frame.StaticTargets]
	p := f.Ctx.BeginRender(pass.Geometry, "ground material", gpu.RenderPassAttachment{}, targets...)
	for class, pipeline := range d.shade {
		d.tiles.Draw(p, class, pipeline)
	}
	p.End()
}

func (d *Deferred) rasterizeUnoccluded(f *frame.Frame, occlusion *Occlusion) {
	occlusion.cullEarly()
	p := d.beginRasterizing(f, f.Screen.Depth.Clear(), d.color.Clear(), d.normal.Clear())
	occlusion.drawEarly(p)
	p.End()

	f.HiZ.Record()

	occlusion.cullLate()
	p = d.beginRasterizing(f, f.Screen.Depth.Keep(), d.color.Keep(), d.normal.Keep())
	occlusion.draw(p, lateList)
	p.End()
}

func (d *Deferred) beginRasterizing(f *frame.Frame, depth, color, normal gpu.RenderPassAttachment) pass.Render {
	p := f.Ctx.BeginRender(pass.Geometry, "depth", depth, color, normal)
	p.Use(d.rasterize)
	return p
}
