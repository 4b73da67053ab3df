package ui

import (
	"math"

	"firn/internal/geom"
	"firn/internal/scene"
)

// Headings are recorded in steps of this many degrees. A body's turning hides them.
const headingStep = 5

// ways are the steering keys, as left and forward of the camera. They are named by their place on
// the keyboard, so they hold on any layout.
var ways = map[string]geom.Vec2{
	"KeyW": {0, 1}, "ArrowUp": {0, 1},
	"KeyS": {0, -1}, "ArrowDown": {0, -1},
	"KeyA": {1, 0}, "ArrowLeft": {1, 0},
	"KeyD": {-1, 0}, "ArrowRight": {-1, 0},
}

// key notes that any key went down or up, and whether Shift is held.
func (c *controls) key(code string, down, shift bool) error {
	if c.held == nil {
		c.held = map[string]bool{}
	}
	c.held[code], c.running = down, shift
	return c.steer()
}

// blur lets go of everything, since no release will be heard.
func (c *controls) blur() error {
	c.held, c.drag = nil, nil
	return c.steer()
}

// steer tells the player what the keys now mean. Until one is held, it is left on its path.
func (c *controls) steer() error {
	var wish geom.Vec2
	for code, way := range ways {
		if c.held[code] {
			wish = wish.Add(way)
		}
	}
	moving := wish != geom.Vec2{}
	if !moving && !c.steering {
		return nil
	}
	c.steering = moving

	to := scene.Steering{Gait: "stand"}
	if moving {
		heading := float64(c.scene.Facing()) + math.Atan2(float64(wish[0]), float64(wish[1]))*180/math.Pi
		to = scene.Steering{Gait: "walk", Heading: (int(math.Round(heading/headingStep))*headingStep%360 + 360) % 360}
		if c.running {
			to.Gait = "run"
		}
	}
	return c.scene.Record(scene.Event{Steer: &to})
}
