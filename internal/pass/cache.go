package pass

import "firn/gpu"

// Cache holds the pipelines that the kits of one device have in common, for as long as any uses them.
type Cache map[string]*pipeline

// pipeline is the part of a program that is the same in every kit.
type pipeline struct {
	label   string
	names   []string
	layout  *gpu.BindGroupLayout
	compute *gpu.ComputePipeline
	render  *gpu.RenderPipeline
	owned   []interface{ Release() }

	wait  func() error // for it to compile; each user calls it
	users int
}

// drop ends a kit's use of a program.
func (k *Kit) drop(key string) {
	p := k.programs[key]
	delete(k.programs, key)
	if p.users--; p.users > 0 {
		return
	}
	delete(k.cache, key)
	for _, object := range p.owned {
		object.Release()
	}
}
