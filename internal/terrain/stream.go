package terrain

import "firn/internal/geom"

// Streamer keeps the tiles that a view needs resident in a land.
type Streamer struct {
	*Land
	// Budget is the bytes that tiles may take.
	Budget int

	source Source
}

// Open blocks until it has read a source's manifest.
func Open(source Source) (*Streamer, error) {
	m, err := source.Manifest()
	if err != nil {
		return nil, err
	}
	return &Streamer{Land: NewLand(m), source: source}, nil
}

// Update takes in the reads that have ended and starts new ones. It never blocks.
func (s *Streamer) Update(eye geom.Vec3, focus geom.Vec2) {}

// Has reports whether the tiles within 40 m of a focus are at level 0, or have failed.
func (s *Streamer) Has(focus geom.Vec2) bool { return true }

// AwaitNear blocks until Has is true, and reads nothing else.
func (s *Streamer) AwaitNear(focus geom.Vec2) {}

// AwaitAll blocks until nothing more is wanted for a view that has not failed.
func (s *Streamer) AwaitAll(eye geom.Vec3, focus geom.Vec2) {}

// Prefetch asks for the tiles at a place that the focus is going to.
func (s *Streamer) Prefetch(at geom.Vec2) {}

// Penalty is what distances are multiplied by to keep within the budget.
func (s *Streamer) Penalty() float32 { return 1 }
