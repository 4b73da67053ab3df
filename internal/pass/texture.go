package pass

import "firn/gpu"

// Texture is a texture with a view of all of it.
type Texture struct {
	*gpu.Texture
	View *gpu.TextureView
}

// Image describes a texture that shaders can read.
func Image(width, height int, format gpu.TextureFormat, usage gpu.TextureUsage) gpu.TextureDescriptor {
	return gpu.TextureDescriptor{Size: [3]int{width, height, 1}, Format: format, Usage: usage | gpu.TextureBinding}
}

// Texture creates a texture. WGSL gives the reader and the writer of a storage texture different
// types, so they need different names: the writer's is the texture's with "Out" added.
func (s *Resources) Texture(name string, desc gpu.TextureDescriptor) Texture {
	desc.Label = name
	t := s.Adopt(name, s.ctx.Device.CreateTexture(desc))
	if desc.Usage&gpu.TextureStorageBinding != 0 {
		s.Bind(name+"Out", s.View(t, gpu.TextureViewDescriptor{MipLevelCount: 1}))
	}
	return t
}

// Adopt takes over a texture and names it.
func (s *Resources) Adopt(name string, texture *gpu.Texture) Texture {
	desc := texture.Descriptor()
	bytes := 0
	for level := range max(desc.MipLevelCount, 1) {
		bytes += max(desc.Size[0]>>level, 1) * max(desc.Size[1]>>level, 1) * desc.Size[2] * texelBytes(desc.Format)
	}
	s.own(texture, bytes)
	t := Texture{Texture: texture}
	t.View = s.View(t, gpu.TextureViewDescriptor{})
	s.Bind(name, t.View)
	return t
}

// View creates a view that lives as long as s.
func (s *Resources) View(t Texture, desc gpu.TextureViewDescriptor) *gpu.TextureView {
	view := t.CreateView(desc)
	s.own(view, 0)
	if whole := t.Descriptor(); whole.Usage&gpu.TextureRenderAttachment != 0 {
		s.ctx.work.viewPixels[view] = whole.Size[0] * whole.Size[1] >> (2 * desc.BaseMipLevel)
	}
	return view
}

// Layer creates a view of one layer of an array, to draw to.
func (s *Resources) Layer(t Texture, layer int) *gpu.TextureView {
	return s.View(t, gpu.TextureViewDescriptor{Dimension: "2d", BaseArrayLayer: layer, ArrayLayerCount: 1})
}

func texelBytes(format gpu.TextureFormat) int {
	switch format {
	case "r8unorm":
		return 1
	case "depth16unorm", "rg8unorm":
		return 2
	case "rgba16float", "rg32uint":
		return 8
	}
	return 4
}

// Clear attaches the texture to a pass, cleared to zero.
func (t Texture) Clear() gpu.RenderPassAttachment { return gpu.RenderPassAttachment{View: t.View} }

// Transient attaches the texture to a pass that alone uses it. It is cleared, and then discarded, so a tile-based
// GPU neither loads nor stores it.
func (t Texture) Transient() gpu.RenderPassAttachment {
	return gpu.RenderPassAttachment{View: t.View, Discard: true}
}

// Keep attaches the texture to a pass with what it holds.
func (t Texture) Keep() gpu.RenderPassAttachment {
	return gpu.RenderPassAttachment{View: t.View, Load: true}
}

// Test attaches a depth texture to a pass that does not write it and may sample it.
func (t Texture) Test() gpu.RenderPassAttachment {
	return gpu.RenderPassAttachment{View: t.View, ReadOnly: true}
}

// Target describes a pipeline's attachment of this texture, without blending.
func (t Texture) Target() gpu.ColorTargetState {
	return gpu.ColorTargetState{Format: t.Descriptor().Format}
}

// Sampler creates a sampler.
func (s *Resources) Sampler(name string, desc gpu.SamplerDescriptor) *gpu.Sampler {
	desc.Label = name
	sampler := s.ctx.Device.CreateSampler(desc)
	s.own(sampler, 0)
	s.Bind(name, sampler)
	return sampler
}
