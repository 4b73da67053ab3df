package engine

import (
	"slices"

	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/scene"
	"firn/internal/sim"
	"firn/internal/stage"
)

// PrecompileDue reports whether [Engine.Precompile] may have anything to do. Steering and orbiting give it nothing.
func (e *Engine) PrecompileDue() bool { return e.precompileDue }

// Precompile blocks while it compiles the pipelines that the next step of the governor, or the user's next click,
// may need. Unlike the other methods that block, it lets any be called meanwhile, but for itself.
//
// It calls yield between short pieces of work. That should block for as long as there is anything more urgent to do,
// and return false to stop.
func (e *Engine) Precompile(yield func() bool) {
	if !e.Loaded() || !e.renderer.Ready(&e.sim.Stage) {
		return // as when the view is asleep
	}
	e.precompileDue = false
	present := snapshot(&e.sim.Stage)
	steps := e.stagesAtEachStep(present)

	// A slow GPU calls for a step within a second, which is sooner than anyone clicks.
	var urgent []*stage.Stage
	if e.adaptsQuality() {
		urgent = steps
	}
	stages := slices.Concat(urgent, []*stage.Stage{afterClicks(present)}, steps)
	for _, st := range steps {
		stages = append(stages, afterClicks(st))
	}

	defer func() { e.compilingSteps = false }()
	e.renderer.Precompile(stages, e.width, e.height, func(finished int) bool {
		e.compilingSteps = finished < len(urgent)
		carryOn := yield()
		e.precompileDue = e.precompileDue || !carryOn
		return carryOn
	})
}

// stagesAtEachStep returns a stage as it would be at each of the governor's steps, if the quality is "auto".
func (e *Engine) stagesAtEachStep(st *stage.Stage) (stages []*stage.Stage) {
	if st.Settings.Quality != "auto" {
		return nil
	}
	for step := range qualitySteps {
		trial := Engine{sim: &sim.Sim{Stage: *st}, governor: &governor{step: step}}
		trial.applyQuality()
		stages = append(stages, &trial.sim.Stage)
	}
	return stages
}

// snapshot copies what decides a stage's pipelines, so that the simulation can go on.
func snapshot(st *stage.Stage) *stage.Stage {
	copied := *st
	copied.Settings = new(*st.Settings)
	copied.Actors = nil
	for _, actor := range st.Actors {
		a := *actor
		a.Pose = slices.Clone(a.Pose)
		copied.Actors = append(copied.Actors, &a)
	}
	return &copied
}

// afterClicks returns a stage as it would be once the tools had been used: every actor is disintegrating, a shape
// has been stamped, and something has made footfalls.
func afterClicks(st *stage.Stage) *stage.Stage {
	after := snapshot(st)
	after.Stamped = true
	after.HasFootfalls = true
	look := scene.Default[scene.Disintegration]()
	for _, a := range after.Actors {
		a.Dissolve = stage.Dissolve{Look: &look}
		after.Dissolves = true
	}
	return after
}

// compileAhead starts on the pipelines that a scene needs whatever its ground and actors turn out to be, so that the
// browser compiles them while those are being built. One level triangle stands in for the ground.
func (e *Engine) compileAhead(sc *scene.Scene) {
	if sc.Ground.File != "" || sc.Ground.Model == "patch" {
		return // these grounds are drawn by other pipelines
	}
	ground, err := stage.NewGround(&mesh.Mesh{
		Positions: []geom.Vec3{{0, 0, 0}, {0, 0, 1}, {1, 0, 0}},
		Normals:   slices.Repeat([]geom.Vec3{{0, 1, 0}}, 3),
		Indices:   []uint32{0, 1, 2},
	}, geom.EmptyBox())
	if err != nil {
		return
	}
	ground.Solid = sc.Ground.Model != "flat"
	ground.OneLayer = sc.Ground.Model == "flat" || sc.Ground.Model == "world"
	st := &stage.Stage{Settings: &sc.Settings, Ground: ground, Dissolves: sc.Herd.Count > 0}
	e.renderer.StartCompiling(st, e.width, e.height)
}
