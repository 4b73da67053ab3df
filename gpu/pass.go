package gpu

import "math"

// passEncoder has what both kinds of pass can do.
type passEncoder struct{ e *CommandEncoder }

// SetBindGroup binds a group.
func (p passEncoder) SetBindGroup(index int, g *BindGroup) {
	p.e.put(opSetBindGroup, uint32(index), g.id)
}

// End finishes the pass.
func (p passEncoder) End() {
	p.e.put(opEnd)
	p.e.passEnd = len(p.e.stream)
}

// ComputePassDescriptor describes a compute pass.
type ComputePassDescriptor struct {
	Label           string
	TimestampWrites TimestampWrites
}

// ComputePassEncoder records dispatches.
type ComputePassEncoder struct{ passEncoder }

// BeginComputePass starts a compute pass. If it directly follows another, and neither has timestamps, the browser
// sees them as one, under the first's label. That changes no result, since WebGPU orders each dispatch after the last.
func (e *CommandEncoder) BeginComputePass(desc ComputePassDescriptor) ComputePassEncoder {
	if e.untimedCompute && e.passEnd == len(e.stream) && desc.TimestampWrites.QuerySet == nil {
		e.stream = e.stream[:e.passEnd-1] // takes back opEnd
		e.passEnd = 0
	} else {
		e.beginPass(opBeginComputePass, desc.Label, desc.TimestampWrites)
	}
	return ComputePassEncoder{passEncoder{e}}
}

// SetPipeline sets the pipeline of the dispatches that follow.
func (p ComputePassEncoder) SetPipeline(pipeline *ComputePipeline) {
	p.e.set(opSetPipeline, &p.e.pipeline, pipeline.id)
}

// DispatchWorkgroups runs a grid of workgroups.
func (p ComputePassEncoder) DispatchWorkgroups(x, y, z int) {
	p.e.put(opDispatch, uint32(x), uint32(y), uint32(z))
}

// DispatchWorkgroupsIndirect runs a grid whose size is three words in a buffer.
func (p ComputePassEncoder) DispatchWorkgroupsIndirect(b *Buffer, offset int) {
	p.e.put(opDispatchIndirect, b.id, uint32(offset))
}

// RenderPassAttachment is a colour or depth target. It is cleared unless Load is set, and stored unless Discard is.
type RenderPassAttachment struct {
	View       *TextureView
	Load       bool
	Discard    bool       // nothing reads it after the pass, so a tile-based GPU need not write it to memory
	ClearValue [4]float32 // depth takes the first
	ReadOnly   bool       // depth only: the pass may also sample it
}

// RenderPassDescriptor describes a render pass.
type RenderPassDescriptor struct {
	Label            string
	ColorAttachments []RenderPassAttachment
	DepthAttachment  RenderPassAttachment // none if its View is nil
	TimestampWrites  TimestampWrites
}

// RenderPassEncoder records draws.
type RenderPassEncoder struct{ passEncoder }

// BeginRenderPass starts a render pass.
func (e *CommandEncoder) BeginRenderPass(desc RenderPassDescriptor) RenderPassEncoder {
	e.beginPass(opBeginRenderPass, desc.Label, desc.TimestampWrites)
	e.put(uint32(len(desc.ColorAttachments)))
	for _, a := range desc.ColorAttachments {
		e.putAttachment(a)
	}
	e.putAttachment(desc.DepthAttachment)
	return RenderPassEncoder{passEncoder{e}}
}

// How a pass starts with an attachment. web/replay.js decodes these values.
const (
	attachmentClear uint32 = iota
	attachmentLoad
	attachmentReadOnly
)

// attachmentDiscard is a bit that is added to those values. It says how the pass ends.
const attachmentDiscard uint32 = 1 << 2

func (e *CommandEncoder) putAttachment(a RenderPassAttachment) {
	var view uint32 // no object has the id 0
	if a.View != nil {
		view = a.View.id
	}
	mode := attachmentClear
	switch {
	case a.ReadOnly:
		mode = attachmentReadOnly
	case a.Load:
		mode = attachmentLoad
	}
	if a.Discard {
		mode |= attachmentDiscard
	}
	e.put(view, mode)
	for _, v := range a.ClearValue {
		e.put(math.Float32bits(v))
	}
}

// SetPipeline sets the pipeline of the draws that follow.
func (p RenderPassEncoder) SetPipeline(pipeline *RenderPipeline) {
	p.e.set(opSetPipeline, &p.e.pipeline, pipeline.id)
}

// SetScissorRect confines the draws that follow to a rectangle of pixels.
func (p RenderPassEncoder) SetScissorRect(x, y, width, height int) {
	p.e.put(opSetScissorRect, uint32(x), uint32(y), uint32(width), uint32(height))
}

// SetIndexBuffer sets a buffer of 32-bit indices.
func (p RenderPassEncoder) SetIndexBuffer(b *Buffer) {
	p.e.set(opSetIndexBuffer, &p.e.indexBuffer, b.id)
}

// Draw draws vertices in order.
func (p RenderPassEncoder) Draw(vertices, instances, firstVertex, firstInstance int) {
	p.e.put(opDraw, uint32(vertices), uint32(instances), uint32(firstVertex), uint32(firstInstance))
}

// DrawIndexed draws part of the index buffer.
func (p RenderPassEncoder) DrawIndexed(indices, instances, firstIndex, firstInstance int) {
	p.e.put(opDrawIndexed, uint32(indices), uint32(instances), uint32(firstIndex), uint32(firstInstance))
}

// DrawIndirect is Draw with its four arguments in a buffer.
func (p RenderPassEncoder) DrawIndirect(b *Buffer, offset int) {
	p.e.put(opDrawIndirect, b.id, uint32(offset))
}

// DrawIndexedIndirect is DrawIndexed with the specification's five arguments in a buffer.
func (p RenderPassEncoder) DrawIndexedIndirect(b *Buffer, offset int) {
	p.e.put(opDrawIndexedIndirect, b.id, uint32(offset))
}
