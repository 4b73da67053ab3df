package post

import (
	"firn/internal/pass"
	"firn/internal/render/frame"
)

// Upscaler is temporal upscaling: [TAA] into a history that is larger than the frame. No other target has that
// size and precision, so the history is a ping-pong pair.
type Upscaler struct {
	previous, current history
	resolve           *pass.Pipeline
}

// NewUpscaler creates the histories.
func NewUpscaler(ctx *pass.Context, screen *frame.Screen) *Upscaler {
	return &Upscaler{previous: newHistory(ctx, screen), current: newHistory(ctx, screen)}
}

// Compile asks for the pipeline.
func (u *Upscaler) Compile(f *frame.Frame) {
	u.resolve = f.Ctx.Specialized(taaFile, "resolve_taa", f.Plan.Overrides(), u.current.texture.Target())
}

// Release frees the histories.
func (u *Upscaler) Release() {
	u.previous.Release()
	u.current.Release()
}

// Record resolves the HDR picture into the next history, and leaves that in [frame.Frame.Upscaled].
func (u *Upscaler) Record(f *frame.Frame) {
	u.previous, u.current = u.current, u.previous
	f.Ctx.DrawFullScreen(pass.Post, "anti-aliasing", u.resolve, u.current.texture.Clear(), u.previous.Resources)
	if f.Camera.Repeating {
		u.previous, u.current = u.current, u.previous // the result is dropped
	}
	f.Upscaled = u.current.Resources
}
