package render

import "firn/internal/pass"

// glaze draws ice and water over the lit picture, and refracts a copy of it.
type glaze struct {
	*pass.Set
	unglazed pass.Texture
	program  *pass.Program
}

func newGlaze(r *Renderer) *glaze {
	g, target := &glaze{Set: r.kit.Shared()}, r.lighting.target.Target()
	g.unglazed = r.screen.target(g.Set, "unglazed", target.Format)
	g.program = r.kit.Screen("lake/glaze.wgsl", "glaze", target)
	return g
}

func (g *glaze) record(r *Renderer) {
	if g == nil {
		return
	}
	r.kit.Encoder.CopyTextureToTexture(r.lighting.target.Texture, g.unglazed.Texture)
	r.kit.Cover("glaze", g.program, r.lighting.target.Keep())
}
