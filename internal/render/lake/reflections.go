package lake

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
)

// Reflections fills "reflection" with what the lake reflects, at half the screen's size. Each ray
// tries screen-space reflection (SSR), then the BVH of [Proxies], then the sky.
type Reflections struct {
	*pass.Resources
	proxies    *Proxies
	reflection pass.Texture // denoised
	history    pass.Texture // a copy of the previous frame's
	trace      *pass.Pipeline
	resolve    *pass.Pipeline
}

// NewReflections creates the targets.
func NewReflections(ctx *pass.Context, screen *frame.Screen, proxies *Proxies) *Reflections {
	r := &Reflections{Resources: ctx.Shared(), proxies: proxies}
	width, height := pass.Groups(screen.Width, 2), pass.Groups(screen.Height, 2)
	halfSize := func(name string, usage gpu.TextureUsage) pass.Texture {
		return r.Texture(name, pass.Image(width, height, "rgba16float", usage))
	}
	halfSize("reflectionRays", gpu.TextureStorageBinding)
	r.reflection = halfSize("reflection", gpu.TextureRenderAttachment|gpu.TextureCopySrc)
	r.history = halfSize("reflectionHistory", gpu.TextureCopyDst)
	r.resolve = ctx.FullScreen("lake/reflect_resolve.wgsl", "resolve_reflections", r.reflection.Target())
	return r
}

// Compile asks for the tracer, which has only the sky and the fog of the plan.
func (r *Reflections) Compile(f *frame.Frame) {
	r.trace = f.Ctx.SpecializedCompute("lake/reflect.wgsl", "trace_reflections", f.Plan.Overrides())
}

// Record traces the reflections, and denoises them in space and time.
func (r *Reflections) Record(f *frame.Frame, st *stage.Stage) {
	r.proxies.writeCapsules(f.Ctx, st.Actors)
	cut := f.Camera.Constants().Index == 0
	size := r.reflection.Descriptor().Size

	c := f.Ctx.BeginCompute(pass.Lighting, "reflections")
	r.proxies.updateLightCache(c, cut)
	c.Run(r.trace, pass.Groups(size[0], abi.ReflectionGroup), pass.Groups(size[1], abi.ReflectionGroup))
	c.End()

	f.Ctx.DrawFullScreen(pass.Lighting, "resolve reflections", r.resolve, r.reflection.Clear())
	if !f.Camera.Repeating {
		f.Ctx.Encoder.CopyTextureToTexture(r.reflection.Texture, r.history.Texture)
	}
}
