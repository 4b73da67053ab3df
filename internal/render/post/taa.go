// Package post is post-processing: temporal anti-aliasing (TAA), bloom and tone mapping.
package post

import (
	"firn/gpu"
	"firn/internal/pass"
	"firn/internal/render/frame"
)

const taaFile = "post/taa.wgsl"

// history is the running average of frames, at the finished picture's size.
type history struct {
	*pass.Resources // local; names it "history"
	texture         pass.Texture
}

func newHistory(ctx *pass.Context, screen *frame.Screen) history {
	width, height := screen.OutputSize()
	desc := pass.Image(width, height, "rgba16float", gpu.TextureRenderAttachment|gpu.TextureCopySrc)
	res := ctx.Local()
	return history{res, res.Texture("history", desc)}
}

// TAA is temporal anti-aliasing at full scale. It has one history, where a ping-pong pair is usual:
// wgsl/post/taa_packing.wgsl says how.
type TAA struct {
	history         history
	resolve, unpack *pass.Pipeline
}

// NewTAA creates the history.
func NewTAA(ctx *pass.Context, screen *frame.Screen) *TAA {
	return &TAA{history: newHistory(ctx, screen)}
}

// Compile asks for the pipelines.
func (t *TAA) Compile(f *frame.Frame) {
	g := f.GBuffer
	targets := []gpu.ColorTargetState{g.Albedo.Target(), g.Material.Target()}
	t.resolve = f.Ctx.Specialized(taaFile, "resolve_taa_packed", f.Plan.Overrides(), targets...)
	t.unpack = f.Ctx.FullScreen("post/taa_packing.wgsl", "unpack_history", t.history.texture.Target())
}

// Release frees the history.
func (t *TAA) Release() { t.history.Release() }

// Record resolves the HDR picture into the history, and then copies that back, so that what is drawn on it
// afterwards stays out of the history. It overwrites the G-buffer's albedo and material.
func (t *TAA) Record(f *frame.Frame) {
	g := f.GBuffer
	p := f.Ctx.BeginRender(pass.Post, "anti-aliasing", gpu.RenderPassAttachment{}, g.Albedo.Clear(), g.Material.Clear())
	p.Use(t.resolve, t.history.Resources)
	p.Draw(3, 1, 0, 0)
	p.End()

	if !f.Camera.Repeating {
		f.Ctx.DrawFullScreen(pass.Post, "anti-aliasing", t.unpack, t.history.texture.Clear())
	}
	f.Ctx.Encoder.CopyTextureToTexture(t.history.texture.Texture, f.HDR.Color.Texture)
}
