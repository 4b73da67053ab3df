package stl

import (
	"firn/internal/geom"
	"firn/internal/mesh"
)

const (
	// Past maxFaceted triangles a facet is about a pixel, and not worth three vertices of its own.
	maxFaceted   = 250_000
	creaseCosine = 0.766 // of 40°; a cube's faces stray 55° from their mean
)

// share returns a flat-shaded mesh, whose corners are in order, with one vertex for those that meet
// smoothly. A corner that strays from its neighbours keeps its own.
func share(flat *mesh.Mesh) *mesh.Mesh {
	first := mesh.Weld(flat.Positions)
	means := make([]geom.Vec3, len(first))
	for v, f := range first {
		means[f] = means[f].Add(flat.Normals[v])
	}
	out := &mesh.Mesh{Indices: make([]uint32, len(first))}
	add := func(p, n geom.Vec3) uint32 {
		out.Positions, out.Normals = append(out.Positions, p), append(out.Normals, n)
		return uint32(len(out.Positions) - 1)
	}
	shared := make([]uint32, len(first)) // from 1
	for v, f := range first {
		mean := means[f].Normalize()
		if mean.Dot(flat.Normals[v]) < creaseCosine {
			out.Indices[v] = add(flat.Positions[v], flat.Normals[v])
			continue
		}
		if shared[f] == 0 {
			shared[f] = add(flat.Positions[v], mean) + 1
		}
		out.Indices[v] = shared[f] - 1
	}
	return out
}
