package ui

import (
	"errors"

	"firn/internal/geom"
)

// The buttons of the standard mapping, as bits.
const (
	padUse      = 1 << 0 // the bottom face button
	padPrevious = 1 << 4 // the bumpers
	padNext     = 1 << 5
	padRun      = 1<<1 | 1<<7 | 1<<10 // the right face button, the right trigger, or a press of the left stick
	padNearer   = 1 << 12             // up and down
	padFurther  = 1 << 13
)

const (
	deadZone  = 0.25 // of a stick's throw
	stickSlop = 0.15 // that a stick's way changes before it is recorded again, which a thumb's tremor stays under

	padOrbit, padScroll = 140, 1200 // degrees, and pixels of the wheel, in a second
)

// pad is the state of a gamepad. Its sticks are measured right and down.
type pad struct {
	left, right geom.Vec2
	buttons     uint32
}

func (p pad) runs() bool { return p.buttons&padRun != 0 }

// live returns a stick's position outside its dead zone, growing from nothing at the edge of that.
func live(stick geom.Vec2) geom.Vec2 {
	throw := stick.Len()
	if throw <= deadZone {
		return geom.Vec2{}
	}
	return stick.Mul((min(throw, 1) - deadZone) / (1 - deadZone) / throw)
}

// play acts on a gamepad's state, some seconds after the last.
func (c *controls) play(p pad, seconds float32) error {
	pressed := p.buttons &^ c.pad.buttons
	c.pad = p
	if p.left == (geom.Vec2{}) {
		c.stick = p.left
	} else if wish := p.left.Mul(-1 / p.left.Len()); wish.Sub(c.stick).Len() > stickSlop {
		c.stick = wish
	}
	if pressed&padPrevious != 0 {
		c.cycle(-1)
	}
	if pressed&padNext != 0 {
		c.cycle(1)
	}
	t := turn{heading: -p.right[0] * padOrbit * seconds, pitch: p.right[1] * padOrbit / 2 * seconds}
	if p.buttons&padNearer != 0 {
		t.scroll -= padScroll * seconds
	}
	if p.buttons&padFurther != 0 {
		t.scroll += padScroll * seconds
	}
	var err error
	if t != (turn{}) {
		err = c.orbit(t)
	} else {
		err = c.steer()
	}
	if p.buttons&padUse != 0 {
		err = errors.Join(err, c.trigger(pressed&padUse == 0))
	}
	return err
}
