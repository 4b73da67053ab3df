package main

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"firn/wgsl/internal/syntax"
)

// layout is a type's place in memory, by "Memory Layout" in the WGSL specification.
type layout struct {
	goType      string
	size, align int
}

type types struct {
	basic map[string]layout
	decls map[string]*syntax.Decl
}

func newTypes() types {
	return types{decls: map[string]*syntax.Decl{}, basic: map[string]layout{
		"f32": {"float32", 4, 4}, "i32": {"int32", 4, 4}, "u32": {"uint32", 4, 4}, "atomic<u32>": {"uint32", 4, 4},
		"vec2f": {"geom.Vec2", 8, 8}, "vec2i": {"[2]int32", 8, 8}, "vec2u": {"[2]uint32", 8, 8},
		"vec3f": {"geom.Vec3", 12, 16}, "vec4f": {"geom.Vec4", 16, 16}, "vec4i": {"[4]int32", 16, 16},
		"mat4x4f": {"geom.Mat4", 64, 16},
	}}
}

var (
	memberPattern = regexp.MustCompile(`(?m)^\s*(\w+): (.+),$`)
	arrayPattern  = regexp.MustCompile(`^array<(.+), (\w+)>$`)
)

func (t types) lookup(name string) (layout, error) {
	if l, ok := t.basic[name]; ok {
		return l, nil
	}
	if d := t.decls[name]; d != nil {
		l, err := t.structure(d)
		l.goType = name
		return l, err
	}
	m := arrayPattern.FindStringSubmatch(name)
	if m == nil {
		return layout{}, fmt.Errorf("%s has no twin in Go", name)
	}
	if d := t.decls[m[2]]; d != nil {
		m[2] = literal(d)
	}
	count, err := strconv.Atoi(m[2])
	if err != nil {
		return layout{}, fmt.Errorf("the length of %s is not #shared", name)
	}
	element, err := t.lookup(m[1])
	if err == nil && element.size%element.align != 0 {
		err = fmt.Errorf("the elements of %s are padded", name)
	}
	return layout{fmt.Sprintf("[%d]%s", count, element.goType), count * element.size, element.align}, err
}

// structure lays out a struct that has one member a line, and spells out its padding.
func (t types) structure(d *syntax.Decl) (layout, error) {
	var fields strings.Builder
	whole := layout{align: 4}
	padTo := func(align int) {
		if gap := -whole.size & (align - 1); gap > 0 {
			fmt.Fprintf(&fields, "_ [%d]byte\n", gap)
			whole.size += gap
		}
	}
	members := memberPattern.FindAllStringSubmatch(d.Text, -1)
	if len(members) != strings.Count(d.Text, ":") {
		return whole, fmt.Errorf("%s needs one member a line, each ending in a comma", d.Name)
	}
	for _, m := range members {
		member, err := t.lookup(m[2])
		if err != nil {
			return whole, err
		}
		padTo(member.align)
		fmt.Fprintf(&fields, "%s %s\n", exported(m[1]), member.goType)
		whole.size += member.size
		whole.align = max(whole.align, member.align)
	}
	padTo(whole.align)
	whole.goType = "struct {\n" + fields.String() + "}"
	return whole, nil
}
