package e2e

import (
	"bytes"
	"encoding/json"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
)

// A pattern is what a tessellation stage makes of one triangle, as in testdata/mesa-reference.jsonl.
type pattern struct {
	Outer     [3]int `json:"outer"`
	Inner     int    `json:"inner"`
	Triangles int    `json:"triangles"`
	UV        []vec2 `json:"uv"`
}

const patchScene = `{"preset": "patch", "view": "plain", "quality": "low"}`

func TestPatchMatchesHardware(t *testing.T) {
	reference, err := os.ReadFile("testdata/mesa-reference.jsonl")
	check(t, err)
	rows := bytes.Split(bytes.TrimSpace(reference), []byte("\n"))
	if len(rows) != 64 {
		t.Fatalf("the reference has %d rows, want 64", len(rows))
	}
	el := load(t, patchScene)
	for _, row := range rows {
		var want pattern
		check(t, json.Unmarshal(row, &want))
		el.wantPattern(want)
	}
}

func TestPatchAtOtherFactors(t *testing.T) {
	el := load(t, patchScene)
	for _, extreme := range [][4]int{{1, 1, 1, 1}, {64, 64, 64, 64}, {1, 1, 1, 64}, {64, 64, 64, 1}, {1, 64, 1, 63}} {
		el.wantPattern(expectedPattern([3]int(extreme[:3]), extreme[3]))
	}
	random := rand.New(rand.NewPCG(1, 2))
	factor := func() int { return 1 + random.IntN(4<<random.IntN(5)) } // low factors have the special cases
	for range 32 {
		el.wantPattern(expectedPattern([3]int{factor(), factor(), factor()}, factor()))
	}
}

func TestBandsAreCutAlongTheShorterDiagonal(t *testing.T) {
	// Along a leg of this right triangle, a parallelogram's diagonals are 0.94 and 1.49 segments long. Only the
	// triangle that reaches the acute corner of each ring needs the longer one.
	const n = 16
	el := load(t, patchScene)
	el.update(`{"tessellation": {"fixed": {"outer": [%d, %d, %d], "inner": %d}}}`, n, n, n, n)
	long := 0
	for _, triangle := range el.groundMesh() {
		center := triangle[0].Add(triangle[1]).Add(triangle[2]).Mul(1.0 / 3)
		alongLeg := min(center[0], center[2]) < 1-center[0]-center[2]
		edges := triangle.edges()
		if alongLeg && slices.ContainsFunc(edges[:], func(e edge) bool { return e[1].Sub(e[0]).Len() > 1.2/n }) {
			long++
		}
	}
	if long != n {
		t.Errorf("%d triangles along the legs have a long edge, want %d", long, n)
	}
}

// expectedPattern follows OpenGL's equal_spacing: an outer ring that divides each edge by its own factor,
// around concentric rings of two segments fewer each.
func expectedPattern(outer [3]int, inner int) pattern {
	p := pattern{Outer: outer, Inner: inner}
	ring := func(least float32, segments [3]int) {
		most := 1 - 2*least
		corners := [3]vec2{{least, most}, {least, least}, {most, least}} // sides u, v and w start at these
		for side, n := range segments {
			from, to := corners[side], corners[(side+1)%3]
			for i := range n {
				p.UV = append(p.UV, from.Add(to.Sub(from).Mul(float32(i)/float32(n))))
			}
		}
	}
	ring(0, outer)
	boundary := len(p.UV)
	if n := max(inner, 2); inner > 1 || boundary > 3 {
		for r := 1; 2*r < n; r++ {
			ring(float32(2*r)/float32(3*n), [3]int{n - 2*r, n - 2*r, n - 2*r})
		}
		if n%2 == 0 {
			p.UV = append(p.UV, vec2{1.0 / 3, 1.0 / 3})
		}
	}
	p.Triangles = 2*len(p.UV) - boundary - 2 // Euler's formula, for a triangulated disc
	return p
}

// wantPattern judges with the code that check.html runs on a visitor's GPU.
func (el element) wantPattern(want pattern) {
	el.t.Helper()
	var fault string
	el.eval(&fault, `return (await import("/check/patches.js")).patternFault(el, args[0])`, want)
	if fault != "" {
		el.t.Fatalf("at outer factors %v and inner factor %d: %s", want.Outer, want.Inner, fault)
	}
}
