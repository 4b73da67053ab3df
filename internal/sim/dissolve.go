package sim

import (
	"firn/internal/geom"
	"firn/internal/scene"
	"firn/internal/stage"
)

// fade is an actor's amount over time: straight lines from where it was through each key.
type fade struct {
	start int // tick
	from  float32
	keys  []geom.Vec2 // seconds and amount; empty once the last is reached
	pulls bool

	last *scene.Disintegration // the look that it last had
}

func (f *fade) at(tick int) (value float32, ended bool) {
	now, before := float32(tick-f.start), geom.Vec2{0, f.from}
	for _, key := range f.keys {
		key = geom.Vec2{float32(Ticks(float64(key[0]))), key[1]}
		if now < key[0] {
			return geom.Lerp(before[1], key[1], (now-before[0])/(key[0]-before[0])), false
		}
		before = key
	}
	return before[1], true
}

// checkDissolve reports why an event could not be played.
func (l *Library) checkDissolve(d *scene.Disintegration) error {
	for i, key := range d.Keys {
		if key[1] > 1 {
			return scene.Errorf(scene.Invalid, "keys[%d] must have an amount from 0 to 1, not %v", i, key[1])
		}
		if i > 0 && key[0] < d.Keys[i-1][0] {
			return scene.Errorf(scene.Invalid, "keys must be in order of time, but keys[%d] at %v s follows %v s", i, key[0], d.Keys[i-1][0])
		}
	}
	return l.checkThreshold(&d.Threshold)
}

// keysOf returns where an event takes an actor.
func keysOf(d *scene.Disintegration, assemble bool) []geom.Vec2 {
	if len(d.Keys) > 0 {
		return d.Keys
	}
	goal := float32(1)
	if assemble {
		goal = 0
	}
	return []geom.Vec2{{float32(d.Duration), valueOr(d.Amount, goal)}}
}

// repeats reports whether an event asks only for what an actor is already doing or has done.
func (a *actor) repeats(d *scene.Disintegration, assemble bool) bool {
	if assemble && a.Dissolve.Look == nil {
		return false // it vanishes, and then assembles
	}
	// A given amount may change the pace, so it is a repeat only once the actor has stopped there.
	stopped := len(a.fade.keys) == 0
	return len(d.Keys) == 0 && (d.Amount == nil || stopped) && keysOf(d, assemble)[0][1] == a.Dissolve.Goal
}

func (s *Sim) dissolve(d *scene.Disintegration, assemble bool) {
	a := s.find(d.ID)
	if a == nil || a.repeats(d, assemble) {
		return
	}
	s.Stage.Dissolves = true
	s.wake(a)
	state := &a.Dissolve
	whole := state.Look == nil
	if whole || a.gone() || assemble != a.fade.pulls {
		s.runs++
		state.Run = s.runs
	}
	if whole || a.gone() {
		if !assemble || d.Effect != "auto" || a.fade.last == nil {
			a.fade.last = d
		}
		state.Look, state.Image = a.fade.last, s.library.image(a.fade.last.Threshold.Image)
	}
	if whole && assemble {
		state.Amount = 1
	}
	state.From = state.Amount
	from := state.Amount
	if assemble {
		if from = state.Pull; from == 0 {
			from = state.Amount + stage.PullReach
		}
	}
	keys := keysOf(d, assemble)
	a.fade = fade{start: s.Stage.Tick, from: from, keys: keys, pulls: assemble, last: a.fade.last}
	state.Goal, state.Pull = keys[len(keys)-1][1], 0
	if assemble {
		state.Pull = from
	}
}

func (a *actor) gone() bool { return a.Dissolve.Amount >= 1 }

// absent reports whether an actor is gone, and not on its way back.
func (a *actor) absent() bool { return a.gone() && len(a.fade.keys) == 0 }

// posed reports whether an actor holds still, as its particles do or as they expect it to.
func (a *actor) posed() bool {
	return a.Dissolve.Pull > 0 || a.Dissolve.Look != nil && a.Dissolve.Look.Effect == "freeze"
}

func (a *actor) advanceFade(tick int) {
	if len(a.fade.keys) == 0 {
		return
	}
	state := &a.Dissolve
	value, ended := a.fade.at(tick)
	if a.fade.pulls {
		state.Amount, state.Pull = min(value, state.Amount), value
	} else {
		state.Amount = value
	}
	if !ended {
		return
	}
	if a.fade.keys = nil; state.Amount == 0 {
		*state = stage.Dissolve{}
	}
}
