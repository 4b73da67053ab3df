// Package pass creates pipelines, layouts and bind groups, so that a pass is only its shader and
// its draws or dispatches.
//
// Resources are bound by name. A shader declares `var<storage> meshlets: array<Meshlet>;` with no
// group or binding number, the host creates a buffer called "meshlets" in a [Resources], and this
// package joins the two. Mistakes in names are programming errors, and they panic:
//
//   - a pipeline is used while nothing is bound to one of its names;
//   - two shared Resources claim one name.
//
// There are no default bindings. Where a shader names a feature that is off, the host binds a
// placeholder on purpose.
package pass

import (
	"math"

	"firn/gpu"
)

// Context is what all the passes of one renderer share: the command encoder, the pipelines, and the
// table of named resources.
type Context struct {
	Device  *gpu.Device
	Encoder *gpu.CommandEncoder

	// Names are turned into slots once, so that a frame compares integers and not strings.
	slots  map[string]int
	shared []resource // by slot
	serial uint32     // of the last binding made

	globals *Resources // owns the buffer of global uniforms; nil until there is one

	cache     Cache
	pipelines map[string]*Pipeline
	compiling []*Pipeline
	spoiled   bool          // what is recorded uses a pipeline that failed
	report    func(Request) // nil unless the context is dry
	groups    int           // bind groups, over all the pipelines
	serials   []uint32      // scratch for bindGroup
	timer     timer
	work      workMeter
	bytes     int
}

// The released signatures of packages snow and particles use these names.
type (
	// Kit is [Context].
	Kit = Context
	// Set is [Resources].
	Set = Resources
	// Program is [Pipeline].
	Program = Pipeline
)

// NewContext returns a context with no resources.
func NewContext(device *gpu.Device, cache Cache) *Context {
	return &Context{
		Device:    device,
		Encoder:   device.CreateCommandEncoder(),
		slots:     map[string]int{},
		cache:     cache,
		pipelines: map[string]*Pipeline{},
		work:      workMeter{limit: math.MaxInt, viewPixels: map[*gpu.TextureView]int{}},
	}
}

// Bytes returns the size of all live buffers and textures.
func (c *Context) Bytes() int { return c.bytes }

// BindGroups returns the number of cached bind groups.
func (c *Context) BindGroups() int { return c.groups }

// SharedBuffer returns the buffer that has a shared name, for the uses that no shader declares: as indices, or as
// the arguments of an indirect command. It panics if there is none.
func (c *Context) SharedBuffer(name string) *gpu.Buffer {
	return c.shared[c.slot(name)].binding.(*gpu.Buffer)
}

// Submit sends what has been recorded.
func (c *Context) Submit() {
	if c.spoiled {
		c.Encoder.Discard()
	}
	c.Device.Queue.Submit(c.Encoder)
	c.work.unsubmitted = 0
}

// EndFrame submits, and makes the next pass the first of a new frame.
func (c *Context) EndFrame() {
	c.Submit()
	c.timer.ended = true
	c.work.inFrame = 0
}

// Wait blocks until every pipeline asked for so far has compiled, and returns the first error.
func (c *Context) Wait() (first error) {
	for _, p := range c.compiling {
		err := p.wait()
		p.pending = false
		if err != nil {
			c.drop(p.key)
		}
		if first == nil {
			first = err
		}
	}
	c.compiling = nil
	if c.spoiled {
		c.Encoder.Discard()
		c.spoiled = false
	}
	return first
}

// Release frees the pipelines that no other context uses. Resources are released by their owners.
func (c *Context) Release() {
	c.dropGroups(func([]uint32) bool { return true })
	for key := range c.pipelines {
		c.drop(key)
	}
	c.timer.release()
	c.globals.Release()
	c.globals = nil
}

func (c *Context) slot(name string) int {
	slot, ok := c.slots[name]
	if !ok {
		slot = len(c.shared)
		c.slots[name] = slot
		c.shared = append(c.shared, resource{})
	}
	return slot
}
