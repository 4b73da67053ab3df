package ui

import (
	"firn/internal/geom"
	"firn/internal/scene"
)

const (
	clickSlop = 0.02  // half heights that a click may wander
	orbitRate = 90    // degrees for each half height dragged
	zoomRate  = 0.001 // e-folds for each pixel scrolled

	brushRadius, brushDepth = 0.22, 0.26 // metres
	strokeLength            = 0.2        // metres that the pointer moves before a stroke is recorded
)

// drag is a button held down.
type drag struct {
	last   geom.Vec2
	moved  bool       // too far to be a click
	actor  string     // under the pointer when it went down
	on     geom.Vec3  // the point of that actor
	orbits bool       // or else it carves
	pen    *geom.Vec2 // where the trench ends so far, or nil off the ground
}

// press starts a drag. The primary button carves if it lands on the ground; all else orbits.
func (c *controls) press(at geom.Vec2, primary bool) {
	c.drag = &drag{last: at}
	if primary {
		c.drag.actor, c.drag.on, c.drag.pen = c.scene.Pick(at)
	}
	c.drag.orbits = c.drag.pen == nil
}

func (c *controls) move(at geom.Vec2) error {
	d := c.drag
	if d == nil || !d.moved && at.Sub(d.last).Len() < clickSlop {
		return nil
	}
	by := at.Sub(d.last)
	d.last, d.moved = at, true
	if d.orbits {
		c.scene.Orbit(-by[0]*orbitRate, -by[1]*orbitRate, 1)
		return c.steer() // forward has turned with the camera
	}
	return c.carve(d, at, strokeLength)
}

func (c *controls) release(at geom.Vec2) error {
	d := c.drag
	c.drag = nil
	switch {
	case d == nil:
	case !d.moved && d.actor != "":
		e := scene.Default[scene.Disintegration]()
		e.ID, e.Threshold.Point = d.actor, &geom.Vec3{centimetres(d.on[0]), centimetres(d.on[1]), centimetres(d.on[2])}
		return c.scene.Record(scene.Event{Disintegrate: &e})
	case !d.orbits:
		return c.carve(d, at, 0)
	}
	return nil
}

// carve carries the trench on to the pointer, if that is at least a distance further.
func (c *controls) carve(d *drag, at geom.Vec2, least float32) error {
	from := d.pen
	_, _, to := c.scene.Pick(at)
	if from != nil && to != nil && to.Sub(*from).Len() < least {
		return nil
	}
	d.pen = to
	if from == nil || to == nil {
		return nil
	}
	stroke := scene.Stroke{From: toCentimetre(*from), To: toCentimetre(*to), Radius: brushRadius, Depth: brushDepth}
	return c.scene.Record(scene.Event{Carve: &stroke})
}

func (c *controls) scroll(pixels float32) {
	c.scene.Orbit(0, 0, geom.Exp(geom.Clamp(pixels*zoomRate, -0.5, 0.5)))
}

func toCentimetre(p geom.Vec2) geom.Vec2 {
	return geom.Vec2{centimetres(p[0]), centimetres(p[1])}
}

// centimetres rounds a length, so that it is short in a link.
func centimetres(metres float32) float32 { return geom.Floor(metres*100+0.5) / 100 }
