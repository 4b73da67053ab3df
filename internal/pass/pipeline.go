package pass

import (
	"errors"
	"strings"
	"sync"

	"firn/gpu"
	"firn/internal/tinyfmt"
	"firn/internal/tinyjson"
)

// Pipeline is a compute or render pipeline with the names of the resources that it needs.
// Using it before [Context.Wait] blocks until it has compiled.
type Pipeline struct {
	*compiled
	key     string
	slots   []int                    // of its names, in the context
	groups  map[uint32][]cachedGroup // by the hash of their serials
	pending bool                     // nothing in this context has waited for it yet
}

// RenderDesc describes a render pipeline. There are no vertex buffers: shaders pull their vertices
// from storage.
type RenderDesc struct {
	File             string // under wgsl/
	Vertex, Fragment string // entry points; Fragment is empty to draw only depth
	Targets          []gpu.ColorTargetState
	Depth            *gpu.DepthStencilState
	CullBack         bool
	Lines            bool // pairs of vertices, in place of triangles
	Overrides        Overrides
}

// Overrides gives values to a shader's `override` constants, by name. The compiler then removes the code
// that they switch off. A bool is 0 or 1. Names that the entry points do not reach are ignored.
type Overrides map[string]float64

// Compute starts compiling a compute pipeline, unless it has been asked for before.
func (c *Context) Compute(file, entry string) *Pipeline {
	return c.SpecializedCompute(file, entry, nil)
}

// SpecializedCompute is [Context.Compute] with values for the shader's overrides.
func (c *Context) SpecializedCompute(file, entry string, overrides Overrides) *Pipeline {
	overrides = usedOverrides(overrides, file, []string{entry})
	create := func(d *gpu.Device, p *compiled, module *gpu.ShaderModule, layout *gpu.PipelineLayout) (wait func() error) {
		p.compute, wait = d.CreateComputePipelineAsync(gpu.ComputePipelineDescriptor{
			Label:   p.label,
			Layout:  layout,
			Compute: gpu.ProgrammableStage{Module: module, EntryPoint: entry, Constants: overrides},
		})
		p.owned = append(p.owned, p.compute)
		return wait
	}
	key := file + entry + keyOf(overrides)
	return c.pipeline(Request{key, source{file, []string{entry}, []gpu.ShaderStage{gpu.StageCompute}}, create})
}

// Render starts compiling a render pipeline, unless it has been asked for before.
func (c *Context) Render(r RenderDesc) *Pipeline {
	entries := strings.Fields(r.Vertex + " " + r.Fragment)
	r.Overrides = usedOverrides(r.Overrides, r.File, entries)
	create := func(d *gpu.Device, p *compiled, module *gpu.ShaderModule, layout *gpu.PipelineLayout) (wait func() error) {
		p.render, wait = d.CreateRenderPipelineAsync(r.descriptor(p.label, module, layout))
		p.owned = append(p.owned, p.render)
		return wait
	}
	stages := []gpu.ShaderStage{gpu.StageVertex, gpu.StageFragment}
	return c.pipeline(Request{keyOf(r), source{r.File, entries, stages}, create})
}

func keyOf(description any) string {
	key, err := tinyjson.Marshal(description)
	if err != nil {
		panic("pass: " + err.Error()) // only a NaN in the description gets here
	}
	return string(key)
}

// usedOverrides drops the names that a shader does not declare. WebGPU would refuse them, and they would
// make different keys of what is one pipeline.
func usedOverrides(all Overrides, file string, entries []string) (used Overrides) {
	if len(all) == 0 {
		return nil
	}
	shader, err := link(file, entries)
	if err != nil {
		return nil // compiling will report it
	}
	used = Overrides{}
	for name, value := range all {
		if strings.Contains(shader.Code, "override "+name+":") {
			used[name] = value
		}
	}
	return used
}

// FullScreen starts compiling a fragment shader that runs on every pixel of its targets.
func (c *Context) FullScreen(file, entry string, targets ...gpu.ColorTargetState) *Pipeline {
	return c.Specialized(file, entry, nil, targets...)
}

// Specialized is [Context.FullScreen] with values for the shader's overrides.
func (c *Context) Specialized(file, entry string, overrides Overrides, targets ...gpu.ColorTargetState) *Pipeline {
	desc := RenderDesc{File: file, Vertex: "cover_screen", Fragment: entry, Targets: targets, Overrides: overrides}
	return c.Render(desc)
}

func (r RenderDesc) descriptor(
	label string, module *gpu.ShaderModule, layout *gpu.PipelineLayout,
) gpu.RenderPipelineDescriptor {
	desc := gpu.RenderPipelineDescriptor{
		Label:        label,
		Layout:       layout,
		DepthStencil: r.Depth,
		Vertex:       gpu.ProgrammableStage{Module: module, EntryPoint: r.Vertex, Constants: r.Overrides},
	}
	if r.Fragment != "" {
		desc.Fragment = &gpu.FragmentState{
			ProgrammableStage: gpu.ProgrammableStage{Module: module, EntryPoint: r.Fragment, Constants: r.Overrides},
			Targets:           append([]gpu.ColorTargetState{}, r.Targets...), // WebGPU wants a list, even if empty
		}
	}
	if r.Lines {
		desc.Primitive.Topology = "line-list"
	}
	if r.CullBack {
		desc.Primitive.CullMode = "back"
	}
	return desc
}

// source names the shader code of a pipeline.
type source struct {
	file    string
	entries []string
	stages  []gpu.ShaderStage // of each entry point
}

// creator starts compiling a pipeline from its module and layout.
type creator func(*gpu.Device, *compiled, *gpu.ShaderModule, *gpu.PipelineLayout) (wait func() error)

func (c *Context) pipeline(r Request) *Pipeline {
	key := r.key
	if p := c.pipelines[key]; p != nil {
		return p
	}
	if c.Dry() {
		c.pipelines[key] = &Pipeline{compiled: &compiled{}, groups: map[uint32][]cachedGroup{}}
		c.report(r)
		return c.pipelines[key]
	}
	if c.cache[key] == nil {
		c.cache[key] = compile(c.Device, r.source, r.create)
	}
	p := &Pipeline{compiled: c.cache[key], key: key, pending: true, groups: map[uint32][]cachedGroup{}}
	p.users++
	for _, name := range p.names {
		p.slots = append(p.slots, c.slot(name))
	}
	c.pipelines[key] = p
	c.compiling = append(c.compiling, p)
	return p
}

// await blocks until a pipeline has compiled, and reports whether it can be used. If it cannot, the context
// submits nothing more until [Context.Wait] has returned the error.
func (c *Context) await(p *Pipeline) bool {
	if p.pending && p.wait() != nil {
		c.spoiled = true
		return false
	}
	return true
}

func compile(device *gpu.Device, src source, create creator) *compiled {
	p := &compiled{label: src.file + " " + strings.Join(src.entries, " ")}
	shader, err := link(src.file, src.entries)
	if err != nil {
		p.wait = func() error { return &gpu.Error{Code: "shader", Message: err.Error()} }
		return p
	}

	p.entries = []gpu.BindGroupLayoutEntry{} // WebGPU wants a list, even if empty
	for i, b := range shader.Bindings {
		p.entries = append(p.entries, layoutEntry(i, b, src.stages))
		p.names = append(p.names, b.Name)
	}
	p.names = append(p.names, globalsIn(shader.Code)...)
	device.PushErrorScope("validation")
	module := device.CreateShaderModule(gpu.ShaderModuleDescriptor{Label: src.file, Code: shader.Code})
	p.layout = device.CreateBindGroupLayout(gpu.BindGroupLayoutDescriptor{Label: p.label, Entries: p.entries})
	layout := device.CreatePipelineLayout(gpu.PipelineLayoutDescriptor{
		Label:            p.label,
		BindGroupLayouts: []*gpu.BindGroupLayout{p.layout},
	})
	p.owned = append(p.owned, module, p.layout, layout)
	validated := device.PopErrorScope()
	created := create(device, p, module, layout)

	p.wait = sync.OnceValue(func() error {
		err := errors.Join(validated(), created())
		if err == nil {
			return nil
		}
		if e, ok := errors.AsType[*gpu.Error](module.CompilationError()); ok {
			return &gpu.Error{Code: "shader", Message: shader.Locate(e.Line) + ": " + e.Message}
		}
		return tinyfmt.Errorf("%s: %w", p.label, err)
	})
	return p
}
