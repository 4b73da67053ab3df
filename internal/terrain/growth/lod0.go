package growth

import (
	"firn/internal/abi"
	"firn/internal/content/landscapes"
	"firn/internal/geom"
	"firn/internal/stage"
	"firn/internal/terrain"
)

// LOD0Range is within how many of a tree's own heights LOD 0 is drawn, at a LOD bias of 1.
const LOD0Range = 1.3

const (
	lod0Lead      = 12      // metres beyond that range at which building starts, so that the mesh is ready in time
	lod0Bytes     = 5 << 18 // 1.25 MiB: the most that one mesh takes on the GPU
	maxTreeHeight = 16      // metres

	// Hysteresis: while memory is plentiful, a mesh is kept until its importance falls below this, not below 1.
	evictImportance = 0.7
)

// LOD0Streamer streams the conifers' finest meshes. It builds the mesh of a kind when a tree of that kind comes near
// the eye. It implements [terrain.Streamable], so the meshes share the budget of the tiles.
type LOD0Streamer struct {
	stage.StreamedLOD0

	land    *terrain.Land
	seed    int
	eye     geom.Vec3
	lodBias float32 // 0 before the first SetView
	// importance is the greatest ratio of streaming range to distance among the trees of each kind.
	// A kind is wanted while that exceeds the LOD bias.
	importance [abi.Conifers]float32
	builders   [abi.Conifers]*landscapes.LOD0Builder // nil for a mesh that is not being built
}

// NewLOD0Streamer returns a streamer with no mesh resident.
func NewLOD0Streamer(l *terrain.Land, seed int) *LOD0Streamer {
	return &LOD0Streamer{land: l, seed: seed}
}

func (s *LOD0Streamer) measureImportance(eye geom.Vec3) {
	s.eye = eye
	clear(s.importance[:])
	for at, p := range plantsNear(s.land, s.seed, eye.XZ(), LOD0Range*maxTreeHeight+lod0Lead) {
		if p.Kind <= Spire {
			distance := at.AtHeight(s.land.At(at).Height).Sub(eye).Len()
			s.importance[p.Kind] = max(s.importance[p.Kind], (LOD0Range*p.Size+lod0Lead)/distance)
		}
	}
}

// SetView finds which meshes are wanted, and evicts the others.
func (s *LOD0Streamer) SetView(eye geom.Vec3, lodBias float32) {
	if eye != s.eye || s.lodBias == 0 {
		s.measureImportance(eye)
	}
	s.lodBias = lodBias
	s.Reach = LOD0Range / lodBias
	memoryIsShort := lodBias > 1
	for kind, importance := range s.importance {
		if importance <= lodBias && (memoryIsShort || importance < evictImportance) {
			s.Meshes[kind] = nil
			s.builders[kind] = nil
		}
	}
}

// WantedBytes returns the memory of the meshes that would be wanted at a LOD bias.
func (s *LOD0Streamer) WantedBytes(lodBias float32) (bytes int) {
	for _, importance := range s.importance {
		if importance > lodBias {
			bytes += lod0Bytes
		}
	}
	return bytes
}

// ResidentBytes returns the memory of the meshes that are resident or being built.
func (s *LOD0Streamer) ResidentBytes() (bytes int) {
	for kind, m := range s.Meshes {
		if m != nil || s.builders[kind] != nil {
			bytes += lod0Bytes
		}
	}
	return bytes
}

// Grow adds some boughs to one mesh that is wanted and missing. It reports whether there was no such mesh.
func (s *LOD0Streamer) Grow(boughs int) (settled bool) {
	for kind, importance := range s.importance {
		if importance <= s.lodBias || s.Meshes[kind] != nil {
			continue
		}
		if s.builders[kind] == nil {
			s.builders[kind] = landscapes.NewLOD0Builder(kind)
		}
		s.Meshes[kind] = s.builders[kind].Grow(boughs) // nil until it is finished
		if s.Meshes[kind] != nil {
			s.builders[kind] = nil
		}
		return false
	}
	return true
}
