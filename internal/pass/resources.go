package pass

import (
	"slices"

	"firn/gpu"
)

// resource is something bound under a name.
type resource struct {
	slot    int
	serial  uint32 // unique to this act of binding, so that cached bind groups can tell it from the next
	binding gpu.BindingResource
	owner   *Resources
}

// Resources is a group of named buffers, textures and samplers that are released together.
type Resources struct {
	// Label goes before the names of its buffers in errors and debuggers.
	Label string

	ctx     *Context
	shared  bool
	named   []resource
	serials []uint32 // of all that it has bound, even if since replaced
	owned   []interface{ Release() }
	bytes   int
}

// Shared returns an empty group whose names every pipeline sees. A name has one shared owner at a time.
func (c *Context) Shared() *Resources { return &Resources{ctx: c, shared: true} }

// Local returns an empty group that a pipeline sees only when a draw or dispatch is handed it. Its
// names then hide shared ones: this is how one pipeline draws many actors, or from many views.
func (c *Context) Local() *Resources { return &Resources{ctx: c} }

// Bind gives a resource a name, without taking it over. It replaces what s had under that name.
func (s *Resources) Bind(name string, binding gpu.BindingResource) {
	slot := s.ctx.slot(name)
	if owner := s.ctx.shared[slot].owner; s.shared && owner != nil && owner != s {
		panic("pass: " + name + " already has a shared owner")
	}
	s.ctx.serial++
	r := resource{slot: slot, serial: s.ctx.serial, binding: binding, owner: s}
	s.named = slices.DeleteFunc(s.named, func(old resource) bool { return old.slot == slot })
	s.named = append(s.named, r)
	s.serials = append(s.serials, r.serial)
	if s.shared {
		s.ctx.shared[slot] = r
	}
}

func (s *Resources) own(object interface{ Release() }, bytes int) {
	s.owned = append(s.owned, object)
	s.count(bytes)
}

func (s *Resources) count(bytes int) {
	s.bytes += bytes
	s.ctx.bytes += bytes
}

// Unbind gives up the names of s and keeps what it has created, so that a successor can claim the
// names and copy from it. It does nothing if s is nil.
func (s *Resources) Unbind() {
	if s == nil {
		return
	}
	s.ctx.Submit() // recorded commands may still refer to the bind groups
	s.ctx.dropGroupsOf(s)
	if s.shared {
		for _, r := range s.named {
			s.ctx.shared[r.slot] = resource{}
		}
	}
	s.named = nil
	s.serials = nil
}

// Release frees what s has created and gives up its names. It does nothing if s is nil.
func (s *Resources) Release() {
	if s == nil {
		return
	}
	s.Unbind()
	for _, object := range s.owned {
		if view, ok := object.(*gpu.TextureView); ok {
			delete(s.ctx.work.viewPixels, view)
		}
		object.Release()
	}
	s.ctx.bytes -= s.bytes
	s.owned = nil
	s.bytes = 0
}
