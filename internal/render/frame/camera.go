package frame

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/scene"
	"firn/internal/stage"
	"firn/snow"
)

const (
	nearPlane    = 0.05 // metres; reversed depth leaves the distance precise however small this is
	jitterPeriod = 16   // samples of a pixel of the finished picture, before the TAA jitter repeats
)

// Camera writes the "frame" and "view" uniforms, and owns the samplers that every pass shares.
//
// Positions are drawn relative to the eye. Kilometres from the origin, a float matrix would round
// away the millimetres that make a footprint.
type Camera struct {
	View    View
	Subject geom.Vec3 // what it looks at

	// Repeating is set while the last frame is drawn again. Nothing may be added to a history meanwhile.
	Repeating bool

	frame *pass.Uniform[abi.Frame]
	view  *pass.Uniform[abi.View]

	// The last frame, which motion vectors and TAA refer to.
	hasHistory       bool
	clipFromRelative geom.Mat4 // without jitter
	moment           float64   // in ticks
	settings         *scene.Settings
}

// NewCamera returns a camera with no history.
func NewCamera(ctx *pass.Context) *Camera {
	res := ctx.Shared()
	addSamplers(res)
	return &Camera{
		View:  View{Resources: res, Content: Everything, IsCamera: true},
		frame: pass.NewUniform[abi.Frame](res, "frame"),
		view:  pass.NewUniform[abi.View](res, "view"),
	}
}

func addSamplers(res *pass.Resources) {
	res.Sampler("nearest", gpu.SamplerDescriptor{})
	res.Sampler("shadowTest", gpu.SamplerDescriptor{MagFilter: "linear", MinFilter: "linear", Compare: "greater-equal"})

	bilinear := func(address string) gpu.SamplerDescriptor {
		return gpu.SamplerDescriptor{MagFilter: "linear", MinFilter: "linear", AddressModeU: address, AddressModeV: address}
	}
	trilinear := func(address string) gpu.SamplerDescriptor {
		desc := bilinear(address)
		desc.MipmapFilter = "linear"
		return desc
	}
	res.Sampler("linearClamp", bilinear("clamp-to-edge"))
	res.Sampler("linearRepeat", bilinear("repeat"))
	res.Sampler("trilinearClamp", trilinear("clamp-to-edge"))
	res.Sampler("trilinearRepeat", trilinear("repeat"))
	anisotropic := trilinear("repeat")
	anisotropic.MaxAnisotropy = 8
	res.Sampler("anisotropic", anisotropic)
}

// Release frees the uniforms and the samplers.
func (c *Camera) Release() { c.View.Resources.Release() }

// Constants returns what the last [Camera.Update] wrote.
func (c *Camera) Constants() *abi.Frame { return &c.frame.Value }

// Settings returns the settings of the frame being drawn.
func (c *Camera) Settings() *scene.Settings { return c.settings }

// Eye returns the camera as the tessellator wants it.
func (c *Camera) Eye() snow.Eye {
	return snow.Eye{Position: c.frame.Value.Eye, Frustum: c.View.Frustum, Focal: c.frame.Value.Focal}
}

// Cut drops the history: the next frame does not follow from the last.
func (c *Camera) Cut() { c.hasHistory = false }

// HasHistory reports whether the next frame follows from the last.
func (c *Camera) HasHistory() bool { return c.hasHistory }

// Skip moves the clock to a tick that was not drawn because nothing had changed.
func (c *Camera) Skip(tick int) { c.moment = float64(tick) }

// Update writes the uniforms for a frame that lies a share blend of the way from the last tick to
// the stage's. If taa is set and there is a history to average with, the projection is jittered by
// part of a pixel, and the result is true.
func (c *Camera) Update(st *stage.Stage, blend float32, screen *Screen, taa bool) (jittered bool) {
	if c.Repeating {
		c.frame.Value.Ticks = 0
		c.frame.Write()
		return taa && c.frame.Value.Index > 0
	}
	if st.Settings != c.settings {
		c.settings = st.Settings
		c.Cut()
	}
	eye, target := interpolate(st, blend)
	size := geom.Vec2{float32(screen.Width), float32(screen.Height)}
	outputWidth, outputHeight := screen.OutputSize()
	outputSize := geom.Vec2{float32(outputWidth), float32(outputHeight)}
	viewFromRelative := geom.LookAt(geom.Vec3{}, target.Sub(eye))
	clipFromView := geom.Perspective(geom.Radians(st.Camera.FOV), outputSize[0]/outputSize[1], nearPlane)
	clipFromRelative := clipFromView.Mul(viewFromRelative)
	moment := float64(st.Tick-1) + float64(blend)

	index := c.frame.Value.Index + 1
	lastEye := c.view.Value.Origin
	if !c.hasHistory { // the frame is its own predecessor, so that nothing seems to move
		index = 0
		lastEye = eye
		c.clipFromRelative = clipFromRelative
		c.moment = moment
	}
	c.frame.Value = abi.Frame{
		LastClipFromRelative: c.clipFromRelative.Mul(geom.Translate(eye.Sub(lastEye))),
		Eye:                  eye,
		Right:                viewFromRelative.Row(0).Vec3().Mul(1 / clipFromView[0]),
		Up:                   viewFromRelative.Row(1).Vec3().Mul(1 / clipFromView[5]),
		Forward:              viewFromRelative.Row(2).Vec3().Mul(-1),
		Near:                 nearPlane,
		Focal:                clipFromView[5] * size[1] / 2,
		Size:                 size,
		OutputSize:           outputSize,
		Time:                 float32(moment / stage.TickRate),
		Blend:                blend,
		Ticks:                float32(moment - c.moment),
		Index:                index,
	}
	jittered = taa && c.hasHistory
	if jittered {
		// The Halton (2, 3) sequence, as in Karis, "High Quality Temporal Supersampling", 2014.
		period := uint32(jitterPeriod * outputSize[0] / size[0] * outputSize[1] / size[1])
		sample := index%period + 1
		c.frame.Value.Jitter = geom.Vec2{halton(sample, 2) - 0.5, halton(sample, 3) - 0.5}
		c.frame.Value.Shuffle = index
	}
	c.frame.Write()

	jitter := c.frame.Value.Jitter
	clipOffset := geom.Vec3{2 * jitter[0] / size[0], -2 * jitter[1] / size[1], 0}
	c.view.Value.Origin = eye
	c.view.Value.ClipFromRelative = geom.Translate(clipOffset).Mul(clipFromRelative)
	c.view.Write()

	c.View.Frustum = FrustumOf(clipFromRelative.Mul(geom.Translate(eye.Mul(-1))))
	c.Subject = target
	c.clipFromRelative = clipFromRelative
	c.moment = moment
	c.hasHistory = true
	return jittered
}

func interpolate(st *stage.Stage, blend float32) (eye, target geom.Vec3) {
	if blend == 1 { // a lerp would round
		return st.Camera.Position, st.Camera.Target
	}
	return st.LastCamera.Position.Lerp(st.Camera.Position, blend), st.LastCamera.Target.Lerp(st.Camera.Target, blend)
}

// halton is the radical inverse: it mirrors an index's digits about the point, which spreads any
// run of indices evenly from 0 to 1.
func halton(index, base uint32) (x float32) {
	scale := 1 / float32(base)
	for ; index > 0; index /= base {
		x += scale * float32(index%base)
		scale /= float32(base)
	}
	return x
}

// SeesAbove reports whether the last frame held a ray whose elevation has more than this sine. The
// camera never rolls, so the highest ray is in the middle of the top edge.
func (c *Camera) SeesAbove(sine float32) bool {
	f := &c.frame.Value
	return f.Forward.Add(f.Up).Normalize()[1] > sine
}
