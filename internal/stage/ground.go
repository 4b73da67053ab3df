package stage

import (
	"firn/internal/abi"
	"firn/internal/basemesh"
	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/meshlet"
	"firn/internal/model"
	"firn/internal/terrain"
)

// maxGroundEdge, in metres, lets the highest tessellation factor reach one segment for each 2.5 cm texel.
const maxGroundEdge = abi.MaxFactor * 0.025

// Ground is everything that takes snow, as one mesh of the undisplaced snow's top.
type Ground struct {
	// Mesh is the base mesh, as [basemesh.Prepare] leaves it. Its alpha is the share of the full depth of snow.
	Mesh     *mesh.Mesh
	Meshlets []meshlet.Meshlet
	Surface  Surface
	Bounds   geom.Box
	// A streamed ground has these in place of Mesh and Meshlets.
	Land         *terrain.Land
	Quadtree     *terrain.QuadtreeMesh
	StreamedLOD0 *StreamedLOD0

	Images   []*model.Image // numbered by Mesh.TextureIndices
	Lake     *Lake          // nil if there is none
	Rigid    bool           // never displaced
	Imported bool           // it came from a file, and may have any shape
	// Solid is set on a landscape, which is seen only from outside, and whose hills hide one another.
	Solid bool
	// OneLayer is set if no part lies over another, as a boulder's cap of snow does.
	OneLayer bool
}

// Surface answers questions about the undisplaced ground, as mesh.Surface does.
type Surface interface {
	Top(x, z float32) (y float32, ok bool)
	Snow(x, z float32) (y, cover float32, ok bool)
	Raycast(origin, dir geom.Vec3) (t float32, ok bool)
}

// StreamedGround returns the ground that a land makes. Whoever streams the land updates its Quadtree.
func StreamedGround(l *terrain.Land, lod0 *StreamedLOD0) *Ground {
	return &Ground{
		Surface:      l,
		Bounds:       l.Bounds,
		Land:         l,
		Quadtree:     terrain.NewQuadtreeMesh(l),
		StreamedLOD0: lod0,
		Solid:        true,
		OneLayer:     true,
	}
}

// NewGround prepares a copy of m for the tessellator. Over reach, in x and z, its triangles become
// small enough to be tessellated down to the field's texels. An empty reach divides nothing.
func NewGround(m *mesh.Mesh, reach geom.Box) (*Ground, error) {
	base, meshlets, err := basemesh.Prepare(m, basemesh.Options{Name: "the ground", MaxEdge: maxGroundEdge, Reach: reach})
	if err != nil {
		return nil, err
	}
	return &Ground{Mesh: base, Meshlets: meshlets, Surface: mesh.NewSurface(base), Bounds: base.Bounds()}, nil
}

// HasUVs reports whether the ground came from a file that gives it texture coordinates.
func (g *Ground) HasUVs() bool { return g.Mesh != nil && g.Mesh.TextureIndices != nil }
