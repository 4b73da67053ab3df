// Gen writes the Go twins of the shaders' #shared structs and constants to the file it is given.
package main

import (
	"fmt"
	"go/format"
	"io/fs"
	"log"
	"os"
	"strings"

	"firn/wgsl/internal/syntax"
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

func generate(shaders fs.FS) ([]byte, error) {
	names, err := fs.Glob(shaders, "*/*.wgsl")
	if err != nil {
		return nil, err
	}
	var out strings.Builder
	out.WriteString(header)
	types := newTypes()
	var shared []*syntax.Decl
	for _, name := range names {
		text, err := fs.ReadFile(shaders, name)
		if err != nil {
			return nil, err
		}
		file, err := syntax.Parse(name, string(text))
		if err != nil {
			return nil, err
		}
		for _, d := range file.Decls {
			if d.Shared {
				shared = append(shared, d)
				types.decls[d.Name] = d
			}
		}
	}
	for _, d := range shared {
		if d.Kind == "const" {
			fmt.Fprintf(&out, "\n// %s is %s in %s.\nconst %[1]s = %[4]s\n", exported(d.Name), d.Name, d.File, literal(d))
			continue
		}
		l, err := types.structure(d)
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", d.File, d.Line, err)
		}
		fmt.Fprintf(&out, "\n// %s is declared in %s.\ntype %[1]s %[3]s\n", d.Name, d.File, l.goType)
	}
	return format.Source([]byte(out.String()))
}

// literal returns a constant's value without WGSL's type suffix.
func literal(d *syntax.Decl) string {
	_, value, _ := strings.Cut(d.Text, "=")
	return strings.Trim(value, " u;\n")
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
