package engine

import "firn/internal/stage"

// maxCatchUpTicks is the most ticks that one frame of a lone scene runs: a fifth of a second. Beyond it the scene slows
// down. Without a limit, a slow frame would give the next frame more ticks, and make that one slower still.
const maxCatchUpTicks = 12

// clock is the accumulator of a fixed time step (Glenn Fiedler, "Fix Your Timestep!"). It turns the display's time
// into whole ticks, and a remainder to interpolate by.
type clock struct {
	paused   bool
	started  bool    // lastTime is valid
	lastTime float64 // of the previous frame, in seconds

	// blend is the moment to show, in ticks: 0 is the previous tick and 1 the latest. Above 1, a tick is due.
	blend float64
}

// restart puts the clock on the latest tick, and discards the time that passes until the next frame.
func (c *clock) restart() {
	c.started = false
	c.blend = 1
}

// advance accumulates the time since the previous frame. now is in seconds. Scenes that share the GPU each get
// fewer frames, so they may run up to three times the ticks. With no bound, the page's work would grow with the
// square of their number.
func (c *clock) advance(now float64, scenes int) {
	if c.started && !c.paused {
		elapsed := max(now-c.lastTime, 0)
		c.blend = min(c.blend+elapsed*stage.TickRate, float64(min(scenes, 3)*maxCatchUpTicks+1))
	}
	c.started = true
	c.lastTime = now
}

// Paused reports whether the clock is stopped.
func (e *Engine) Paused() bool { return e.clock.paused }

// Pause stops or starts the clock.
func (e *Engine) Pause(paused bool) {
	if paused == e.clock.paused {
		return
	}
	// A paused picture shows a whole tick, at the default quality.
	if e.clock.blend < 1 || e.appliedStep != defaultStep {
		e.needsRedraw = true
	}
	e.governor.skipInterval()
	e.stopAudio()
	e.clock.paused = paused
	e.clock.restart()
}
