package engine

import (
	"firn/internal/scene"
	"firn/internal/sim"
)

// A replay waits for the GPU after each batch of ticks. These bound a batch. Work is counted in full submissions.
const (
	maxBatchTicks = 120 // so that the page stays responsive, and hears of the progress
	maxBatchWork  = 16  // enough that the waits cost little

	// Other scenes' frames queue behind a batch, so while there are any it is about as large as a frame.
	maxContendedBatchWork = 0.25
)

// replaceScene shows another scene. If that fails, the current one stays.
func (e *Engine) replaceScene(sc *scene.Scene) error {
	if err := e.fetchMissing(sc.References()); err != nil {
		return err
	}
	if err := e.replay(sc); err != nil {
		if e.needsReplay && e.Loaded() {
			_ = e.Prepare() // replays the old scene; if that fails too, the next frame reports it
		}
		return err
	}
	e.observer.Changed()
	return e.Show()
}

// replay simulates a scene up to its time, without drawing, which rebuilds the state on the GPU. It begins at a
// checkpoint, or else at the scene's start. After an error or a panic the previous simulation is put back, so that
// the user can still save it.
func (e *Engine) replay(sc *scene.Scene) (err error) {
	endTick := sim.Ticks(sc.Time)
	previous := e.sim
	succeeded := false
	defer func() {
		if !succeeded && e.sim != previous {
			e.sim = previous
			e.needsReplay = true
		}
	}()

	resumed := false
	if checkpoint := e.latestCheckpoint(sc); checkpoint != nil {
		resumed, err = e.resume(sc, checkpoint)
	}
	if err == nil && !resumed {
		err = e.restart(sc)
	}
	if err == nil {
		err = e.fastForward(endTick)
	}
	succeeded = err == nil
	return err
}

// restart puts the simulation and the renderer at the start of a scene.
func (e *Engine) restart(sc *scene.Scene) error {
	next, err := sim.New(sc, &e.library)
	if err != nil {
		return err
	}
	if _, err := e.switchTo(next); err != nil {
		return err
	}
	e.checkpoints.reserve(next)
	e.renderer.Reset()
	return nil
}

// resume puts them at a checkpoint. That fails if the scene needs a new field, as at another quality.
func (e *Engine) resume(sc *scene.Scene, checkpoint *sim.Checkpoint) (ok bool, err error) {
	next, err := checkpoint.Resume(sc)
	if err != nil {
		return false, err
	}
	if fresh, err := e.switchTo(next); fresh || err != nil {
		return false, err
	}
	e.checkpoints.dropAfter(checkpoint.Tick())
	return e.renderer.Rewind(&next.Stage)
}

// switchTo replaces the simulation, and prepares the renderer for it. Its results are those of [Renderer.Prepare].
func (e *Engine) switchTo(next *sim.Sim) (fresh bool, err error) {
	e.sim = next
	e.frameCamera()
	e.terrain.focusReady = false
	e.needsReplay = false
	e.tickPending = false
	e.needsRedraw = true
	return e.prepareRenderer()
}

// fastForward runs the ticks up to endTick without drawing.
func (e *Engine) fastForward(endTick int) error {
	e.stopAudio()
	st := &e.sim.Stage
	startTick := st.Tick
	for st.Tick < endTick {
		if err := e.tickBlocking(endTick - st.Tick - 1); err != nil {
			return err
		}
		done := st.Tick - startTick
		reportDue := done%maxBatchTicks == 0
		if reportDue || e.batchIsFull() {
			if err := e.submitBatch(); err != nil {
				return err
			}
		}
		if reportDue {
			e.observer.Progress(float64(done) / float64(endTick-startTick))
		}
	}
	e.sim.ApplyPending()
	return nil
}

func (e *Engine) batchIsFull() bool {
	work := e.renderer.RecordedWork()
	return work >= maxBatchWork || (work >= maxContendedBatchWork && e.pacer.contended())
}

// submitBatch waits before it submits, which lets the GPU run each batch while the next is simulated.
func (e *Engine) submitBatch() error {
	if err := e.queue.Wait(); err != nil {
		return err
	}
	e.renderer.Flush()
	e.governor.skipInterval() // a replay delays other scenes' frames, but only for a while
	return nil
}

// tickBlocking runs one tick, and waits for whatever terrain and pipelines it needs.
// ticksUntilDraw more ticks follow before the next picture.
func (e *Engine) tickBlocking(ticksUntilDraw int) error {
	st := &e.sim.Stage
	e.awaitTerrainAtFocus()
	e.sim.Step()
	e.needsRedraw = true
	if !e.renderer.Ready(st) { // as when the script brings in an actor
		fresh, err := e.prepareRenderer()
		if fresh { // memory ran out, and the field was recreated at a lower quality
			e.needsReplay = true
		}
		if err != nil {
			return err
		}
	}
	e.renderer.Tick(st, ticksUntilDraw)
	e.saveCheckpoint(ticksUntilDraw)
	return nil
}
