package engine

// Adaptive quality, for the setting quality: "auto". The governor watches the intervals between frames, and moves
// through a list of quality levels and resolutions (dynamic resolution).
//
// GPU timestamps are optional in WebGPU, so it does not use them. Intervals show when frames are too slow, but vsync
// hides how much time a fast frame had to spare. So the governor steps down on evidence and steps up by trial, and
// backs off exponentially after each trial that fails.

import "math"

// qualityStep is one of the configurations that the governor chooses among.
type qualityStep struct {
	level string
	// Both are shares of the width and the height.
	renderScale float32 // that is shaded; TAA rebuilds the rest
	canvasScale float64 // that the picture has; the browser stretches it
}

// qualitySteps runs from the best picture to the cheapest. Each step about halves the cost. Temporal upscaling comes
// first, and anti-aliasing is given up only when that is not enough.
var qualitySteps = [...]qualityStep{
	{"high", 1, 1},
	{"medium", 1, 1},
	{"medium", 0.7, 1},
	{"medium", 0.5, 1},
	{"low", 1, 0.5},
	{"low", 1, 0.35},
}

// defaultStep is where playback starts. A paused scene is always drawn at it, so that its picture does not depend on
// how fast the machine has been.
const defaultStep = 1

// Times are in seconds. The thresholds are chosen for a target of 60 Hz.
const (
	// The gap between these two is hysteresis: within it, nothing changes.
	slowFrameTime = 1.0 / 45 // longer frames step down
	fastFrameTime = 1.0 / 55 // shorter frames may step up

	// An interval longer than this is late whatever its cause, since no display refreshes so slowly.
	maxRefreshInterval = 1.0 / 22

	// A decision rests on at least this much time, and this many frames.
	minWindowTime   = 0.5
	minWindowFrames = 3

	// Frames must have headroom for a delay before a step up is tried. Each failed trial multiplies the delay.
	minTrialDelay = 3
	maxTrialDelay = 600
	trialBackoff  = 4
)

// frameWindow sums the intervals between some consecutive frames. It leaves the longest out of the total, since that
// may be a hitch or a hidden tab.
type frameWindow struct {
	frames     int
	lateFrames int
	busyFrames int // during which a refresh of the display found the GPU still working
	total      float64
	longest    float64
	scenes     int // the most that were drawn at one refresh
}

// add counts a frame. A long one that left the GPU idle was waiting for the display, which may refresh at 30 Hz,
// so it is not late.
func (w *frameWindow) add(interval float64, gpuBusy bool) {
	w.frames++
	w.total += min(interval, w.longest)
	w.longest = max(interval, w.longest)
	if gpuBusy {
		w.busyFrames++
	}
	if interval > maxRefreshInterval || (gpuBusy && interval > slowFrameTime) {
		w.lateFrames++
	}
}

func (w *frameWindow) isFull() bool { return w.frames >= minWindowFrames && w.total >= minWindowTime }

func (w *frameWindow) meanInterval() float64 { return w.total / float64(w.frames-1) }

// isSlow reports whether frames were slow on average, and more than a quarter of them late.
func (w *frameWindow) isSlow() bool {
	return w.meanInterval() > slowFrameTime && 4*w.lateFrames > w.frames
}

// hasHeadroom reports whether at most one frame was late, and frames were either fast or limited by the display.
func (w *frameWindow) hasHeadroom() bool {
	gpuMostlyIdle := 4*w.busyFrames < w.frames
	return w.lateFrames <= 1 && (w.meanInterval() < fastFrameTime || gpuMostlyIdle)
}

// governor is the controller of adaptive quality.
type governor struct {
	step         int     // an index of qualitySteps
	onTrial      bool    // the step was reached from a cheaper one, and may prove too slow
	headroomTime float64 // how long frames have had headroom
	trialDelay   float64 // the headroomTime at which a step up is tried
	trialScenes  int     // how many scenes were being drawn when a trial last failed

	window   frameWindow
	timing   bool    // lastDraw is valid
	lastDraw float64 // the display's time at the previous frame
	gpuBusy  bool    // since lastDraw
}

func newGovernor() governor { return governor{step: defaultStep, trialDelay: minTrialDelay} }

// skipInterval leaves the time until the next frame uncounted. It was spent on something else, such as a pause.
func (g *governor) skipInterval() { g.timing = false }

// onRefresh notes a refresh of the display, at which the GPU had a number of rounds unfinished.
func (g *governor) onRefresh(inFlight int) {
	if inFlight > 0 {
		g.gpuBusy = true
	}
}

// onDraw notes that some scenes were drawn at the display's time now, and changes the step if a window calls for it.
func (g *governor) onDraw(now float64, scenes int) {
	g.window.scenes = max(g.window.scenes, scenes)
	if g.timing {
		g.window.add(now-g.lastDraw, g.gpuBusy)
	}
	g.timing = true
	g.lastDraw = now
	g.gpuBusy = false
	if !g.window.isFull() {
		return
	}

	switch {
	case g.window.isSlow():
		g.lowerQuality(g.window.meanInterval())
	case g.window.hasHeadroom():
		g.headroomTime += g.window.total
		if g.window.scenes < g.trialScenes {
			g.trialDelay = minTrialDelay // the failure was under a heavier load
		}
		if g.headroomTime >= g.trialDelay {
			g.tryHigherQuality()
		}
	default:
		g.headroomTime = 0
	}
	g.window = frameWindow{}
}

// lowerQuality assumes that a step halves the cost. It takes one for each halving that the frame time needs, and at
// least one.
func (g *governor) lowerQuality(frameTime float64) {
	steps := max(int(math.Log2(frameTime/slowFrameTime)), 1)
	if g.onTrial {
		steps = 1 // back to the step that was fast enough
		g.trialDelay = min(trialBackoff*g.trialDelay, maxTrialDelay)
		g.trialScenes = g.window.scenes
	}
	g.step = min(g.step+steps, len(qualitySteps)-1)
	g.onTrial = false
	g.headroomTime = 0
}

// tryHigherQuality starts a trial of the next better step, if there is one.
func (g *governor) tryHigherQuality() {
	if g.onTrial {
		g.trialDelay = minTrialDelay // the previous trial succeeded
	}
	g.onTrial = g.step > 0
	g.step = max(g.step-1, 0)
	g.headroomTime = 0
}

// adaptsQuality reports whether the governor's step is in force.
func (e *Engine) adaptsQuality() bool {
	return !e.clock.paused && e.sim.Stage.Settings.Quality == "auto"
}

// applyQuality sets the level that "auto" stands for, and its scales.
func (e *Engine) applyQuality() {
	e.appliedStep = defaultStep
	if e.adaptsQuality() {
		e.appliedStep = e.governor.step
	}
	step := qualitySteps[e.appliedStep]
	e.sim.Stage.Level = step.level
	e.sim.Stage.RenderScale = step.renderScale
	if step.canvasScale != e.canvasScale {
		e.canvasScale = step.canvasScale
		e.needsResize = true
	}
}
