// Gen writes the Go counterparts of the shaders' #shared structs and constants to the file it is given.
package main

import (
	"fmt"
	"go/format"
	"io/fs"
	"log"
	"os"
	"strings"

	"firn/internal/shader"
	"firn/internal/shader/layout"
)

func main() {
	code, err := generate(os.DirFS("."))
	if err == nil {
		err = os.WriteFile(os.Args[1], code, 0o644)
	}
	if err != nil {
		log.Fatal(err)
	}
}

const header = `// Code generated from the shaders by go generate ./wgsl. DO NOT EDIT.

package abi

import "firn/internal/geom"
`

var goTypes = map[string]string{
	"f32":         "float32",
	"i32":         "int32",
	"u32":         "uint32",
	"atomic<u32>": "uint32",
	"vec2f":       "geom.Vec2",
	"vec2i":       "[2]int32",
	"vec2u":       "[2]uint32",
	"vec3f":       "geom.Vec3",
	"vec4f":       "geom.Vec4",
	"vec4u":       "[4]uint32",
	"vec4i":       "[4]int32",
	"mat4x4f":     "geom.Mat4",
}

func generate(shaders fs.FS) ([]byte, error) {
	shared, err := sharedDecls(shaders)
	if err != nil {
		return nil, err
	}
	named := map[string]*shader.Decl{}
	for _, d := range shared {
		named[d.Name] = d
	}

	var out strings.Builder
	out.WriteString(header)
	for _, d := range shared {
		if d.Kind == "const" {
			fmt.Fprintf(&out, "\n// %s is %s in %s.\n", exported(d.Name), d.Name, d.File)
			fmt.Fprintf(&out, "const %s = %s\n", exported(d.Name), d.Literal())
			continue
		}
		t, err := layout.Of(d.Name, named)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", d.File, d.Line, err)
		}
		fmt.Fprintf(&out, "\n// %s is declared in %s.\n", d.Name, d.File)
		writeStruct(&out, t)
	}
	return format.Source([]byte(out.String()))
}

func sharedDecls(shaders fs.FS) ([]*shader.Decl, error) {
	names, err := fs.Glob(shaders, "*/*.wgsl")
	if err != nil {
		return nil, err
	}
	var shared []*shader.Decl
	for _, name := range names {
		text, err := fs.ReadFile(shaders, name)
		if err != nil {
			return nil, err
		}
		file, err := shader.Parse(name, string(text))
		if err != nil {
			return nil, err
		}
		for _, d := range file.Decls {
			if d.Shared {
				shared = append(shared, d)
			}
		}
	}
	return shared, nil
}

// writeStruct spells out the padding, since Go aligns none of these types to more than 4 bytes.
func writeStruct(out *strings.Builder, t layout.Type) {
	end := 0
	padTo := func(offset int) {
		if offset > end {
			fmt.Fprintf(out, "_ [%d]byte\n", offset-end)
		}
	}
	fmt.Fprintf(out, "type %s struct {\n", t.Name)
	for _, member := range t.Members {
		padTo(member.Offset)
		fmt.Fprintf(out, "%s %s\n", exported(member.Name), goType(member.Type))
		end = member.Offset + member.Type.Size
	}
	padTo(t.Size)
	out.WriteString("}\n")
}

func goType(t layout.Type) string {
	if t.Element != nil {
		return fmt.Sprintf("[%d]%s", t.Count, goType(*t.Element))
	}
	if name, ok := goTypes[t.Name]; ok {
		return name
	}
	return t.Name
}

// exported turns both snowDepth and SNOW_DEPTH into SnowDepth.
func exported(name string) string {
	if name == strings.ToUpper(name) {
		name = strings.ToLower(name)
	}
	words := strings.Split(name, "_")
	for i, word := range words {
		words[i] = strings.ToUpper(word[:1]) + word[1:]
	}
	return strings.Join(words, "")
}
