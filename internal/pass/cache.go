package pass

import "firn/gpu"

// Cache shares compiled pipelines among the contexts of one device, for as long as any uses them.
type Cache map[string]*compiled

// compiled is the part of a [Pipeline] that is the same in every context.
type compiled struct {
	label   string
	names   []string                   // of its resources, by binding number, and then of its global uniforms
	entries []gpu.BindGroupLayoutEntry // of its layout
	layout  *gpu.BindGroupLayout
	compute *gpu.ComputePipeline
	render  *gpu.RenderPipeline
	owned   []interface{ Release() }

	wait  func() error // blocks until it has compiled; every user calls it
	users int          // contexts
}

// drop ends a context's use of a pipeline.
func (c *Context) drop(key string) {
	p := c.pipelines[key]
	delete(c.pipelines, key)
	p.users--
	if p.users > 0 {
		return
	}
	delete(c.cache, key)
	for _, object := range p.owned {
		object.Release()
	}
}
