package snow

import (
	"iter"

	"firn/internal/geom"
	"firn/internal/stage"
)

// cellsNear yields the cells of a grid, side metres each, that come within reach of a carver's axis
// when seen from above, and lie well inside a window centred on focus.
func cellsNear(c *stage.Carver, reach, side float32, focus geom.Vec2) iter.Seq[[2]int32] {
	return func(yield func([2]int32) bool) { walkCells(c.A.XZ(), c.B.XZ(), reach, side, focus, yield) }
}

func walkCells(a, b geom.Vec2, reach, side float32, focus geom.Vec2, yield func([2]int32) bool) {
	var first, last [2]int32
	half := windowMetres/2 - side
	for axis := range 2 {
		first[axis] = int32(geom.Floor(max(min(a[axis], b[axis])-reach, focus[axis]-half) / side))
		last[axis] = int32(geom.Floor(min(max(a[axis], b[axis])+reach, focus[axis]+half) / side))
	}
	axis := b.Sub(a)
	for z := first[1]; z <= last[1]; z++ {
		for x := first[0]; x <= last[0]; x++ {
			p := geom.Vec2{float32(x) + 0.5, float32(z) + 0.5}.Mul(side).Sub(a)
			t := geom.Clamp(p.Dot(axis)/max(axis.Dot(axis), 1e-10), 0, 1)
			if p.Sub(axis.Mul(t)).Len() <= reach+0.71*side && !yield([2]int32{x, z}) {
				return
			}
		}
	}
}
