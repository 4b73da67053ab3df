// Package model describes things to draw, posed by a palette of joints, and reads them from files.
package model

import (
	"firn/internal/geom"
	"firn/internal/mesh"
)

// Model is a set of parts that share one palette of joint matrices. A rigid part is bound to a
// single joint, and one with no Joints at all to joint 0, so one path draws everything.
type Model struct {
	Parts     []Part
	Materials []Material
	Joints    int // matrices in a pose, at least 1
	// Inner builds the parts of the layers under the outside, which use Materials too. It is nil
	// for a hollow model.
	Inner func() []Part
}

// Part is a mesh with one material. It always has normals.
type Part struct {
	Mesh     *mesh.Mesh
	Material int
	Layer    int // 0 is the outside; each higher layer lies inside the one before
}

// Material is a metallic-roughness surface.
type Material struct {
	Color     geom.Vec4 // linear; multiplies the vertex colour and the image
	Image     *Image    // base colour, or nil
	Roughness float32
	Metallic  float32
	// DoubleSided draws the backs of triangles too.
	DoubleSided bool
	// Occluded says that the vertex colour's alpha is baked ambient visibility.
	Occluded bool
	// Glow is the light that it gives off, in multiples of its colour.
	Glow float32
	// Snowy is how readily snow settles on faces that look up, from 0 to 1.
	Snowy float32
}

// Image is an encoded picture. The browser decodes it.
type Image struct {
	Name string
	MIME string
	Data []byte
}
