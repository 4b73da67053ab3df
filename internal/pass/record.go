package pass

import "firn/gpu"

// Compute is an open compute pass.
type Compute struct {
	gpu.ComputePassEncoder
	ctx *Context
}

// BeginCompute opens a compute pass. Its time is reported under its label, in a category.
func (c *Context) BeginCompute(category Category, label string) Compute {
	c.beginWork(0)
	desc := gpu.ComputePassDescriptor{Label: label, TimestampWrites: c.Timestamps(category, label)}
	return Compute{c.Encoder.BeginComputePass(desc), c}
}

// BeginUntimed opens a compute pass that is no part of a frame.
func (c *Context) BeginUntimed(label string) Compute {
	c.beginWork(0)
	return Compute{c.Encoder.BeginComputePass(gpu.ComputePassDescriptor{Label: label}), c}
}

func (c Compute) use(p *Pipeline, locals []*Resources) {
	if !c.ctx.await(p) {
		return
	}
	c.SetPipeline(p.compute)
	c.SetBindGroup(0, c.ctx.bindGroup(p, locals))
}

// Run dispatches x by y workgroups.
func (c Compute) Run(p *Pipeline, x, y int, locals ...*Resources) {
	c.use(p, locals)
	c.ctx.work.add(x * y * workgroupWork)
	c.DispatchWorkgroups(x, y, 1)
}

// RunIndirect dispatches as many workgroups as a buffer says at offset.
func (c Compute) RunIndirect(p *Pipeline, arguments *gpu.Buffer, offset int, locals ...*Resources) {
	c.use(p, locals)
	c.ctx.work.add(indirectWork)
	c.DispatchWorkgroupsIndirect(arguments, offset)
}

// Run records a compute pass of one dispatch.
func (c *Context) Run(category Category, label string, p *Pipeline, x, y int, locals ...*Resources) {
	compute := c.BeginCompute(category, label)
	compute.Run(p, x, y, locals...)
	compute.End()
}

// Groups returns the number of workgroups of a size that cover count threads.
func Groups(count, size int) int { return (count + size - 1) / size }

// Render is an open render pass.
type Render struct {
	gpu.RenderPassEncoder
	ctx *Context
}

// BeginRender opens a render pass. Its time is reported under its label, in a category. The depth
// attachment may be the zero value.
func (c *Context) BeginRender(
	category Category, label string, depth gpu.RenderPassAttachment, colors ...gpu.RenderPassAttachment,
) Render {
	c.beginWork(c.targetPixels(depth, colors))
	desc := gpu.RenderPassDescriptor{
		Label:            label,
		ColorAttachments: colors,
		DepthAttachment:  depth,
		TimestampWrites:  c.Timestamps(category, label),
	}
	return Render{c.Encoder.BeginRenderPass(desc), c}
}

// BeginUntimedRender opens a render pass that is no part of a frame.
func (c *Context) BeginUntimedRender(label string, colors ...gpu.RenderPassAttachment) Render {
	c.beginWork(c.targetPixels(gpu.RenderPassAttachment{}, colors))
	return Render{c.Encoder.BeginRenderPass(gpu.RenderPassDescriptor{Label: label, ColorAttachments: colors}), c}
}

// Use sets the pipeline of the draws that follow, and binds its resources.
func (r Render) Use(p *Pipeline, locals ...*Resources) {
	if p == nil {
		panic("pass: a draw has no pipeline: skip the passes that none was compiled for")
	}
	if !r.ctx.await(p) {
		return
	}
	r.SetPipeline(p.render)
	r.SetBindGroup(0, r.ctx.bindGroup(p, locals))
}

// DrawFullScreen records a pass that runs a pipeline from [Context.FullScreen] on every pixel of a target.
func (c *Context) DrawFullScreen(
	category Category, label string, p *Pipeline, target gpu.RenderPassAttachment, locals ...*Resources,
) {
	r := c.BeginRender(category, label, gpu.RenderPassAttachment{}, target)
	r.Use(p, locals...)
	r.Draw(3, 1, 0, 0)
	r.End()
}
