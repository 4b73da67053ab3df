// Package wgsl holds the shaders, one pass a file, and links each with what it includes.
//
// The files are WGSL with four additions:
//
//   - #include "lib/frame.wgsl" brings in another file, once.
//   - #replace "tessellate/inputs.wgsl" says that this file stands in for that one, whose includes are then
//     skipped.
//   - #shared before a struct or const generates its Go counterpart in internal/abi.
//   - Resources carry no @group or @binding. Linking numbers them, and the host binds by name.
//
// Linking also makes the uniforms that all passes share, such as frame and light, members of one buffer called
// globals. internal/shader/globals.go lists them and says why.
//
// `firn shaders DIR` writes them all out as standard WGSL.
package wgsl

//go:generate go run ./internal/gen ../internal/abi/abi.go
//go:generate go run ./internal/annotate

import (
	"cmp"
	"embed"
	"strings"

	"firn/internal/shader"
	"firn/internal/tinyfmt"
)

//go:embed */*.wgsl
var files embed.FS

var embedded = shader.NewLoader(files)

// Only this package can embed the files. It hands them to the exporter this way to keep them out of its API.
func init() { shader.Embedded = files }

// Shader is one module of standard WGSL.
type Shader struct {
	Code     string
	Bindings []Binding // all in group 0; the index is the binding's number

	decls []*shader.Decl
}

// Binding is a resource that a shader uses.
type Binding struct {
	Name    string
	Space   string // "uniform", "storage" or "storage,read_write"; empty for a texture or sampler
	Type    string
	Entries uint // bit i is set if entry point i uses it
}

// Link returns a file's entry points with the declarations they reach, and nothing else.
//
// A file or an entry point that was in a release still links under that name. Its code and its
// bindings are those of the present renderer, so read them from the result. The uniforms that all passes share
// are one binding, "globals", whose struct in the code gives the place of each member.
func Link(file string, entries ...string) (*Shader, error) { return link(embedded, file, entries) }

func link(source *shader.Loader, file string, entries []string) (*Shader, error) {
	module, err := source.Load(cmp.Or(movedFiles[file], file))
	if err == nil && !hasEntries(module, entries) {
		module, err = loadMoved(source, file, entries)
	}
	if err != nil {
		return nil, err
	}
	users := map[*shader.Decl]uint{} // as in Binding.Entries
	for i, entry := range entries {
		if module.Named[entry] == nil {
			return nil, tinyfmt.Errorf("%s: no entry point %s", file, entry)
		}
		for d := range module.Reach(entry) {
			users[d] |= 1 << i
		}
	}

	var decls, globals []*shader.Decl
	var usersOfGlobals uint
	for _, d := range module.Decls {
		switch {
		case users[d] == 0:
		case d.IsGlobal():
			globals = append(globals, d)
			usersOfGlobals |= users[d]
		default:
			decls = append(decls, d)
		}
	}
	if len(globals) > 0 {
		structure, variable := shader.DeclareGlobals(globals)
		users[variable] = usersOfGlobals
		decls = append([]*shader.Decl{structure, variable}, decls...)
	}

	linked := Shader{decls: decls}
	var code strings.Builder
	for _, d := range decls {
		if d.IsResource() {
			code.WriteString(tinyfmt.Sprintf("@group(0) @binding(%d) ", len(linked.Bindings)))
			linked.Bindings = append(linked.Bindings, Binding{d.Name, d.Space, d.Type(), users[d]})
		}
		code.WriteString(d.QualifiedText(globals))
	}
	linked.Code = code.String()
	return &linked, nil
}

// Locate returns the file and line, as "file:line", that a line of Code came from.
func (s *Shader) Locate(line int) string {
	for _, d := range s.decls {
		lines := strings.Count(d.Text, "\n")
		if 0 < line && line <= lines {
			return tinyfmt.Sprintf("%s:%d", d.File, d.Line+line-1)
		}
		line -= lines
	}
	return s.decls[len(s.decls)-1].File
}
