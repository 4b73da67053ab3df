package snow

import (
	"slices"

	"firn/internal/geom"
	"firn/internal/stage"
)

const (
	maxPostponed = 4096 // pieces; past that, the oldest go
	pieceLength  = 2    // metres: so short that the window holds a piece before any of it shows
)

// piece is a part of a stroke that waits for the window to reach it.
type piece struct {
	stroke stage.Carver
	fallen float64 // metres, when it was drawn
}

// reaches reports whether all of a stroke can be carved with the window where it is.
func (f *Field) reaches(c *stage.Carver) bool {
	p := &f.params.Value
	for _, end := range [...]geom.Vec3{c.A, c.B} {
		if away := end.XZ().Sub(p.Center); max(geom.Abs(away[0]), geom.Abs(away[1]))+c.Radius > p.Reach {
			return false
		}
	}
	return true
}

// postpone keeps the parts of a stroke that are out of reach.
func (f *Field) postpone(c *stage.Carver) {
	axis := c.B.Sub(c.A)
	count := min(1+int(axis.Len()/pieceLength), maxPostponed)
	step := axis.Mul(1 / float32(count))
	for i := range count {
		part := *c
		part.A = c.A.Add(step.Mul(float32(i)))
		if part.B = part.A.Add(step); !f.reaches(&part) {
			f.postponed = append(f.postponed, piece{part, f.fallen})
		}
	}
	f.postponed = slices.Delete(f.postponed, 0, max(len(f.postponed)-maxPostponed, 0))
}

// catchUp carves the pieces that have come within reach, less the snow that has fallen on them.
func (f *Field) catchUp() {
	waiting := f.postponed[:0]
	for _, p := range f.postponed {
		if !f.reaches(&p.stroke) {
			waiting = append(waiting, p)
		} else if p.stroke.Depth -= float32(f.fallen - p.fallen); p.stroke.Depth > 0 {
			f.addJobs(&p.stroke)
		}
	}
	f.postponed = waiting
	f.runJobs()
}
