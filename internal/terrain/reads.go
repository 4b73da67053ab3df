package terrain

// This file schedules reads from the source, and retries those that fail.

import "time"

const (
	// A read cannot be cancelled, so little is in flight at once: many small reads, or one of LOD 0.
	maxReadsInFlight = 48
	maxBytesInFlight = 512 << 10

	// previewLOD is read first of a tile that is wanted finer. It is about a 60th of the size of LOD 0.
	previewLOD = 3

	// Exponential backoff, from 1 s to 64 s.
	firstRetryDelay   = time.Second
	maxRetryDoublings = 6
)

// completion is the result of a read.
type completion struct {
	tile  int
	bytes int   // that were reserved for it
	data  *Tile // nil if the read failed
}

// startReads makes two passes over the requests: one for a coarse version of every tile, and one for the rest.
func (s *Streamer) startReads() {
	now := s.now()
	s.nextRetry = time.Time{}
	for _, finest := range [2]int{previewLOD, 0} {
		for _, r := range s.requests {
			state := &s.states[r.tile]
			lod := max(state.wantedLOD, finest)
			if state.reading || s.residentLOD(r.tile) <= lod {
				continue
			}
			if now.Before(state.retryAt) {
				if s.nextRetry.IsZero() || state.retryAt.Before(s.nextRetry) {
					s.nextRetry = state.retryAt
				}
				continue
			}
			tooManyBytes := s.readsInFlight > 0 && s.bytesInFlight+tileBytes(lod) > maxBytesInFlight
			if s.readsInFlight == maxReadsInFlight || tooManyBytes {
				return
			}
			s.startRead(r.tile, lod)
		}
	}
}

// startRead starts a read if its result will fit the budget, or if the tile is pinned.
func (s *Streamer) startRead(tile, lod int) {
	x, z := tile%s.Tiles, tile/s.Tiles
	bytes := tileBytes(lod) - tileBytes(s.residentLOD(tile))
	fits := s.makeRoom(bytes)
	if !fits && !s.view.pinned.contains(x, z) {
		return
	}
	s.states[tile].reading = true
	s.readsInFlight++
	s.bytesInFlight += bytes
	s.source.Read(x, z, lod, s.tiles[tile], func(t *Tile, err error) {
		if err != nil {
			t = nil
		}
		s.completions <- completion{tile, bytes, t} // never blocks: the channel has room for every read in flight
	})
}

// finishRead makes a tile resident. One that failed to load stays as it was, and is retried later.
func (s *Streamer) finishRead(c completion) {
	state := &s.states[c.tile]
	state.reading = false
	s.readsInFlight--
	s.bytesInFlight -= c.bytes
	s.dirty = true
	if c.data == nil {
		state.retryAt = s.now().Add(firstRetryDelay << min(state.failures, maxRetryDoublings))
		state.failures++
		return
	}
	state.failures = 0
	s.replaceTile(c.tile, c.data)
}
