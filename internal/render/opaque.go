package render

import (
	"firn/gpu"
	"firn/internal/pass"
)

// opaque is the depth pre-pass and the G-buffer. With depth known, each pixel's material is worked
// out once, and a dissolving pixel knows that it is the one in view.
type opaque struct {
	*pass.Set
	albedo, normal, motion pass.Texture
	targets                []gpu.ColorTargetState

	groundDepth, groundSurface *pass.Program
	propDepth, propSurface     *pass.Program
}

func newOpaque(r *Renderer) *opaque {
	set := r.kit.Shared()
	o := &opaque{
		Set:    set,
		albedo: r.screen.target(set, "gAlbedo", "rgba8unorm-srgb"),
		normal: r.screen.target(set, "gNormal", "rgba16float"),
		motion: r.screen.target(set, "gMotion", "rgba16float"),
	}
	o.targets = []gpu.ColorTargetState{o.albedo.Target(), o.normal.Target(), o.motion.Target()}
	o.groundDepth = r.kit.Render(pass.Raster{File: "ground/draw.wgsl", Vertex: "ground_depth", Depth: writeDepth})
	ground := o.surface("ground/surface.wgsl", "ground_point", "ground_surface")
	if r.paint != nil {
		ground = o.surface("ground/painted.wgsl", "painted_point", "painted_surface")
	}
	o.groundSurface = r.kit.Render(ground)
	if r.props != nil {
		o.propDepth = r.kit.Render(pass.Raster{File: "prop/draw.wgsl", Vertex: "prop_depth", Fragment: "crossfade", Depth: writeDepth})
		o.propSurface = r.kit.Render(o.surface("prop/draw.wgsl", "prop_point", "prop_surface"))
	}
	return o
}

// surface describes a program that fills the G-buffer.
func (o *opaque) surface(file, vertex, fragment string) pass.Raster {
	return pass.Raster{File: file, Vertex: vertex, Fragment: fragment, Targets: o.targets, Depth: equalDepth}
}

func (o *opaque) record(r *Renderer) {
	frustum := &r.camera.eye.Frustum
	r.props.cullForCamera()

	p := r.kit.BeginRender("depth", r.screen.depth.Clear())
	r.actors.drawDepths(p, frustum)
	r.lumps.draw(p, r, 0)
	p.Use(o.groundDepth)
	r.ground.Draw(p)
	r.props.drawForCamera(p, o.propDepth)
	p.End()

	p = r.kit.BeginRender("g-buffer", r.screen.depth.Test(), o.albedo.Clear(), o.normal.Clear(), o.motion.Clear())
	p.Use(o.groundSurface)
	r.ground.Draw(p)
	r.props.drawForCamera(p, o.propSurface)
	r.lumps.draw(p, r, 1)
	r.actors.drawSurfaces(p, frustum)
	p.End()
}
