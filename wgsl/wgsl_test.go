package wgsl

import (
	"io/fs"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"firn/internal/shader"
)

var sample = fstest.MapFS{
	"lib.wgsl": {Data: []byte(`// A library.
var<uniform> gain: f32;
var<storage, read_write> sums: array<f32>;
var depth: texture_depth_2d;

fn boost(x: f32) -> f32 {
  let depth = 2.0; // not the texture
  return x * gain * depth;
}
`)},
	"pass.wgsl": {Data: []byte(`#include "lib.wgsl"
#include "lib.wgsl"

@vertex
fn first() { boost(1.0); }

@fragment
fn second() {
  sums[0] = boost(2.0);
}
`)},
	"other.wgsl": {Data: []byte(`#replace "lib.wgsl"
#include "pass.wgsl"

fn boost(x: f32) -> f32 { return x + 1; }
`)},
	"missing.wgsl": {Data: []byte("\n#include \"nowhere.wgsl\"\n")},
	"twice.wgsl":   {Data: []byte("#include \"lib.wgsl\"\nconst gain = 1;\n")},
	"open.wgsl":    {Data: []byte("\n\nfn first() {\n")},
}

func TestLinkKeepsAndNumbersWhatIsReached(t *testing.T) {
	s, err := link(shader.NewLoader(sample), "pass.wgsl", []string{"first", "second"})
	if err != nil {
		t.Fatal(err)
	}
	want := []Binding{{"gain", "uniform", "f32", 3}, {"sums", "storage,read_write", "array<f32>", 2}}
	if !slices.Equal(s.Bindings, want) {
		t.Errorf("got %v, want %v", s.Bindings, want)
	}
	numbered := strings.Contains(s.Code, "@binding(1) var<storage, read_write> sums")
	if !numbered || strings.Contains(s.Code, "texture_depth_2d") {
		t.Errorf("wrong code:\n%s", s.Code)
	}
	for text, place := range map[string]string{"return x": "lib.wgsl:8", "sums[0]": "pass.wgsl:9"} {
		before, _, _ := strings.Cut(s.Code, text)
		if got := s.Locate(strings.Count(before, "\n") + 1); got != place {
			t.Errorf("%q is at %s, want %s", text, got, place)
		}
	}
}

func TestAFileReplacesAnother(t *testing.T) {
	s, err := link(shader.NewLoader(sample), "other.wgsl", []string{"first"})
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Bindings) > 0 || !strings.Contains(s.Code, "x + 1") {
		t.Errorf("wrong code:\n%s", s.Code)
	}
}

func TestErrorsNameFileAndLine(t *testing.T) {
	for file, want := range map[string]string{
		"missing.wgsl": "missing.wgsl:2: open nowhere.wgsl",
		"twice.wgsl":   "twice.wgsl:2: gain is already declared at lib.wgsl:2",
		"open.wgsl":    "open.wgsl:3: this declaration never ends",
		"lib.wgsl":     "lib.wgsl: no entry point first",
	} {
		_, err := link(shader.NewLoader(sample), file, []string{"first"})
		if err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEveryShaderLinks(t *testing.T) {
	names, _ := fs.Glob(files, "*/*.wgsl")
	if len(names) == 0 {
		t.Fatal("no shaders")
	}
	for _, name := range names {
		if _, err := Link(name); err != nil {
			t.Error(err)
		}
	}
}

// On Direct3D an atomic load is a read-modify-write, which threads aimed at one address take turns at.
func TestTheExpandStageLinksNoAtomics(t *testing.T) {
	for _, entry := range []string{"write_vertices", "write_attributes", "write_triangles"} {
		linked, err := Link("ground/tessellate.wgsl", entry)
		if err != nil {
			t.Fatal(err)
		}
		if strings.Contains(linked.Code, "atomic<") {
			t.Errorf("%s links an atomic", entry)
		}
	}
}

func TestAFileIsParsedOnce(t *testing.T) {
	loader := shader.NewLoader(sample)
	var boosts []*shader.Decl
	for _, file := range []string{"lib.wgsl", "pass.wgsl"} {
		module, err := loader.Load(file)
		if err != nil {
			t.Fatal(err)
		}
		boosts = append(boosts, module.Named["boost"])
	}
	if boosts[0] != boosts[1] {
		t.Error("two modules have each their own copy of a declaration")
	}
}

func TestAReleasedNameLeavesThePresentOneAlone(t *testing.T) {
	for _, entry := range []string{"resolve_taa", "resolve", "resolve_taa"} {
		s, err := Link("post/taa.wgsl", entry)
		if err != nil || !strings.Contains(s.Code, "fn "+entry+"(") {
			t.Errorf("%s does not link: %v", entry, err)
		}
	}
}
