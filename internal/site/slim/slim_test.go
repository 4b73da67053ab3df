package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func module(segments ...segment) []byte {
	out := appendSized([]byte(header+"\x00"), []byte("\x04note"))
	return appendSized(append(out, dataSection), writeSegments(segments))
}

func TestNearSegmentsAreJoined(t *testing.T) {
	far := segment{1 << 20, []byte("far")}
	linked := module(segment{70, []byte("c")}, far, segment{64, []byte("ab")})
	want := module(segment{64, []byte("ab\x00\x00\x00\x00c")}, far)
	if !bytes.Contains(want, []byte{opI32Const, 0xc0, 0, opEnd}) {
		t.Errorf("the address 64 reads as negative in %x", want)
	}
	for _, from := range [][]byte{linked, want} {
		if got, err := shrink(from); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%x gives %x and %v, want %x", from, got, err, want)
		}
	}
	for _, bad := range [][]byte{nil, linked[1:], linked[:len(linked)-1]} {
		if _, err := shrink(bad); err == nil {
			t.Errorf("%x is accepted", bad)
		}
	}
}

func TestStrippedLinesKeepTheirNumbers(t *testing.T) {
	got := strip("// Halves.\nfn half(x: f32) -> f32 {\n  // why\n  return x / 2; // exact\n}\n")
	if want := "\nfn half(x: f32) -> f32 {\n\nreturn x / 2;\n}\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestEngineImportsNothingHeavy(t *testing.T) {
	list := exec.Command("go", "list", "-deps", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "firn/wasm")
	list.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
	out, err := list.Output()
	if err != nil {
		t.Fatal(err)
	}
	heavy := []string{"fmt", "os", "log", "net", "regexp", "image", "encoding/json", "runtime/debug", "compress/*", "crypto/*"}
	for line := range strings.Lines(string(out)) {
		names := strings.Fields(line)
		for _, name := range names[1:] {
			if slices.ContainsFunc(heavy, func(pattern string) bool { ok, _ := filepath.Match(pattern, name); return ok }) {
				t.Errorf("%s brings %s into firn.wasm (package say stands in for fmt)", names[0], name)
			}
		}
	}
}

func TestAModuleRunsWithoutItsLineNumbers(t *testing.T) {
	name := filepath.Join(t.TempDir(), "deep.wasm")
	goTool := func(args ...string) string {
		cmd := exec.Command("go", args...)
		cmd.Env = append(os.Environ(), "GOOS=js", "GOARCH=wasm")
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return strings.TrimSpace(string(out))
	}
	goTool("build", "-o", name, "./testdata/deep")
	for _, step := range []string{"linked", "slimmed", "slimmed twice"} {
		node := exec.Command("node", filepath.Join(goTool("env", "GOROOT"), "lib/wasm/wasm_exec_node.js"), name)
		node.Env = []string{} // a module has little room for an environment
		out, err := node.CombinedOutput()
		trace := string(out)
		if err != nil || !strings.Contains(trace, "held 5000") || !strings.Contains(trace, "main.descend") || strings.Contains(trace, "main.go:") != (step == "linked") {
			t.Fatalf("%s: %v: %s", step, err, trace)
		}
		if err := rewrite(name); err != nil {
			t.Fatal(err)
		}
	}
}
