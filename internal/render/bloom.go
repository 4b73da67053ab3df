package render

import (
	"firn/gpu"
	"firn/internal/pass"
)

// over blends a premultiplied colour onto its target.
var over = &gpu.BlendState{
	Color: gpu.BlendComponent{Operation: "add", SrcFactor: "one", DstFactor: "one-minus-src-alpha"},
	Alpha: gpu.BlendComponent{Operation: "add", SrcFactor: "one", DstFactor: "one-minus-src-alpha"},
}

// bloom blurs the lit picture at every scale down to about a sixty-fourth of its height.
type bloom struct {
	*pass.Set
	kit             *pass.Kit
	levels          []pass.Texture
	sources         []*pass.Set // the picture, then each level
	shrink, enlarge *pass.Program
}

func newBloom(r *Renderer) *bloom {
	b := &bloom{Set: r.kit.Shared(), kit: r.kit}
	addSource := func(t pass.Texture) {
		set := r.kit.Local()
		set.Bind("source", t.View)
		b.sources = append(b.sources, set)
	}
	addSource(r.lighting.target)
	// It starts at a quarter of the size: anything finer is lost under the picture itself.
	for width, height, name := pass.Groups(r.screen.width, 2), pass.Groups(r.screen.height, 2), "bloom"; len(b.levels) == 0 || height > 16; name = "bloom level" {
		width, height = pass.Groups(width, 2), pass.Groups(height, 2)
		level := b.Texture(name, pass.Image(width, height, r.lighting.target.Descriptor().Format, gpu.TextureRenderAttachment))
		b.levels = append(b.levels, level)
		addSource(level)
	}
	raster := pass.Raster{File: "post/bloom.wgsl", Vertex: "cover_with_uv", Fragment: "shrink", Targets: []gpu.ColorTargetState{b.levels[0].Target()}}
	b.shrink = r.kit.Render(raster)
	raster.Fragment, raster.Targets[0].Blend = "enlarge", over
	b.enlarge = r.kit.Render(raster)
	return b
}

func (b *bloom) record() {
	if b == nil {
		return
	}
	for i, level := range b.levels {
		b.kit.Cover("bloom", b.shrink, level.Clear(), b.sources[i])
	}
	for i := len(b.levels) - 2; i >= 0; i-- {
		b.kit.Cover("bloom", b.enlarge, b.levels[i].Keep(), b.sources[i+2])
	}
}
