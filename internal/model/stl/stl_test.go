package stl

import (
	"encoding/binary"
	"reflect"
	"strings"
	"testing"

	"firn/internal/geom"
)

const solid = `solid vertex test
facet normal 0 0 0
 outer loop
  vertex 0 0 0
  vertex 1e0 0 0
  vertex 0 +1 0
 endloop
endfacet
endsolid vertex test
`

// packed returns two of solid's facet in binary, under any header and count.
func packed(header string, count uint32) string {
	data := make([]byte, headerSize-4)
	copy(data, header)
	data = binary.LittleEndian.AppendUint32(data, count)
	facet, _ := binary.Append(nil, binary.LittleEndian, [12]float32{6: 1, 10: 1})
	return string(data) + strings.Repeat(string(facet)+"\x00\x00", 2)
}

func TestEncodingsAgree(t *testing.T) {
	want := []geom.Vec3{{}, {1}, {0, 1}, {}, {1}, {0, 1}}
	for _, source := range []string{
		solid + solid, "\uFEFF" + strings.ToUpper(solid+solid), strings.ReplaceAll(solid+solid, "\n", "\r"),
		packed("", 2), packed("solid part\n", 2), packed("solid"+strings.Repeat(" ", 75), 2) + "padding",
	} {
		a, err := Read("a.stl", []byte(source), nil)
		if err != nil {
			t.Fatalf("%q: %v", source, err)
		}
		if m := a.Parts[0].Mesh; !reflect.DeepEqual(m.Positions, want) || m.Normals[5] != (geom.Vec3{0, 0, 1}) {
			t.Errorf("%q: got %+v", source, m)
		}
	}
}

func TestRefusals(t *testing.T) {
	for source, want := range map[string]string{
		"tiny":                     "truncated",
		packed("", 0):              "no triangles",
		packed("solid", 3):         "counts 3 triangles and has room for 2",
		packed("", 1<<32-1):        "counts 4294967295",
		solid + solid[:60]:         "truncated",
		solid[:len(solid)-21]:      "truncated",
		"solid\nvertex 0 inf 0":    `line 2: "inf"`,
		"solid\nendloop\nendsolid": "0 corners",
	} {
		_, err := Read("a.stl", []byte(source), nil)
		if err == nil || !strings.HasPrefix(err.Error(), "a.stl: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", source, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add([]byte(solid))
	f.Add([]byte(packed("solid", 2)))
	f.Fuzz(func(t *testing.T, data []byte) {
		if a, err := Read("a.stl", data, nil); err == nil {
			m := a.Parts[0].Mesh
			for _, v := range m.Indices {
				if !m.Positions[v].Finite() || !m.Normals[v].Finite() {
					t.Fatalf("vertex %d is not finite", v)
				}
			}
		}
	})
}
