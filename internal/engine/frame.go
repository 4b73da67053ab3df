package engine

import "time"

// Next tells the page what to do after a call of [Engine.Frame]. web/engine.js has the same values.
type Next int32

// The results of Frame.
const (
	Wait       Next = iota // request no animation frame until something changes
	Again                  // request another animation frame
	Unprepared             // call Prepare, then request another
)

// Frame runs the ticks that are due at the display's time, in seconds, and draws. It neither blocks nor allocates.
func (e *Engine) Frame(now float64) Next {
	if !e.Loaded() || (e.clock.paused && !e.needsRedraw) {
		return Wait
	}
	st := &e.sim.Stage
	e.clock.advance(now, e.pacer.roundSize)
	e.applyQuality()
	if e.needsResize || e.needsReplay || !e.renderer.Ready(st) {
		return Unprepared
	}

	if !e.pacer.admit(now, &e.lastRefresh, e.queue.Pending()) {
		return Again
	}

	start := time.Now()
	if canTick := e.streamTerrain(); !canTick {
		e.clock.blend = 1 // stay on the latest tick, and show the terrain as it arrives
		e.needsRedraw = true
	}
	if e.needsRedraw {
		e.idle.reset()
	}

	recorded, caughtUp := e.runDueTicks()
	if !caughtUp {
		return Unprepared
	}
	if e.audio != nil && !e.clock.paused {
		e.audio.OnFrame(&st.Camera)
	}
	if !recorded && e.idle.isIdle(st) {
		return Again // nothing to draw, but the clock runs on, and a later event may end the idleness
	}

	e.drawLive(start)
	e.pacer.onSubmit(e.queue.Pending())
	switch {
	case e.compilingSteps:
		e.governor.skipInterval()
	case e.adaptsQuality():
		e.pacer.govern()
	}
	return Again
}

// runDueTicks steps the simulation until it has caught up with the clock, or until a tick that the renderer is not
// ready for. recorded reports whether any tick gave the GPU work.
func (e *Engine) runDueTicks() (recorded, caughtUp bool) {
	st := &e.sim.Stage
	for e.clock.blend > 1 {
		e.clock.blend--
		e.sim.Step()
		if e.audio != nil {
			e.audio.OnTick(st)
		}
		if !e.renderer.Ready(st) {
			e.tickPending = true
			e.needsRedraw = true
			return recorded, false
		}
		e.idle.onTick(st, e.renderer.Animated(st))
		if e.idle.isIdle(st) {
			e.renderer.Skip(st)
		} else {
			e.renderer.Tick(st, 0)
			recorded = true
		}
		e.saveCheckpoint(0)
	}
	return recorded, true
}

// drawLive draws the moment that the clock stands at, with the terrain that has arrived so far.
// The frame's CPU time is counted from start.
func (e *Engine) drawLive(start time.Time) {
	e.idle.onDraw()
	e.renderer.Draw(&e.sim.Stage, float32(e.clock.blend))
	e.needsRedraw = e.terrainIncomplete() || e.renderer.Streaming()
	e.cpuTime = time.Since(start)
}
