package pass

// Warm-up draws. Some drivers, SwiftShader among them, make a render pipeline's machine code only at its first draw,
// one pipeline after another. A draw that covers no pixel has them do that while other pipelines are still compiling.

import (
	"cmp"
	"strconv"

	"firn/gpu"
)

// standInBytes is the most that a uniform buffer may have.
const standInBytes = 1 << 16

// Compiling returns the pipelines that have been asked for since the last [Context.Wait], in that order.
func (c *Context) Compiling() []*Pipeline { return c.compiling }

// WarmUp draws once with each render pipeline of a list, as soon as it has compiled, unless it has drawn before.
// It blocks, and changes no resource.
func (c *Context) WarmUp(pipelines []*Pipeline) {
	for _, p := range pipelines {
		if p.render != nil && !p.drawn && p.wait() == nil {
			c.drawNothing(p)
		}
	}
}

// drawNothing submits a triangle under an empty scissor rectangle, with stand-ins for all the resources.
func (c *Context) drawNothing(p *Pipeline) {
	c.Submit()
	// The error is dropped. If a stand-in does not fit, the pipeline merely stays cold.
	c.Device.PushErrorScope("validation")
	defer func() { _ = c.Device.PopErrorScope() }()
	standIns := c.Local()
	standIns.Label = "stand-in" // so that tools do not take them for the real resources
	defer standIns.Release()    // which submits

	for i, entry := range p.entries {
		standIns.standIn(p.names[i], entry)
	}
	for _, member := range p.names[len(p.entries):] {
		standIns.Buffer(member, 16, gpu.BufferUniform) // never read, but every name must be bound
	}
	attach := func(name string, format gpu.TextureFormat) gpu.RenderPassAttachment {
		return standIns.Texture(name, Image(1, 1, format, gpu.TextureRenderAttachment)).Clear()
	}
	desc := gpu.RenderPassDescriptor{Label: "warm-up"}
	for i, target := range p.desc.Targets {
		desc.ColorAttachments = append(desc.ColorAttachments, attach("target "+strconv.Itoa(i), target.Format))
	}
	if p.desc.Depth != nil {
		desc.DepthAttachment = attach("depth target", p.desc.Depth.Format)
	}

	r := Render{c.Encoder.BeginRenderPass(desc), c}
	r.Use(p, standIns)
	r.SetScissorRect(0, 0, 0, 0)
	r.Draw(3, 1, 0, 0)
	r.End()
}

// standIn creates a resource of zeros that fits an entry of a layout.
func (s *Resources) standIn(name string, entry gpu.BindGroupLayoutEntry) {
	texture := func(layout *gpu.BindingLayout, usage gpu.TextureUsage) {
		formats := map[string]gpu.TextureFormat{"float": "rgba8unorm", "uint": "r32uint", "depth": "depth16unorm"}
		t := s.Texture(name, Image(1, 1, cmp.Or(layout.Format, formats[layout.SampleType]), usage))
		s.Bind(name, s.View(t, gpu.TextureViewDescriptor{Dimension: layout.ViewDimension}))
	}
	switch {
	case entry.Buffer != nil:
		s.Buffer(name, standInBytes, gpu.BufferUniform|gpu.BufferStorage)
	case entry.Texture != nil:
		texture(entry.Texture, 0)
	case entry.StorageTexture != nil:
		texture(entry.StorageTexture, gpu.TextureStorageBinding)
	case entry.Sampler.Type == "comparison":
		s.Sampler(name, gpu.SamplerDescriptor{Compare: "always"})
	default:
		s.Sampler(name, gpu.SamplerDescriptor{})
	}
}
