package wgsl

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"firn/internal/shader"
)

const (
	maxUniformBuffers = 3 // see internal/shader/globals.go
	maxStorageBuffers = 8 // WebGPU's default limit
)

// A stage's bindings depend only on its file and entry point, and not on overrides. Each file is tried with all
// the entry points that it includes, since #replace changes what those reach.
func TestEveryStageKeepsToItsBuffers(t *testing.T) {
	entryPoint := regexp.MustCompile(`^@(compute|vertex|fragment)\b`)
	names, err := fs.Glob(files, "*/*.wgsl")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range names {
		module, err := embedded.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		for _, d := range module.Decls {
			if entryPoint.MatchString(d.Text) {
				wantFewBuffers(t, file, d.Name)
			}
		}
	}
}

func wantFewBuffers(t *testing.T, file, entry string) {
	t.Helper()
	linked, err := Link(file, entry)
	if err != nil {
		t.Fatal(err)
	}
	buffers := map[string][]string{}
	for _, b := range linked.Bindings {
		space, _, _ := strings.Cut(b.Space, ",")
		buffers[space] = append(buffers[space], b.Name)
	}
	for space, limit := range map[string]int{"uniform": maxUniformBuffers, "storage": maxStorageBuffers} {
		if len(buffers[space]) > limit {
			t.Errorf("%s of %s has more than %d %s buffers: %v", entry, file, limit, space, buffers[space])
		}
	}
}

func TestGlobalsFillTheirBufferWithoutOverlap(t *testing.T) {
	end := 0
	for _, g := range shader.Globals {
		if g.Offset != end || g.Offset%16 != 0 {
			t.Errorf("%s starts at %d, and the member before it ends at %d", g.Name, g.Offset, end)
		}
		end = g.Offset + g.Size
	}
	if end != shader.GlobalsSize {
		t.Errorf("the members end at %d, and the buffer at %d", end, shader.GlobalsSize)
	}
}
