package render

import (
	"firn/gpu"
	"firn/internal/pass"
)

// mipmaps is a texture whose smaller levels are yet to be filled.
type mipmaps struct {
	texture pass.Texture
	halve   *pass.Program
}

func newMipmaps(kit *pass.Kit, t pass.Texture) mipmaps {
	return mipmaps{t, kit.Screen("post/mipmap.wgsl", "halve", t.Target())}
}

func (m mipmaps) fill(kit *pass.Kit) {
	set := kit.Local()
	defer set.Release()
	level := func(i int) *gpu.TextureView {
		return set.View(m.texture, gpu.TextureViewDescriptor{BaseMipLevel: i, MipLevelCount: 1})
	}
	for i := 1; i < m.texture.Descriptor().MipLevelCount; i++ {
		finer := kit.Local()
		finer.Bind("finer", level(i-1))
		kit.Cover("mipmaps", m.halve, gpu.RenderPassAttachment{View: level(i)}, finer)
	}
}
