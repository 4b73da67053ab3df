package shader

// The global uniforms. Shaders declare `frame`, `light` and the others below as uniforms of their own, and the host
// writes each on its own, but they are all members of one buffer. Linking turns `frame.eye` into `globals.frame.eye`.
//
// This keeps every stage to three uniform buffers: the globals, and two that belong to a view or a draw. WebGPU
// allows twelve, but lavapipe in Mesa 22.3, which Debian 12 has, crashes on a branch that depends on the fourth.

import (
	"slices"
	"strings"

	"firn/internal/tinyfmt"
)

// GlobalsName is the name that the buffer of global uniforms is bound under.
const GlobalsName = "globals"

// Global is a uniform's place in that buffer, in bytes. It is the same in every shader.
type Global struct {
	Name         string
	Offset, Size int
}

// Globals lists the uniforms that have one value at a time for all passes. The structs have room to grow.
var Globals = []Global{
	{"frame", 0, 256},
	{"shading", 256, 512},
	{"environment", 768, 256},
	{"light", 1024, 256},
	{"probeGrid", 1280, 256},
	{"air", 1536, 256},
	{"field", 1792, 256},
	{"shadows", 2048, 1024},
	{"pageTable", 3072, 16384},
}

// GlobalsSize is the size of the buffer, in bytes.
const GlobalsSize = 3072 + 16384

// FindGlobal returns the place of a uniform, if it is one of [Globals].
func FindGlobal(name string) (g Global, found bool) {
	for _, g := range Globals {
		if g.Name == name {
			return g, true
		}
	}
	return Global{}, false
}

// IsGlobal reports whether the declaration is one of [Globals].
func (d *Decl) IsGlobal() bool {
	_, found := FindGlobal(d.Name)
	return found && d.Space == "uniform"
}

// DeclareGlobals returns the declarations of the struct and the variable that replace some global uniforms.
// The struct has only those members, padded so that each lies at its offset.
func DeclareGlobals(members []*Decl) (structure, variable *Decl) {
	var text strings.Builder
	pending := "unused: vec4f" // the member whose size is known once the next one's offset is
	offset := 0
	for _, g := range Globals {
		i := slices.IndexFunc(members, func(d *Decl) bool { return d.Name == g.Name })
		if i < 0 {
			continue
		}
		if g.Offset > offset {
			text.WriteString(tinyfmt.Sprintf("@size(%d) %s, ", g.Offset-offset, pending))
		}
		pending = g.Name + ": " + members[i].Type()
		offset = g.Offset
	}
	first := members[0]
	structure = &Decl{File: first.File, Line: first.Line, Kind: "struct", Name: "Globals"}
	structure.Text = "struct Globals { " + text.String() + pending + " }\n"
	variable = &Decl{File: first.File, Line: first.Line, Kind: "var", Name: GlobalsName, Space: "uniform"}
	variable.Text = "var<uniform> " + GlobalsName + ": Globals;\n"
	return structure, variable
}

// QualifiedText returns Text, with each use of one of members turned into a use of that member of the globals.
func (d *Decl) QualifiedText(members []*Decl) string {
	text := d.Text
	for _, member := range members {
		if slices.Contains(d.Uses, member.Name) {
			text = qualify(text, member.Name)
		}
	}
	return text
}

// qualify puts "globals." before a name, wherever that is a whole word and does not follow a dot.
func qualify(text, name string) string {
	var out strings.Builder
	pieces := strings.Split(text, name)
	out.WriteString(pieces[0])
	for _, after := range pieces[1:] {
		before := out.String()[out.Len()-1] // a declaration starts with a keyword or an attribute
		endsWord := after != "" && !isWordByte(after[0])
		if endsWord && before != '.' && !isWordByte(before) {
			out.WriteString(GlobalsName + ".")
		}
		out.WriteString(name)
		out.WriteString(after)
	}
	return out.String()
}
