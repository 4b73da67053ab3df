package export

import (
	"bytes"
	"cmp"
	"embed"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"strings"
	"text/template"

	"firn/internal/shader"
	"firn/internal/shader/layout"
)

const tessellatorFolder = "tessellate/"

// functionFiles are exported for their functions, though they have no entry point.
var functionFiles = []string{"tessellate/draw.wgsl", "tessellate/inputs.wgsl"}

// defaultInputFiles are all that a host with inputs of its own does without.
var defaultInputFiles = []string{"tessellate/inputs.wgsl", "tessellate/maps.wgsl", "tessellate/density.wgsl"}

// schedule is the order of a frame's dispatches, as snow/tessellate records them.
var schedule = []struct {
	file, entry string
	workgroups  string // if the host knows how many
	buffer      string // otherwise, where the indirect arguments are
	member      string // and under which member, if the buffer holds a struct
	onlyWith    string
}{
	{file: "density.wgsl", entry: "measure_density", workgroups: measureGroups, onlyWith: "the default inputs"},
	{file: "density.wgsl", entry: "reduce_density", workgroups: "1", onlyWith: "the default inputs"},
	{file: "classify.wgsl", entry: "classify", workgroups: "ceil(meshlets / CLASSIFY_GROUP)"},
	{file: "factors.wgsl", entry: "choose_factors", buffer: "meshletDispatch"},
	{file: "budget.wgsl", entry: "add_up_costs", buffer: "meshletDispatch"},
	{file: "scan.wgsl", entry: "scan_patches", buffer: "meshletDispatch"},
	{file: "scan.wgsl", entry: "scan_meshlets", workgroups: "1"},
	{file: "expand.wgsl", entry: "write_vertices", buffer: arguments, member: "expand"},
	{file: "expand.wgsl", entry: "write_attributes", buffer: arguments, member: "expand", onlyWith: "attributes"},
	{file: "expand.wgsl", entry: "write_triangles", buffer: arguments, member: "expand"},
}

const (
	arguments     = "tessellationArguments"
	measureGroups = "ceil(mapGrid.cells / MEASURE_GROUP), in x and in y"
)

func inTessellator(file string) bool { return strings.HasPrefix(file, tessellatorFolder) }

func isDefaultInput(d *shader.Decl) bool { return slices.Contains(defaultInputFiles, d.File) }

// isStage reports whether a file is one of the tessellator's five stages.
func isStage(file string) bool {
	return inTessellator(file) && !slices.Contains(defaultInputFiles, file) && !slices.Contains(functionFiles, file)
}

// manifest is tessellate/manifest.json.
type manifest struct {
	Dispatches []dispatch           `json:"dispatches"`
	Bindings   map[string]int       `json:"bindings"`
	Structs    map[string]structure `json:"structs"`
	Constants  map[string]any       `json:"constants"`
}

type dispatch struct {
	File       string    `json:"file"`
	EntryPoint string    `json:"entryPoint"`
	OnlyWith   string    `json:"onlyWith,omitempty"`
	Workgroups string    `json:"workgroups,omitempty"`
	Indirect   *indirect `json:"indirect,omitempty"`
	Bindings   []binding `json:"bindings"`
}

type indirect struct {
	Buffer string `json:"buffer"`
	Offset int    `json:"offset"`
}

type binding struct {
	Binding      int    `json:"binding"`
	Name         string `json:"name"`
	Type         string `json:"type"` // a GPUBufferBindingType
	Holds        string `json:"holds"`
	DefaultInput bool   `json:"defaultInput,omitempty"`
}

type structure struct {
	Size    int      `json:"size"`
	Members []member `json:"members"`
}

type member struct {
	Name   string `json:"name"`
	Offset int    `json:"offset"`
	Type   string `json:"type"`
}

var bufferTypes = map[string]string{
	"uniform":            "uniform",
	"storage":            "read-only-storage",
	"storage,read_write": "storage",
}

//go:embed *.md.tmpl
var templates embed.FS

// describe adds the manifest and the READMEs to files.
func describe(files map[string][]byte, units []*unit) error {
	m, err := newManifest(units)
	if err != nil {
		return err
	}
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	if err := encoder.Encode(m); err != nil {
		return err
	}
	files[tessellatorFolder+"manifest.json"] = text.Bytes()

	entries := map[string][]string{}
	for _, u := range units {
		for _, d := range u.roots {
			entries[u.name] = append(entries[u.name], d.Name)
		}
	}
	files["README.md"], err = execute("index.md.tmpl", entries)
	if err != nil {
		return err
	}
	files[tessellatorFolder+"README.md"], err = execute("tessellate.md.tmpl", m)
	return err
}

func execute(name string, data any) ([]byte, error) {
	t, err := template.ParseFS(templates, name)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, data)
	return out.Bytes(), err
}

func newManifest(units []*unit) (*manifest, error) {
	m := &manifest{Structs: map[string]structure{}, Constants: map[string]any{}}
	byFile := map[string]*unit{}
	for _, u := range units {
		if !inTessellator(u.name) {
			continue
		}
		byFile[path.Base(u.name)] = u
		m.Bindings = u.bindings
		if err := m.addShared(u); err != nil {
			return nil, err
		}
	}

	for _, step := range schedule {
		u := byFile[step.file]
		if u == nil || u.module.Named[step.entry] == nil {
			return nil, fmt.Errorf("%s%s has no entry point %s", tessellatorFolder, step.file, step.entry)
		}
		d := dispatch{
			File:       step.file,
			EntryPoint: step.entry,
			OnlyWith:   step.onlyWith,
			Workgroups: step.workgroups,
			Bindings:   u.bindingsOf(u.module.Named[step.entry]),
		}
		if step.buffer != "" {
			d.Indirect = &indirect{Buffer: step.buffer}
			for _, field := range m.Structs["TessellationArguments"].Members {
				if field.Name == step.member {
					d.Indirect.Offset = field.Offset
				}
			}
		}
		m.Dispatches = append(m.Dispatches, d)
	}
	return m, nil
}

// addShared adds the structs and the constants that a unit shares with its host.
func (m *manifest) addShared(u *unit) error {
	for _, d := range u.decls {
		if !d.Shared {
			continue
		}
		if d.Kind == "const" {
			m.Constants[d.Name] = json.Number(d.Literal())
			continue
		}
		t, err := layout.Of(d.Name, u.module.Named)
		if err != nil {
			return err
		}
		s := structure{Size: t.Size}
		for _, field := range t.Members {
			s.Members = append(s.Members, member{field.Name, field.Offset, field.Type.Name})
		}
		m.Structs[d.Name] = s
	}
	return nil
}

func (u *unit) bindingsOf(entry *shader.Decl) []binding {
	var bindings []binding
	for _, d := range u.reach(entry) {
		if d.IsResource() {
			bindings = append(bindings, binding{
				Binding:      u.bindings[d.Name],
				Name:         d.Name,
				Type:         bufferTypes[d.Space],
				Holds:        d.Type(),
				DefaultInput: isDefaultInput(d),
			})
		}
	}
	slices.SortFunc(bindings, func(a, b binding) int { return cmp.Compare(a.Binding, b.Binding) })
	return bindings
}
