package main

// Compiling ahead of need, on a goroutine beside the frames and the jobs. See internal/render/precompile.go.

import (
	"time"

	"firn/internal/promise"
	"firn/internal/stage"
)

const (
	// The work is cut into slices of about this length, with as long between them, so that no frame is late.
	precompileSlice = 2 * time.Millisecond

	// A paused view counts as idle this long after its last job. Until then a script is probably driving it.
	pausedIdleDelay = time.Second
)

// precompileState is what a view knows of its background compiling.
type precompileState struct {
	running    bool
	due        bool // a job has changed the scene since it last looked
	lastJob    time.Time
	sliceStart time.Time
}

// schedulePrecompile is called after jobs, since any of them may have changed what the scene is likely to need.
func (v *view) schedulePrecompile() {
	p := &v.precompile
	p.lastJob = time.Now()
	p.due = v.engine.PrecompileDue()
	if p.running || !p.due {
		return
	}
	p.running = true
	go func() {
		for p.due && v.awaitIdle() {
			p.due = false
			_ = v.catchPanic(func() error { // a panic is reported where it is caught
				v.engine.Precompile(v.endSlice)
				return nil
			})
		}
		p.running = false
	}()
}

// endSlice is awaitIdle, unless the present slice has time left.
func (v *view) endSlice() bool {
	return time.Since(v.precompile.sliceStart) < precompileSlice || v.awaitIdle()
}

// awaitIdle blocks until the view has nothing more urgent to do. It reports whether compiling is still of use.
func (v *view) awaitIdle() bool {
	p := &v.precompile
	for delay := precompileSlice; ; delay = pausedIdleDelay / 10 {
		time.Sleep(delay)
		paused := v.engine.Paused()
		takesInput := v.page.Get("element").Call("hasAttribute", "controls").Bool()
		if v.released() || v.halted || v.device.Lost() || paused && !takesInput {
			return false
		}
		if !v.runningJobs && (!paused || time.Since(p.lastJob) >= pausedIdleDelay) {
			p.sliceStart = time.Now()
			return true
		}
	}
}

// StartCompiling implements [engine.Renderer]. A browser sends commands to its GPU process only when the page's
// task ends, and what follows is a long one.
func (r checkedRenderer) StartCompiling(st *stage.Stage, width, height int) {
	r.Renderer.StartCompiling(st, width, height)
	promise.NextTask()
}
