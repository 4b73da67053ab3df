package ui

import (
	"math"
	"slices"

	"firn/internal/geom"
)

// finger is a pointer that is down. One alone is a drag; two move the camera.
type finger struct {
	id int
	at geom.Vec2
}

func (c *controls) finger(id int) int {
	return slices.IndexFunc(c.fingers, func(f finger) bool { return f.id == id })
}

func (c *controls) land(id int, at geom.Vec2, primary bool) {
	switch len(c.fingers) {
	case 0:
		c.press(at, primary)
	case 1:
		c.drag = nil // the first finger was no tap, and must not carve when the second lifts
	default:
		return
	}
	c.fingers = append(c.fingers, finger{id, at})
}

func (c *controls) slide(id int, at geom.Vec2) error {
	i := c.finger(id)
	if i < 0 {
		return nil
	}
	from := c.fingers[i].at
	c.fingers[i].at = at
	if len(c.fingers) == 1 {
		return c.move(at)
	}
	// Their midpoint orbits, and the gap between them zooms.
	other, by := c.fingers[1-i].at, at.Sub(from).Mul(0.5)
	closer := max(from.Sub(other).Len(), clickSlop) / max(at.Sub(other).Len(), clickSlop)
	return c.orbit(turn{-by[0] * orbitRate, -by[1] * orbitRate, float32(math.Log(float64(closer))) / zoomRate})
}

func (c *controls) lift(id int, at geom.Vec2, cancelled bool) error {
	i := c.finger(id)
	if i < 0 {
		return nil
	}
	c.fingers = slices.Delete(c.fingers, i, i+1)
	if cancelled {
		c.drag = nil
	}
	return c.release(at)
}
