package render

import (
	"firn/gpu"
	"firn/internal/pass"
)

const weaveSize, weaveLevels = 512, 10

// weave is the tiling textures of ripples, grain and crumbs, made on the GPU before their first frame.
type weave struct {
	*pass.Set
	kit     *pass.Kit
	program *pass.Program
	pending []mipmaps
}

func newWeave(kit *pass.Kit) *weave {
	w := &weave{Set: kit.Shared(), kit: kit, program: kit.Compute("ground/weave.wgsl", "weave")}
	desc := pass.Image(weaveSize, weaveSize, "rgba16float", gpu.TextureStorageBinding|gpu.TextureRenderAttachment)
	desc.MipLevelCount = weaveLevels
	for _, name := range []string{"windMap", "crumbMap"} {
		w.pending = append(w.pending, newMipmaps(kit, w.Texture(name, desc)))
	}
	return w
}

// finish fills the textures, once.
func (w *weave) finish() {
	if w == nil || w.pending == nil {
		return
	}
	w.kit.Run("weave", w.program, weaveSize/8, weaveSize/8)
	for _, m := range w.pending {
		m.fill(w.kit)
	}
	w.pending = nil
}
