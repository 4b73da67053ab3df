package ui

import "firn/internal/geom"

const (
	clickSlop = 0.03  // half heights that a click may wander
	orbitRate = 90    // degrees for each half height dragged
	zoomRate  = 0.001 // e-folds for each pixel scrolled

	strokeLength = 0.2 // metres that the pointer moves before a stroke is recorded
)

// drag is a button or a finger held down.
type drag struct {
	last   geom.Vec2
	moved  bool       // too far to be a click
	uses   bool       // a click uses the tool
	carves bool       // a drag carves, or else it orbits
	target            // under the pointer when it went down
	pen    *geom.Vec2 // where the trench ends so far, or nil off the ground
}

// press starts a drag. The primary button carves if the tool does and it lands on the ground; all else orbits.
func (c *controls) press(at geom.Vec2, primary bool) {
	d := &drag{last: at, uses: primary}
	if primary {
		var on geom.Vec3
		d.whole, on, d.ground = c.scene.Pick(at)
		d.on, d.gone = &geom.Vec3{centimetres(on[0]), centimetres(on[1]), centimetres(on[2])}, c.scene.PickGone(at)
	}
	d.pen, d.carves = d.ground, d.ground != nil && (c.tool.Name == "walk" || c.tool.Name == "carve")
	c.drag = d
}

func (c *controls) move(at geom.Vec2) error {
	d := c.drag
	if d == nil || !d.moved && at.Sub(d.last).Len() < clickSlop {
		return nil
	}
	by := at.Sub(d.last)
	d.last, d.moved = at, true
	if d.carves {
		return c.carve(d, at, strokeLength)
	}
	return c.orbit(turn{heading: -by[0] * orbitRate, pitch: -by[1] * orbitRate})
}

func (c *controls) release(at geom.Vec2) error {
	d := c.drag
	c.drag = nil
	switch {
	case d == nil:
	case !d.moved && d.uses:
		if d.ground == nil && c.tool.Name == "walk" {
			d.ground = c.scene.PickFar(at)
		}
		return c.use(d.target)
	case d.carves:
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
	return c.stroke(*from, *to)
}

func toCentimetre(p geom.Vec2) geom.Vec2 {
	return geom.Vec2{centimetres(p[0]), centimetres(p[1])}
}

// centimetres rounds a length, so that it is short in a link.
func centimetres(metres float32) float32 { return geom.Floor(metres*100+0.5) / 100 }
