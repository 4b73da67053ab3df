package engine

import (
	"math"
	"time"
)

// maxFramesInFlight is the most frames of one engine that the GPU may have outstanding. Two keep it busy while the CPU
// records the next frame; more would only add latency.
const maxFramesInFlight = 2

// dirtyFlags say in which ways the GPU lags behind the simulation. Any code may raise a flag. Only the function
// named below clears it, by doing the missing work, and the work is done in this order:
//
//	flag          cleared by            which
//	needsResize   prepareRenderer       recreates the render targets
//	needsReplay   replay                plays the scene from tick 0, and so delivers a pending tick too
//	tickPending   Prepare               hands the renderer the tick that it missed
//	needsRedraw   drawExact, drawLive   draws a frame
//
// The first three may block, so [Engine.Frame] returns [Unprepared] and leaves them to [Engine.Prepare].
// Two more flags, for streamed terrain, are in terrainState.
type dirtyFlags struct {
	// needsResize: the canvas's size or the render scale has changed.
	needsResize bool
	// needsReplay: the GPU does not hold the scene's accumulated state, because the renderer was replaced,
	// a resource was recreated, or a replay failed part way.
	needsReplay bool
	// tickPending: the simulation has run a tick that the renderer was not ready for, as when an actor enters.
	tickPending bool
	// needsRedraw: the canvas shows something older than the scene. A paused scene is drawn only while this is set.
	needsRedraw bool
}

// Invalidate marks the picture as out of date, so that even a paused scene is drawn again.
func (e *Engine) Invalidate() { e.needsRedraw = true }

// Prepare does the blocking work that must precede the next frame. It does not draw.
func (e *Engine) Prepare() error {
	fresh, err := e.prepareRenderer()
	if err != nil {
		return err
	}
	if fresh || e.needsReplay {
		e.needsReplay = true // no checkpoint will do
		return e.replay(e.Scene())
	}
	if e.tickPending {
		e.tickPending = false
		e.renderer.Tick(&e.sim.Stage, 0)
	}
	return nil
}

// prepareRenderer prepares the renderer for the stage, at the current quality and size.
// Its results are those of [Renderer.Prepare].
func (e *Engine) prepareRenderer() (fresh bool, err error) {
	e.applyQuality()
	e.governor.skipInterval()
	e.idle.reset()
	e.precompileDue = true
	fresh, err = e.prepareWithinMemory(e.scaled(e.width), e.scaled(e.height))
	if err == nil {
		e.needsResize = false
	}
	return fresh, err
}

// scaled converts a length on the canvas to one in the render targets, in pixels.
func (e *Engine) scaled(pixels int) int {
	return max(int(math.Round(float64(pixels)*e.canvasScale)), 1)
}

// Show brings the picture up to date, and waits for the GPU to finish it.
func (e *Engine) Show() error {
	if e.needsRedraw || e.needsReplay {
		if err := e.Prepare(); err != nil {
			return err
		}
		if err := e.throttle(); err != nil {
			return err
		}
		e.drawExact(time.Now())
	}
	return e.queue.Wait()
}

// Redraw is Show after a change that was made to the renderer directly, which the engine cannot know of.
func (e *Engine) Redraw() error {
	e.needsRedraw = true
	return e.Show()
}

// Repeat has the GPU do a frame's work again, so that it can be timed. It must follow Show.
// A paused picture does not change.
func (e *Engine) Repeat() error {
	if !e.clock.paused || !e.renderer.Ready(&e.sim.Stage) {
		return e.Redraw()
	}
	e.renderer.Repeat(&e.sim.Stage)
	return e.queue.Wait()
}

// throttle blocks until the GPU can take another frame.
func (e *Engine) throttle() error {
	if e.queue.Pending() < maxFramesInFlight {
		return nil
	}
	return e.queue.Wait()
}

// drawExact draws the latest tick without interpolation and with nothing left to stream, so that the picture does
// not depend on timing. The frame's CPU time is counted from start.
func (e *Engine) drawExact(start time.Time) {
	e.awaitVisibleTerrain()
	e.clock.restart()
	e.idle.reset()
	e.renderer.Grow(&e.sim.Stage)
	e.renderer.Draw(&e.sim.Stage, 1)
	e.needsRedraw = false
	e.cpuTime = time.Since(start)
}
