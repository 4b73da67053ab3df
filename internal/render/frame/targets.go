package frame

import (
	"firn/gpu"
	"firn/internal/pass"
)

// The depth states. Depth is reversed, so nearer is greater: a float has most precision near 0,
// which then lies where perspective leaves least.
var (
	WriteDepth = &gpu.DepthStencilState{Format: "depth32float", DepthCompare: "greater", DepthWriteEnabled: true}
	TestDepth  = &gpu.DepthStencilState{Format: "depth32float", DepthCompare: "greater-equal"}

	// ShadowDepth is for shadow maps, which store the height of the highest caster.
	ShadowDepth = &gpu.DepthStencilState{
		Format:              "depth16unorm",
		DepthCompare:        "greater",
		DepthWriteEnabled:   true,
		DepthBiasSlopeScale: -1.25, // a little over one texel's slope, against shadow acne
	}
)

// Over blends a premultiplied colour onto its target (Porter and Duff 1984).
var Over = &gpu.BlendState{
	Color: gpu.BlendComponent{Operation: "add", SrcFactor: "one", DstFactor: "one-minus-src-alpha"},
	Alpha: gpu.BlendComponent{Operation: "add", SrcFactor: "one", DstFactor: "one-minus-src-alpha"},
}

// Targets is the render targets of a frame. Most serve more than one purpose: aliasing.go lists them.
type Targets struct {
	Screen  *Screen
	GBuffer *GBuffer
	HDR     *HDR

	FullSize, HalfSize *Transient
}

// Screen is the finished picture and the depth buffer. The picture is kept, not drawn straight to
// the canvas, so that it can be captured at any time.
type Screen struct {
	*pass.Resources
	Width, Height int // in pixels that are shaded: the size of the depth buffer and of all targets up to TAA
	Image, Depth  pass.Texture
	upscaled      bool // Image is larger
}

// NewScreen creates "image" at a size, and "gDepth" at a share of it.
func NewScreen(ctx *pass.Context, size [2]int, renderScale float32) *Screen {
	scaled := func(pixels int) int { return max(int(float32(pixels)*renderScale+0.5), 1) }
	s := &Screen{Resources: ctx.Shared(), Width: scaled(size[0]), Height: scaled(size[1]), upscaled: renderScale < 1}
	usage := gpu.TextureRenderAttachment
	s.Image = s.Texture("image", pass.Image(size[0], size[1], ctx.Device.Info.Format, usage|gpu.TextureCopySrc))
	s.Depth = s.Texture("gDepth", pass.Image(s.Width, s.Height, WriteDepth.Format, usage))
	return s
}

// OutputSize returns the size of the finished picture.
func (s *Screen) OutputSize() (width, height int) {
	size := s.Image.Descriptor().Size
	return size[0], size[1]
}

// Target describes a render target of the screen's size over divisor, which can be sampled and copied.
func (s *Screen) Target(format gpu.TextureFormat, divisor int) gpu.TextureDescriptor {
	usage := gpu.TextureRenderAttachment | gpu.TextureCopySrc | gpu.TextureCopyDst
	return pass.Image(pass.Groups(s.Width, divisor), pass.Groups(s.Height, divisor), format, usage)
}

// GBuffer holds each pixel's material for deferred lighting. wgsl/lib/gbuffer.wgsl has its layout.
type GBuffer struct {
	*pass.Resources
	Albedo, Material pass.Texture
	Motion           pass.Texture // the zero value if there are no motion vectors
	attachments      []gpu.RenderPassAttachment
	Targets          []gpu.ColorTargetState
}

// NewGBuffer creates the G-buffer, with motion vectors if they are asked for.
func NewGBuffer(ctx *pass.Context, screen *Screen, motion bool) *GBuffer {
	g := &GBuffer{Resources: ctx.Shared()}
	if screen.upscaled {
		g.Albedo = g.Texture("gAlbedo", screen.Target(ctx.Device.Info.Format, 1))
	} else {
		g.Albedo = screen.Image
		g.Bind("gAlbedo", screen.Image.View)
	}
	g.Material = g.Texture("gMaterial", screen.Target("rgba8unorm", 1))
	g.attach(g.Albedo)
	g.attach(g.Texture("gNormal", screen.Target("rg16float", 1)))
	g.attach(g.Material)
	if motion {
		g.Motion = g.Texture("gMotion", screen.Target("rg16float", 1))
		g.attach(g.Motion)
	}
	return g
}

func (g *GBuffer) attach(t pass.Texture) {
	g.attachments = append(g.attachments, t.Clear())
	g.Targets = append(g.Targets, t.Target())
}

// StaticTargets is how many of the targets come before the motion vectors.
const StaticTargets = 3

// Attachments returns the targets for a pass that keeps the first few and clears the rest. The result is
// valid until the next call.
func (g *GBuffer) Attachments(kept int) []gpu.RenderPassAttachment {
	for i := range g.attachments {
		g.attachments[i].Load = i < kept
	}
	return g.attachments
}

// HDR is the lit picture, in linear light, from deferred lighting until tone mapping.
type HDR struct {
	*pass.Resources
	Color pass.Texture
}

// NewHDR creates "lit". If packed is set and the adapter allows, it takes 4 bytes a pixel and not 8.
func NewHDR(ctx *pass.Context, screen *Screen, packed bool) *HDR {
	format := gpu.TextureFormat("rgba16float")
	if packed && ctx.Device.Info.PackedFloats {
		format = "rg11b10ufloat"
	}
	res := ctx.Shared()
	return &HDR{res, res.Texture("lit", screen.Target(format, 1))}
}
