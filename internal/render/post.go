package render

import "firn/internal/pass"

// post takes the G-buffer to the screen.
type post struct {
	*pass.Set
	kit              *pass.Kit
	lit              pass.Texture
	lighting, output *pass.Program
}

func newPost(r *Renderer) *post {
	set := r.kit.Shared()
	p := &post{Set: set, kit: r.kit, lit: r.screen.target(set, "lit", "rgba16float")}
	if r.plan.view == "lit" {
		p.lighting = r.kit.Screen("light/lighting.wgsl", "light_pixel", p.lit.Target())
		p.output = r.kit.Screen("post/present.wgsl", "present", r.screen.image.Target())
	} else {
		p.lighting = r.kit.Screen("post/inspect.wgsl", "show_"+r.plan.view, p.lit.Target())
		p.output = r.kit.Screen("post/inspect.wgsl", "present_as_is", r.screen.image.Target())
	}
	return p
}

func (p *post) light(*opaque) { p.kit.Cover("lighting", p.lighting, p.lit.Clear()) }

func (p *post) drawParticles(r *Renderer) {
	pass := p.kit.BeginRender("sprites", r.screen.depth.Test(), p.lit.Keep())
	r.matter.Draw(pass)
	pass.End()
}

func (p *post) present(s *screen) { p.kit.Cover("present", p.output, s.image.Clear()) }
