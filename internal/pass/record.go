package pass

import "firn/gpu"

// Compute is an open compute pass.
type Compute struct {
	gpu.ComputePassEncoder
	kit *Kit
}

// BeginCompute opens a compute pass, timed under its name.
func (k *Kit) BeginCompute(name string) Compute {
	return Compute{k.Encoder.BeginComputePass(gpu.ComputePassDescriptor{Label: name, TimestampWrites: k.timer.next(k.Device, name)}), k}
}

// BeginUntimed opens a compute pass that is no part of a frame.
func (k *Kit) BeginUntimed(name string) Compute {
	return Compute{k.Encoder.BeginComputePass(gpu.ComputePassDescriptor{Label: name}), k}
}

func (c Compute) use(p *Program, locals []*Set) {
	c.SetPipeline(p.compute)
	c.SetBindGroup(0, c.kit.bindGroup(p, locals))
}

// Run dispatches x by y workgroups.
func (c Compute) Run(p *Program, x, y int, locals ...*Set) {
	c.use(p, locals)
	c.DispatchWorkgroups(x, y, 1)
}

// RunIndirect dispatches as many workgroups as a buffer says at offset.
func (c Compute) RunIndirect(p *Program, arguments *gpu.Buffer, offset int, locals ...*Set) {
	c.use(p, locals)
	c.DispatchWorkgroupsIndirect(arguments, offset)
}

// Run records a pass of one dispatch.
func (k *Kit) Run(name string, p *Program, x, y int, locals ...*Set) {
	c := k.BeginCompute(name)
	c.Run(p, x, y, locals...)
	c.End()
}

// Groups returns the number of workgroups of a size that cover count threads.
func Groups(count, size int) int { return (count + size - 1) / size }

// Render is an open render pass.
type Render struct {
	gpu.RenderPassEncoder
	kit *Kit
}

// BeginRender opens a render pass, timed under its name. The depth attachment may be the zero value.
func (k *Kit) BeginRender(name string, depth gpu.RenderPassAttachment, colors ...gpu.RenderPassAttachment) Render {
	return Render{k.Encoder.BeginRenderPass(gpu.RenderPassDescriptor{
		Label: name, ColorAttachments: colors, DepthAttachment: depth, TimestampWrites: k.timer.next(k.Device, name),
	}), k}
}

// BeginUntimedRender opens a render pass that is no part of a frame.
func (k *Kit) BeginUntimedRender(name string, colors ...gpu.RenderPassAttachment) Render {
	return Render{k.Encoder.BeginRenderPass(gpu.RenderPassDescriptor{Label: name, ColorAttachments: colors}), k}
}

// Use chooses the program of the draws that follow.
func (r Render) Use(p *Program, locals ...*Set) {
	r.SetPipeline(p.render)
	r.SetBindGroup(0, r.kit.bindGroup(p, locals))
}

// Cover records a pass that runs a program from [Kit.Screen] on every pixel of a target.
func (k *Kit) Cover(name string, p *Program, target gpu.RenderPassAttachment, locals ...*Set) {
	r := k.BeginRender(name, gpu.RenderPassAttachment{}, target)
	r.Use(p, locals...)
	r.Draw(3, 1, 0, 0)
	r.End()
}
