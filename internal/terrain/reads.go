package terrain

import "time"

const (
	// Reads cannot be recalled, so few are under way at once: many small ones, or one of level 0.
	maxReads, maxReading = 48, 512 << 10

	// sketchLevel is read first of a tile that is wanted finer. It is a 60th of level 0.
	sketchLevel = 3

	firstRetry   = time.Second
	maxDoublings = 6
)

// arrival is a read that has ended.
type arrival struct {
	tile, bytes int
	data        *Tile // nil if it failed
}

// startReads goes through the needs twice: for a coarse picture of everything, and then for the rest.
func (s *Streamer) startReads() {
	now := s.now()
	s.nextRetry = time.Time{}
	for _, finest := range [2]int{sketchLevel, 0} {
		for _, n := range s.needs {
			state := &s.states[n.tile]
			level := max(state.want, finest)
			switch {
			case state.reading || s.level(n.tile) <= level:
			case now.Before(state.retry):
				if s.nextRetry.IsZero() || state.retry.Before(s.nextRetry) {
					s.nextRetry = state.retry
				}
			case s.reads == maxReads || s.reads > 0 && s.reading+tileBytes(level) > maxReading:
				return
			default:
				s.read(n.tile, level)
			}
		}
	}
}

// read starts a read, if there is room for it.
func (s *Streamer) read(tile, level int) {
	x, z, bytes := tile%s.Tiles, tile/s.Tiles, tileBytes(level)-tileBytes(s.level(tile))
	if !s.makeRoom(bytes) && !s.planned.underfoot.has(x, z) {
		return
	}
	s.states[tile].reading = true
	s.reads, s.reading = s.reads+1, s.reading+bytes
	s.source.Read(x, z, level, s.tiles[tile], func(t *Tile, err error) {
		if err != nil {
			t = nil
		}
		s.arrivals <- arrival{tile, bytes, t} // there is room for every read
	})
}

// receive takes in a read. A tile that failed stays as it was, and waits twice as long each time.
func (s *Streamer) receive(a arrival) {
	state := &s.states[a.tile]
	s.reads, s.reading, s.unsettled, state.reading = s.reads-1, s.reading-a.bytes, true, false
	if a.data == nil {
		state.retry = s.now().Add(firstRetry << min(state.failures, maxDoublings))
		state.failures++
		return
	}
	state.failures = 0
	s.hold(a.tile, a.data)
}
