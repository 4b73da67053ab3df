package terrain

import (
	"time"

	"firn/internal/geom"
)

const defaultBudget = 24 << 20 // bytes; the default of the scene key streaming.budget

// Source supplies tiles: the generator, or a baked pack.
type Source interface {
	// Manifest blocks until it has the manifest.
	Manifest() (*Manifest, error)
	// Read returns at once, and later calls done with a tile at a LOD finer than CoarsestLOD.
	// have is the coarser tile that is already resident, or nil.
	Read(x, z, lod int, have *Tile, done func(*Tile, error))
}

// Streamer keeps the tiles that a view needs resident in a land.
//
// Each update lists the tiles that the view wants (requests.go), evicts what no longer fits and adjusts the LOD bias
// (budget.go), and starts reads (reads.go). A tile's index is z*Tiles + x.
type Streamer struct {
	*Land
	// Budget is the most bytes that may be resident. Only the pinned tiles, those at the focus, can exceed it.
	Budget int
	// Streamable shares the budget and the LOD bias with the tiles.
	Streamable Streamable

	source Source
	now    func() time.Time
	states []tileState // by tile index

	view        streamView // that the requests were listed for
	requests    []request  // the most urgent first
	wantedBytes int        // for the view, at the present LOD bias
	biasSteps   int        // the LOD bias is lodBiasStep to this power
	prefetchAt  *geom.Vec2 // or nil
	dirty       bool       // there may be work to do even if the view is unchanged

	resident      []int // tile indices
	residentBytes int

	completions   chan completion
	readsInFlight int
	bytesInFlight int
	nextRetry     time.Time // zero if no tile is waiting to be retried
}

// tileState is the streaming state of one tile.
type tileState struct {
	wantedLOD int
	reading   bool
	failures  int // consecutive
	retryAt   time.Time
}

// Open blocks until it has read a source's manifest.
func Open(source Source) (*Streamer, error) {
	m, err := source.Manifest()
	if err != nil {
		return nil, err
	}
	s := &Streamer{
		Land:        NewLand(m),
		Budget:      defaultBudget,
		Streamable:  noStreamable{},
		source:      source,
		now:         time.Now,
		states:      make([]tileState, m.Tiles*m.Tiles),
		completions: make(chan completion, maxReadsInFlight),
	}
	for i := range s.states {
		s.states[i].wantedLOD = CoarsestLOD
	}
	return s, nil
}

// Update takes in the reads that have completed and starts new ones. It never blocks.
func (s *Streamer) Update(eye geom.Vec3, focus geom.Vec2) {
	s.update(streamView{
		hasEye: true,
		eye:    snap3(eye),
		focus:  snap2(focus),
		pinned: s.tilesAround(focus, pinnedRadius),
		budget: s.Budget,
	})
}

func (s *Streamer) update(v streamView) {
	for len(s.completions) > 0 {
		s.finishRead(<-s.completions)
	}
	retryDue := !s.nextRetry.IsZero() && !s.now().Before(s.nextRetry)
	if v == s.view && !s.dirty && !retryDue {
		return
	}
	s.view = v
	s.dirty = false
	if v.hasEye {
		s.Streamable.SetView(v.eye, s.LODBias())
	}
	s.listRequests()
	s.makeRoom(0)
	s.startReads()
	if v.hasEye {
		s.adjustLODBias()
	}
}

// Has reports whether every tile within 40 m of a focus is resident at LOD 0, or has failed to load.
func (s *Streamer) Has(focus geom.Vec2) bool {
	r := s.tilesAround(focus, pinnedRadius)
	for z := r.minZ; z <= r.maxZ; z++ {
		for x := r.minX; x <= r.maxX; x++ {
			if s.Finest(x, z) > 0 && s.states[z*s.Tiles+x].failures == 0 {
				return false
			}
		}
	}
	return true
}

// AwaitNear blocks until Has is true. It reads no other tiles.
func (s *Streamer) AwaitNear(focus geom.Vec2) {
	for !s.Has(focus) {
		s.update(streamView{focus: focus, pinned: s.tilesAround(focus, pinnedRadius), budget: s.Budget})
		if !s.Has(focus) {
			s.finishRead(<-s.completions)
		}
	}
}

// AwaitAll blocks until every tile that a view wants is resident, or has failed to load.
func (s *Streamer) AwaitAll(eye geom.Vec3, focus geom.Vec2) {
	for {
		s.Update(eye, focus)
		if s.dirty {
			continue
		}
		if s.readsInFlight == 0 || !s.viewIncomplete() {
			return
		}
		s.finishRead(<-s.completions)
	}
}

// viewIncomplete reports whether a tile that has not failed is coarser than the view wants.
func (s *Streamer) viewIncomplete() bool {
	for _, r := range s.requests {
		state := &s.states[r.tile]
		if !r.prefetch && state.failures == 0 && s.residentLOD(r.tile) > state.wantedLOD {
			return true
		}
	}
	return false
}

// Prefetch asks for the tiles at a position that the focus is going to. They are read last, and only if they fit.
func (s *Streamer) Prefetch(at geom.Vec2) {
	s.prefetchAt = &at
	s.dirty = true
}

// Status is a snapshot of streaming, for the inspector.
type Status struct {
	Tiles   int     `json:"tiles"`  // on a side
	Finest  []int   `json:"finest"` // the resident LOD of each tile, in rows of rising z
	Wanted  int     `json:"wanted"` // bytes that the view would take at a LOD bias of 1
	Held    int     `json:"held"`   // bytes that are resident
	Budget  int     `json:"budget"`
	LODBias float32 `json:"penalty"`
	Failed  int     `json:"failed"` // tiles whose last read failed
}

// Status returns a snapshot. It allocates.
func (s *Streamer) Status() Status {
	status := Status{
		Tiles:   s.Tiles,
		Finest:  make([]int, len(s.states)),
		Wanted:  s.bytesAtBias(1),
		Held:    s.residentBytes + s.Streamable.ResidentBytes(),
		Budget:  s.Budget,
		LODBias: s.LODBias(),
	}
	for tile, state := range s.states {
		status.Finest[tile] = s.residentLOD(tile)
		if state.failures > 0 {
			status.Failed++
		}
	}
	return status
}

func (s *Streamer) residentLOD(tile int) int { return s.Finest(tile%s.Tiles, tile/s.Tiles) }
