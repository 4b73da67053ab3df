package sim

// rouse settles which of the cast play this tick. In a streamed land, those far from the focus hold
// their pose, and make no prints or sounds, until the distance heap wakes them.
func (s *Sim) rouse() {
	if s.terrain.streamer == nil {
		return
	}
	awake := s.awake[:0]
	for _, a := range s.awake {
		at, fading := a.mover.Position().XZ(), a.Dissolve.Look != nil && !a.absent()
		if a == s.player || fading || at.Sub(s.Stage.Focus).Len() <= sleepRange {
			awake = append(awake, a)
		} else {
			a.Travel, a.dozing = 0, true
			s.asleep.Sleep(a, at)
		}
	}
	s.awake, s.woken = awake, s.asleep.Move(s.Stage.Focus, s.woken[:0])
	for _, a := range s.woken {
		s.wake(a)
	}
}

func (s *Sim) wake(a *actor) {
	if a.dozing {
		a.dozing, s.awake = false, append(s.awake, a)
	}
}
