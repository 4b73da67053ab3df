package ui

import (
	"math"
	"strings"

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

// turn is a move of the camera: degrees of heading and pitch, and pixels of the wheel.
type turn struct{ heading, pitch, scroll float32 }

// turns are the camera's keys. They repeat while held.
var turns = map[string]turn{
	"KeyJ": {heading: 5}, "KeyL": {heading: -5}, "KeyI": {pitch: -3}, "KeyK": {pitch: 3},
	"Equal": {scroll: -100}, "NumpadAdd": {scroll: -100}, "Minus": {scroll: 100}, "NumpadSubtract": {scroll: 100},
}

// command returns what a key other than a steering one does, or nil.
func (c *controls) command(code string, repeat bool) func() error {
	if t, ok := turns[code]; ok {
		return func() error { return c.orbit(t) }
	}
	if code == "Enter" || code == "NumpadEnter" {
		return func() error { return c.trigger(repeat) }
	}
	digit, ok := strings.CutPrefix(code, "Digit")
	if i := strings.Index("1234567", digit); ok && i >= 0 {
		return func() error {
			c.choose(i)
			return nil
		}
	}
	return nil
}

func (c *controls) orbit(t turn) error {
	c.scene.Orbit(t.heading, t.pitch, geom.Exp(geom.Clamp(t.scroll*zoomRate, -0.5, 0.5)))
	return c.steer() // forward has turned with the camera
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
	c.held, c.drag, c.fingers, c.pad, c.stick = nil, nil, nil, pad{}, geom.Vec2{}
	return c.steer()
}

// steer tells the player what the keys and the stick now mean. Until one is used, it is left on its path.
func (c *controls) steer() error {
	wish := c.stick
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
		to = scene.Steering{Gait: "walk", Heading: c.heading(wish)}
		if c.running || c.pad.runs() {
			to.Gait = "run"
		}
	}
	return c.scene.Record(scene.Event{Steer: &to})
}

// heading returns the compass heading, in steps, of a way given as left and forward of the camera.
func (c *controls) heading(way geom.Vec2) int {
	degrees := float64(c.scene.Facing()) + math.Atan2(float64(way[0]), float64(way[1]))*180/math.Pi
	return (int(math.Round(degrees/headingStep))*headingStep%360 + 360) % 360
}
