// Package sim is the deterministic, fixed-step simulation. It plays a scene's script, and writes each tick's state
// to a [stage.Stage].
//
// It reads nothing but the scene and its files: no clock, no input and nothing from the GPU. What a user does
// reaches it as an event recorded in the scene, so playing live and replaying are one code path.
//
// Start at [Sim.Step]. Lengths are in metres. A heading of 0 faces +z, and a quarter turn faces +x. Changing a
// constant in this package may change how existing scenes replay.
package sim

import (
	"math"

	"firn/internal/scene"
	"firn/internal/sim/distheap"
	"firn/internal/stage"
	"firn/internal/terrain"
)

// dt is the length of a tick in seconds.
const dt = 1.0 / stage.TickRate

// usualFootfalls is how many a tick has room for before it must allocate.
const usualFootfalls = 32

// Sim is a scene that is being played.
type Sim struct {
	Stage stage.Stage

	scene        *scene.Scene
	library      *Library
	collider     collider
	camera       followCamera
	narrowing    float32        // the share by which the picture's width falls short of its height, or 0
	pastSettings scene.Settings // what Stage.Settings points at while the settings history applies
	diverged     bool           // one of the constantInputs has changed in play, so a replay would not come to this state

	nextEvent    int // the index of the first event that has not been applied
	repeating    []repeatingEvent
	dissolveRuns int // numbers each stage.Dissolve.Run

	// What events have queued for the next tick.
	pendingStrokes []stage.Carver
	pendingStamps  []stage.Stamp
	pendingWaves   []stage.Wave

	// The player follows its path until it has either steering or a goal. It never has both.
	player     *actor // or nil
	steering   *scene.Steering
	goal       *scene.Destination
	navigation navigation // toward the goal
	teleported bool       // since the last tick

	actors   []*actor // all that have entered, in order
	awake    []*actor // those that are stepped
	asleep   distheap.Heap[*actor]
	woken    []*actor  // scratch for updateSleep
	wildlife *wildlife // or nil
}

// New returns a simulation at the start of a scene's run-up. It keeps sc, and records events into it.
func New(sc *scene.Scene, library *Library) (*Sim, error) {
	if err := library.checkScene(sc); err != nil {
		return nil, err
	}
	ground, err := library.loadGround(sc.Ground, sc.Seed)
	if err != nil {
		return nil, err
	}
	if ground.streamer != nil {
		ground.streamer.AwaitNear(initialFocus(sc))
	}
	s := &Sim{
		Stage:    stage.Stage{Settings: &sc.Settings, Tick: -Ticks(sc.RunUp), Ground: ground.ground, Props: ground.props},
		scene:    sc,
		library:  library,
		collider: collider{loadedGround: ground, snow: &sc.Snow},
		asleep:   distheap.Heap[*actor]{Range: wakeRange},
	}
	s.Stage.Footfalls = make([]stage.Footfall, 0, usualFootfalls)
	if err := s.spawnHerd(); err != nil {
		return nil, err
	}
	s.ApplyPending()
	for i := range sc.Actors {
		spec := &sc.Actors[i]
		s.spawnActor(spec)
		if spec.Player && ground.streamer != nil {
			s.wildlife = newWildlife(s, spec)
		}
	}
	s.applyDueEvents()
	s.camera.target = s.cameraSubject()
	s.Cut()
	return s, nil
}

// Step advances one tick.
func (s *Sim) Step() {
	s.Stage.Tick++
	s.finishTeleport()
	s.useSettingsAt(s.Stage.Tick)
	s.flushPending()
	s.updateBarriers()
	s.updateSleep()
	s.stepActors()
	if s.wildlife != nil {
		s.wildlife.step(s)
	}
	s.stepCamera()
	s.applyDueEvents()
}

// flushPending replaces the last tick's contacts on the stage with those that events have queued since.
func (s *Sim) flushPending() {
	st := &s.Stage
	st.Carvers = append(st.Carvers[:0], s.pendingStrokes...)
	st.Stamps = append(st.Stamps[:0], s.pendingStamps...)
	st.Waves = append(st.Waves[:0], s.pendingWaves...)
	st.Footfalls = st.Footfalls[:0]
	s.pendingStrokes = s.pendingStrokes[:0]
	s.pendingStamps = s.pendingStamps[:0]
	s.pendingWaves = s.pendingWaves[:0]
}

func (s *Sim) stepActors() {
	// List them before stepping them, so that an actor is drawn in the tick in which it finishes dissolving, and its
	// last pixels emit particles.
	s.Stage.Actors = s.Stage.Actors[:0]
	for _, a := range s.actors {
		if !a.absent() {
			s.Stage.Actors = append(s.Stage.Actors, a.Actor)
		}
	}
	for _, a := range s.awake {
		if !a.absent() {
			a.step(s)
		}
	}
}

// Ticks returns the whole number of ticks nearest to a time in seconds.
func Ticks(seconds float64) int { return int(math.Round(seconds * stage.TickRate)) }

// Time returns the time of the present tick, in seconds.
func (s *Sim) Time() float64 { return float64(s.Stage.Tick) / stage.TickRate }

// Scene returns the scene as of now. It changes as the simulation runs.
func (s *Sim) Scene() *scene.Scene {
	s.scene.Time = max(s.Time(), 0)
	return s.scene
}

// Adopt switches to a scene with other settings, without a replay. Its script must equal the present one.
func (s *Sim) Adopt(sc *scene.Scene) {
	if inputsOf(sc, s.Stage.Dissolves) != inputsOf(s.scene, s.Stage.Dissolves) {
		s.diverged = true
	}
	s.scene = sc
	s.ApplyPending()
	s.Cut()
}

// Streamer returns the terrain's streamer, or nil if the ground is not streamed.
func (s *Sim) Streamer() *terrain.Streamer { return s.collider.streamer }
