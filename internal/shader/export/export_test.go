package export

import (
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unsafe"

	"firn/internal/abi"
)

func exported(t *testing.T) map[string][]byte {
	t.Helper()
	files, err := Files(Sources())
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestExportIsStandardCommentedAndRepeatable(t *testing.T) {
	files := exported(t)
	if !reflect.DeepEqual(files, exported(t)) {
		t.Error("two exports differ")
	}
	dialect := regexp.MustCompile(`(?m)^(#|var<(uniform|storage)|var \w)`)
	for name, text := range files {
		if strings.Contains(string(text), "<no value>") {
			t.Errorf("%s has a gap", name)
		}
		if !strings.HasSuffix(name, ".wgsl") {
			continue
		}
		if found := dialect.Find(text); found != nil {
			t.Errorf("%s has a line that starts with %q", name, found)
		}
		if !strings.HasPrefix(string(text), "// ") {
			t.Errorf("%s does not open with a comment", name)
		}
	}
	if !strings.Contains(string(files["tessellate/scan.wgsl"]), "Returns the sum of the values") {
		t.Error("the comment above a function is lost")
	}
}

func TestManifestAgreesWithTheShadersAndWithGo(t *testing.T) {
	files := exported(t)
	var m manifest
	if err := json.Unmarshal(files["tessellate/manifest.json"], &m); err != nil {
		t.Fatal(err)
	}
	for _, d := range m.Dispatches {
		code := string(files[tessellatorFolder+d.File])
		outside, inputs, _ := strings.Cut(code, beginInputs)
		for _, b := range d.Bindings {
			part := outside
			if b.DefaultInput && d.File != "density.wgsl" {
				part = inputs
			}
			declaration := regexp.MustCompile(fmt.Sprintf(`@binding\(%d\) var<.*> %s:`, m.Bindings[b.Name], b.Name))
			if b.Binding != m.Bindings[b.Name] || !declaration.MatchString(part) {
				t.Errorf("%s does not declare %+v where it should", d.File, b)
			}
		}
	}
	for name := range m.Bindings {
		if !strings.Contains(string(files["tessellate/README.md"]), "`"+name+"`") {
			t.Errorf("the README does not describe %s", name)
		}
	}
	last := m.Dispatches[len(m.Dispatches)-1]
	if want := unsafe.Offsetof(abi.TessellationArguments{}.Expand); last.Indirect.Offset != int(want) {
		t.Errorf("the last dispatch reads byte %d, want %d", last.Indirect.Offset, want)
	}
	if got, want := m.Structs["Tessellation"].Size, unsafe.Sizeof(abi.Tessellation{}); got != int(want) {
		t.Errorf("Tessellation has %d bytes, want %d", got, want)
	}
}

func TestTessellatorStandsAlone(t *testing.T) {
	origin := regexp.MustCompile(`// ---- From (\S+)`)
	for name, text := range exported(t) {
		for _, match := range origin.FindAllStringSubmatch(string(text), -1) {
			if inTessellator(name) && !inTessellator(match[1]) && match[1] != "lib/pack.wgsl" {
				t.Errorf("%s uses %s", name, match[1])
			}
		}
	}
}
