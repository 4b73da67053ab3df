// Package engine is the frame loop. It joins a simulation to a renderer, and decides when to tick, draw and replay.
//
// The simulation advances in fixed ticks, and a frame interpolates between the last two (frame.go). The GPU
// accumulates state from tick to tick: tracks in the snow, particles. That state is never read back. When it is lost,
// the engine replays the scene from its start (replay.go). When time goes backward, it replays from a checkpoint if
// one fits (checkpoint.go). state.go lists the flags that say how far the GPU lags behind the simulation.
// The engines of a page share the GPU through a [Pacer].
//
// [Engine.Frame] never blocks. A method that returns an error may block, and until it has returned only the methods
// that read may be called.
package engine

import (
	"time"

	"firn/internal/model"
	"firn/internal/scene"
	"firn/internal/sim"
	"firn/internal/stage"
)

// Renderer is the part of render.Renderer that the engine drives.
type Renderer interface {
	// Prepare blocks until the pipelines and textures that the stage needs exist. If fresh is true, a resource
	// that accumulates state was created anew, and the scene must be replayed to fill it.
	Prepare(st *stage.Stage, width, height int) (fresh bool, err error)
	// Ready reports whether the stage can be ticked and drawn without Prepare.
	Ready(st *stage.Stage) bool
	// StartCompiling starts on the pipelines of a stage, without waiting for them. It may block for a moment.
	StartCompiling(st *stage.Stage, width, height int)
	// Precompile blocks while it compiles the pipelines of stages that may come. It calls yield between short pieces
	// of work, with the number of stages that are finished, and stops if that returns false.
	Precompile(stages []*stage.Stage, width, height int, yield func(finished int) bool)
	// Reset clears the accumulated state, before a replay.
	Reset()
	// SaveCheckpoint keeps the accumulated state after the stage's tick, and reports whether it could.
	SaveCheckpoint(st *stage.Stage) bool
	// HasCheckpoint reports whether it still has that of a tick.
	HasCheckpoint(tick int) bool
	// Rewind blocks, and goes back to the checkpoint of the stage's tick. If ok is false, Reset must follow.
	Rewind(st *stage.Stage) (ok bool, err error)
	// Tick records the GPU's work for one tick. ticksUntilDraw more ticks follow before the next Draw.
	Tick(st *stage.Stage, ticksUntilDraw int)
	// Grow finishes placing vegetation and loading textures, which Draw otherwise spreads over several frames.
	// It may block.
	Grow(st *stage.Stage)
	// Streaming reports whether the last Draw was still waiting for a texture.
	Streaming() bool
	// Draw submits a frame, interpolated between the previous tick (blend 0) and the latest (blend 1).
	Draw(st *stage.Stage, blend float32)
	// Repeat submits the last frame again, and leaves the picture and its history as they are.
	Repeat(st *stage.Stage)
	// Animated reports whether the picture changes with time even if the stage does not.
	Animated(st *stage.Stage) bool
	// Skip takes the place of Tick and Draw while the scene is idle.
	Skip(st *stage.Stage)
	// Flush submits the ticks recorded so far.
	Flush()
	// RecordedWork estimates the GPU's work since the last Flush or Draw, as a number of full submissions.
	RecordedWork() float64
	// CheckImage blocks, and returns an error if the browser cannot decode the image.
	CheckImage(image *model.Image) error
	// Displacement blocks, and reads back the snow's vertical displacement at a point, in metres.
	Displacement(x, z float32) (float32, error)
}

// Queue is the part of gpu.Queue that tells how far behind the GPU is.
type Queue interface {
	// Pending returns the number of submissions that the GPU has not finished.
	Pending() int
	// Wait blocks until it has finished them all.
	Wait() error
}

// Observer is notified of what the engine does. Its methods must not call the engine.
type Observer interface {
	// Changed reports that the scene was edited.
	Changed()
	// Progress reports how much of a long replay is done, from 0 to 1.
	Progress(share float64)
	// SteppedDown reports that the quality was lowered because the GPU ran out of memory.
	SteppedDown(quality string)
}

// Engine runs one scene and draws it. It has no scene until [Engine.Load] succeeds.
type Engine struct {
	// Fetch, if set, downloads a file that the scene names by URL, and adds it with AddModel or AddImage.
	// It may block.
	Fetch func(url string, image bool) error

	renderer Renderer
	queue    Queue
	observer Observer
	audio    AudioSink // nil while there is no sound
	library  sim.Library
	sim      *sim.Sim // nil until a scene is loaded

	width, height  int     // of the canvas, in pixels
	canvasScale    float64 // the rendered size divided by the canvas's
	qualityCeiling string  // set by StepDown; empty for none

	dirtyFlags
	checkpoints checkpoints
	terrain     terrainState
	clock       clock
	pacer       *Pacer
	governor    *governor // the pacer's
	appliedStep int       // of qualitySteps; the governor may since have moved on
	lastRefresh int       // the pacer's count when this engine last asked for a frame
	idle        idleDetector
	cpuTime     time.Duration // of the last frame

	precompileDue  bool // the renderer has been prepared since Precompile last ran to its end
	compilingSteps bool // the governor waits for its steps' pipelines, since a step now would freeze the picture
}

// New returns an engine without a scene.
func New(renderer Renderer, queue Queue, observer Observer) *Engine {
	e := &Engine{
		renderer: renderer,
		queue:    queue,
		observer: observer,
		width:    defaultWidth,
		height:   defaultHeight,
	}
	e.SharePacer(NewPacer(func() int { return 0 })) // alone, an engine can go by the pending submissions
	return e
}

// ShareGrounds gives the engine a cache of ground meshes that other engines use too, so that each is built once.
func (e *Engine) ShareGrounds(grounds sim.Grounds) { e.library.Shared = grounds }

// Loaded reports whether there is a scene. Without one, only Load, Resize, Pause and Frame may be called.
func (e *Engine) Loaded() bool { return e.sim != nil }

// Scene returns the current scene.
func (e *Engine) Scene() *scene.Scene { return e.sim.Scene() }

// CPUTime returns how long the last frame took to simulate and record.
func (e *Engine) CPUTime() time.Duration { return e.cpuTime }
