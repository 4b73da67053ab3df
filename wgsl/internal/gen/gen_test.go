package main

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"testing/fstest"
)

func TestGeneratedStructsAreFresh(t *testing.T) {
	want, err := generate(os.DirFS("../.."))
	if err != nil {
		t.Fatal(err)
	}
	if got, _ := os.ReadFile("../../../internal/abi/abi.go"); !bytes.Equal(got, want) {
		t.Error("internal/abi is stale: run go generate ./wgsl")
	}
}

func TestPaddingFollowsTheSpecification(t *testing.T) {
	code, err := generate(fstest.MapFS{"lib/a.wgsl": {Data: []byte(`
#shared const SIDE_COUNT = 3u;
#shared struct Inner {
  a: f32,
  b: vec3f,
}
#shared struct Outer {
  c: array<u32, SIDE_COUNT>,
  d: vec2f,
  inner: Inner,
}
`)}})
	if err != nil {
		t.Fatal(err)
	}
	got := strings.Join(strings.Fields(string(code)), " ")
	for _, want := range []string{
		"const SideCount = 3",
		"{ A float32 _ [12]byte B geom.Vec3 _ [4]byte }",
		"{ C [3]uint32 _ [4]byte D geom.Vec2 _ [8]byte Inner Inner }",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in %s", want, got)
		}
	}
}
