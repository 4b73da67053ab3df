// Package layout places WGSL types in memory, by the section "Memory Layout" of the WGSL specification.
// It covers the types that #shared structs use.
package layout

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"firn/internal/shader"
)

// Type is a type's size and alignment in bytes, and its parts.
type Type struct {
	Name        string // as WGSL writes it
	Size, Align int
	Members     []Member // of a struct
	Element     *Type    // of an array
	Count       int      // of an array
}

// Member is a member of a struct.
type Member struct {
	Name   string
	Offset int
	Type   Type
}

var builtIn = map[string]struct{ size, align int }{
	"f32":         {4, 4},
	"i32":         {4, 4},
	"u32":         {4, 4},
	"atomic<u32>": {4, 4},
	"vec2f":       {8, 8},
	"vec2i":       {8, 8},
	"vec2u":       {8, 8},
	"vec3f":       {12, 16},
	"vec4f":       {16, 16},
	"vec4u":       {16, 16},
	"vec4i":       {16, 16},
	"mat4x4f":     {64, 16},
}

var (
	memberPattern = regexp.MustCompile(`(?m)^\s*(\w+): (.+),$`)
	arrayPattern  = regexp.MustCompile(`^array<(.+), (\w+)>$`)
)

// Of lays out a type. The structs and the constants that it names are looked up in decls.
func Of(name string, decls map[string]*shader.Decl) (Type, error) {
	if t, ok := builtIn[name]; ok {
		return Type{Name: name, Size: t.size, Align: t.align}, nil
	}
	if d := decls[name]; d != nil {
		return ofStruct(d, decls)
	}
	if match := arrayPattern.FindStringSubmatch(name); match != nil {
		return ofArray(match[1], match[2], decls)
	}
	return Type{}, fmt.Errorf("%s cannot be shared with the host", name)
}

func ofArray(elementName, length string, decls map[string]*shader.Decl) (Type, error) {
	if d := decls[length]; d != nil {
		length = d.Literal()
	}
	name := fmt.Sprintf("array<%s, %s>", elementName, length)
	count, err := strconv.Atoi(length)
	if err != nil {
		return Type{}, fmt.Errorf("the length of %s is not #shared", name)
	}
	element, err := Of(elementName, decls)
	if err != nil {
		return Type{}, err
	}
	if element.Size%element.Align != 0 {
		return Type{}, fmt.Errorf("the elements of %s are padded", name)
	}
	return Type{Name: name, Size: count * element.Size, Align: element.Align, Element: &element, Count: count}, nil
}

func ofStruct(d *shader.Decl, decls map[string]*shader.Decl) (Type, error) {
	matches := memberPattern.FindAllStringSubmatch(d.Text, -1)
	if len(matches) != strings.Count(d.Text, ":") {
		return Type{}, fmt.Errorf("%s needs one member a line, each ending in a comma", d.Name)
	}
	t := Type{Name: d.Name, Align: 4}
	for _, match := range matches {
		member, err := Of(match[2], decls)
		if err != nil {
			return Type{}, err
		}
		offset := roundUp(t.Size, member.Align)
		t.Members = append(t.Members, Member{match[1], offset, member})
		t.Size = offset + member.Size
		t.Align = max(t.Align, member.Align)
	}
	t.Size = roundUp(t.Size, t.Align)
	return t, nil
}

func roundUp(n, align int) int { return (n + align - 1) / align * align }
