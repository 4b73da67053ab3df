package pass

import (
	"slices"

	"firn/gpu"
)

// cachedGroup is a bind group of one pipeline.
type cachedGroup struct {
	*gpu.BindGroup
	serials []uint32 // of everything that is bound in it
}

// bindGroup returns the bind group that gives a pipeline its resources, creating it on first use.
//
// It runs for every draw and dispatch. Go's maps are slow to hash a long key in WebAssembly, so the serials are
// hashed here, with FNV-1a on whole words.
func (c *Context) bindGroup(p *Pipeline, locals []*Resources) *gpu.BindGroup {
	const fnvPrime = 16777619
	hash := uint32(0)
	c.serials = c.serials[:0]
	for _, slot := range p.slots {
		serial := c.find(slot, locals).serial
		c.serials = append(c.serials, serial)
		hash = (hash ^ serial) * fnvPrime
	}
	for _, group := range p.groups[hash] {
		if slices.Equal(group.serials, c.serials) {
			return group.BindGroup
		}
	}

	entries := make([]gpu.BindGroupEntry, len(p.slots))
	for i, slot := range p.slots {
		binding := c.find(slot, locals).binding
		if binding == nil {
			panic(p.label + ": nothing is bound to " + p.names[i])
		}
		entries[i] = gpu.BindGroupEntry{Binding: i, Resource: binding}
	}
	entries = entries[:len(p.entries)] // the other names are members of the globals
	group := c.Device.CreateBindGroup(gpu.BindGroupDescriptor{Label: p.label, Layout: p.layout, Entries: entries})
	p.groups[hash] = append(p.groups[hash], cachedGroup{group, slices.Clone(c.serials)})
	c.groups++
	return group
}

// find looks a name up in the local resources, in order, and then in the shared ones.
func (c *Context) find(slot int, locals []*Resources) *resource {
	for _, local := range locals {
		for i := range local.named {
			if r := &local.named[i]; r.slot == slot && r.binding != nil {
				return r
			}
		}
	}
	return &c.shared[slot]
}

// dropGroupsOf frees the bind groups that hold anything that res has ever bound.
func (c *Context) dropGroupsOf(res *Resources) {
	c.dropGroups(func(serials []uint32) bool {
		return slices.ContainsFunc(res.serials, func(serial uint32) bool { return slices.Contains(serials, serial) })
	})
}

// dropGroups frees the bind groups whose serials match.
func (c *Context) dropGroups(match func(serials []uint32) bool) {
	for _, p := range c.pipelines {
		for hash, groups := range p.groups {
			kept := groups[:0]
			for _, group := range groups {
				if match(group.serials) {
					group.Release()
					c.groups--
				} else {
					kept = append(kept, group)
				}
			}
			p.groups[hash] = kept
			if len(kept) == 0 {
				delete(p.groups, hash)
			}
		}
	}
}
