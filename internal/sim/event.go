package sim

import (
	"cmp"
	"slices"

	"firn/internal/scene"
	"firn/internal/stage"
)

// Record does something now, and adds it to the scene. What would change nothing is left out.
func (s *Sim) Record(e scene.Event) error {
	sc := s.scene
	if len(sc.Events) >= scene.MaxEvents {
		return scene.Errorf(scene.TooLarge, "the scene already has %d events, which is the limit", scene.MaxEvents)
	}
	switch {
	case e.Stamp != nil:
		if err := s.library.checkStamp(e.Stamp); err != nil {
			return err
		}
	case moves(e):
		if s.player == nil || e.Steer != nil && s.steering != nil && *s.steering == *e.Steer {
			return nil
		}
		// After a seek into the past, the old steering would fight the new.
		future := slices.DeleteFunc(sc.Events[s.next:], moves)
		sc.Events = sc.Events[:s.next+len(future)]
	case s.strikesHerd(&e):
		if err := s.library.checkDissolve(e.Disintegrate); err != nil {
			return err
		}
	case e.Disintegrate != nil || e.Assemble != nil:
		d := cmp.Or(e.Disintegrate, e.Assemble)
		a := s.find(d.ID)
		if a == nil {
			return scene.Errorf(scene.UnknownActor, "no actor has the id %.80q", d.ID)
		}
		if err := s.library.checkDissolve(d); err != nil || a.repeats(d, e.Assemble != nil) {
			return err
		}
	case e.Enter != nil:
		if len(sc.Cast()) >= scene.MaxActors {
			return scene.Errorf(scene.TooLarge, "the scene already has %d actors, which is the limit", scene.MaxActors)
		}
		if err := cmp.Or(s.library.check(e.Enter), s.library.checkCrowd(append(sc.Cast(), e.Enter))); err != nil {
			return err
		}
		if e.Enter.ID == "" {
			e.Enter.ID = sc.NewID(e.Enter.Model)
		}
	}
	e.Time = s.Time()
	if s.next > 0 {
		e.Time = max(e.Time, sc.Events[s.next-1].Time) // a written time may lie just past its tick
	}
	sc.Events = slices.Insert(sc.Events, s.next, e)
	s.applyDue()
	return nil
}

// moves reports whether an event tells the player where to go.
func moves(e scene.Event) bool { return e.Steer != nil || e.Goto != nil || e.Jump != nil }

// repeat is an event that will be done again.
type repeat struct {
	scene.Event
	due int // tick
}

// applyDue applies the events that the clock has reached. None moves anything before the next tick.
func (s *Sim) applyDue() {
	now := s.Stage.Tick
	for i := range s.again {
		if r := &s.again[i]; r.due <= now {
			r.due += max(Ticks(r.Every), 1)
			s.apply(&r.Event)
		}
	}
	for events := s.scene.Events; s.next < len(events) && Ticks(events[s.next].Time) <= now; s.next++ {
		e := &events[s.next]
		s.apply(e)
		if e.Every > 0 && e.Enter == nil {
			s.again = append(s.again, repeat{*e, now + max(Ticks(e.Every), 1)})
		}
	}
}

func (s *Sim) apply(e *scene.Event) {
	switch {
	case e.Carve != nil:
		s.carve(e.Carve)
	case e.Steer != nil:
		s.steer(e.Steer, nil)
	case e.Goto != nil:
		s.steer(nil, e.Goto)
	case e.Jump != nil:
		s.jump(e.Jump.To)
	case e.Stamp != nil:
		s.stamps, s.Stage.Stamped = append(s.stamps, stage.Stamp{Stamp: e.Stamp, Stencil: s.library.image(e.Stamp.Image)}), true
	case s.strikesHerd(e):
		s.strike(e.Disintegrate)
	case e.Disintegrate != nil:
		s.dissolve(e.Disintegrate, false)
	case e.Assemble != nil:
		s.dissolve(e.Assemble, true)
	case e.Enter != nil:
		s.enter(e.Enter)
	}
}

func (s *Sim) carve(c *scene.Stroke) {
	a, b := s.terrain.lift(c.From), s.terrain.lift(c.To)
	s.strokes = append(s.strokes, stage.Carver{Shape: stage.Stroke, A: a, B: b, Radius: c.Radius, Depth: c.Depth})
}

// steer gives the player either a way to go or a place to reach.
func (s *Sim) steer(way *scene.Steering, goal *scene.Destination) {
	s.steering, s.goal = way, goal
	if goal != nil {
		s.errand.begin(s.terrain.within(goal.To))
		if streamer := s.Streamer(); streamer != nil {
			streamer.Prefetch(s.errand.goal)
		}
	}
	// A stray click must not leave a visitor with nobody to walk.
	if p := s.player; p != nil && p.absent() && (goal != nil || way.Gait != "stand") {
		s.dissolve(&scene.Disintegration{ID: p.ID, Effect: "auto", Duration: 1.2}, true)
	}
}

func (s *Sim) find(id string) *actor {
	for _, a := range s.actors {
		if a.ID == id {
			return a
		}
	}
	return nil
}
