package mesh

import (
	"testing"

	"firn/internal/geom"
)

func TestSharingKeepsCreases(t *testing.T) {
	for tip, want := range map[geom.Vec3]int{{-1, 0, 0.2}: 4, {0, 0, 1}: 6} {
		m := &Mesh{Positions: []geom.Vec3{{}, {1}, {0, 1}, tip}, Indices: []uint32{0, 1, 2, 0, 2, 3}}
		m.FlatNormals()
		if got := m.Shared(); len(got.Positions) != want || got.Positions[got.Indices[5]] != tip {
			t.Errorf("folded to %v: got %+v", tip, got)
		}
	}
}
