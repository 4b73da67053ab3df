package tessellator

import (
	"errors"
	"slices"

	"firn/internal/abi"
	"firn/internal/pass"
)

// ReadCounts blocks, then returns the last frame's counts.
func (c *Core) ReadCounts() (abi.TessellationCounts, error) {
	counts, err := pass.Read[abi.TessellationCounts](c.ctx, c.counts, 0, 1)
	return counts[0], err
}

// ReadMesh blocks, then returns the last frame's triangles from the buffers that are drawn. Vertices that
// no triangle uses are left out. No frame may be recorded meanwhile.
func (c *Core) ReadMesh() (positions [][3]float32, indices []uint32, err error) {
	counts, err := c.ReadCounts()
	if err != nil {
		return nil, nil, err
	}
	p := &c.params.Value
	vertices, errVertices := pass.Read[abi.SurfaceVertex](c.ctx, c.Vertices, 0, int(p.BaseVertices+counts.Vertices))
	plain, errPlain := pass.Read[uint32](c.ctx, c.Indices, 0, 3*int(counts.PlainTriangles+counts.PlainPatches))
	tessellated, errTessellated := pass.Read[uint32](c.ctx, c.Indices, 3*int(p.BaseTriangles), 3*int(counts.Triangles))
	if err := errors.Join(errVertices, errPlain, errTessellated); err != nil {
		return nil, nil, err
	}

	indices = slices.Concat(plain, tessellated)
	renumbered := make([]uint32, len(vertices)) // one more than a vertex's new index; 0 until it is used
	for i, old := range indices {
		if int(old) >= len(vertices) {
			return nil, nil, errors.New("the tessellator's output changed while it was being read")
		}
		if renumbered[old] == 0 {
			positions = append(positions, vertices[old].Position)
			renumbered[old] = uint32(len(positions))
		}
		indices[i] = renumbered[old] - 1
	}
	return positions, indices, nil
}
