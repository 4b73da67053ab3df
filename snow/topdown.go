package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

// topDown rasterizes meshes from above, a band of the window at a time; see wgsl/field/top_down.wgsl.
type topDown struct {
	dummyTarget pass.Texture // never written: it only gives the draws a fragment for each texel
	band        *pass.Uniform[abi.Band]
}

func (f *Field) initTopDown() {
	size := int(f.params.Value.Size)
	image := pass.Image(size, size/abi.TopDownBands, "r8unorm", gpu.TextureRenderAttachment)
	f.topDown = topDown{
		dummyTarget: f.set.Texture("fieldTarget", image),
		band:        pass.NewUniform[abi.Band](f.set, "band"),
	}
}

// topDownPipeline compiles a pipeline whose fragments, one for each texel, write the field's buffers.
func (f *Field) topDownPipeline(file, vertex, fragment string) *pass.Pipeline {
	target := f.dummyTarget.Target()
	target.WriteMask = new(uint32) // no channel
	return f.ctx.Render(pass.RenderDesc{
		File:     file,
		Vertex:   vertex,
		Fragment: fragment,
		Targets:  []gpu.ColorTargetState{target},
	})
}

// splitBand cuts a band that fits the dummy target from an area of the window, along the area's longer side.
// rest is the zero rect if that was all.
func (f *Field) splitBand(area rect) (band, rest rect) {
	across := 1 // the axis that is cut
	if width, height := area.size(); height > width {
		across = 0
	}
	cut := area.low[across] + f.params.Value.Size/abi.TopDownBands
	if cut >= area.high[across] {
		return area, rect{}
	}
	band = area
	rest = area
	band.high[across] = cut
	rest.low[across] = cut
	return band, rest
}

// beginTopDown opens a render pass over a band, for the pipelines of topDownPipeline.
func (f *Field) beginTopDown(label string, band rect) pass.Render {
	width, height := band.size()
	transposed := height > int(f.params.Value.Size)/abi.TopDownBands
	if transposed {
		width, height = height, width
	}
	f.band.Value = abi.Band{First: band.low, Transposed: abi.Bool(transposed)}
	f.band.Write()
	r := f.ctx.BeginRender(pass.Field, label, gpu.RenderPassAttachment{}, f.dummyTarget.Transient())
	r.SetScissorRect(0, 0, width, height)
	return r
}
