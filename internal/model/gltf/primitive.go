package gltf

import (
	"cmp"
	"fmt"
	"slices"

	"firn/internal/geom"
	"firn/internal/mesh"
)

// Primitive modes. Those below are points and lines.
const (
	modeTriangles = 4
	modeStrip     = 5
	modeFan       = 6
)

// readPrimitive returns a new mesh with normals, or nil if p has no triangles.
// Its joints, which are read only if it is skinned, still count within its skin.
func (r *reader) readPrimitive(p *primitive, uvSet natural, skinned bool) (*mesh.Mesh, error) {
	mode := or(p.Mode, modeTriangles)
	if mode > modeFan {
		return nil, fmt.Errorf("unknown mode %d", mode)
	}
	if _, ok := p.Attributes["POSITION"]; !ok || mode < modeTriangles {
		r.warn("points, lines and primitives without positions are not drawn")
		return nil, nil
	}
	if len(p.Targets) > 0 {
		r.warn("morph targets are ignored")
	}
	m, err := r.readVertices(p, uvSet, skinned)
	if err != nil {
		return nil, err
	}
	corners, err := r.readCorners(p, len(m.Positions))
	if err != nil {
		return nil, err
	}
	if m.Indices = assemble(corners, mode); len(m.Indices) == 0 {
		return nil, nil
	}
	if r.asset.Triangles += len(m.Indices) / 3; r.asset.Triangles > maxTriangles {
		return nil, fmt.Errorf("the scene has more than %d triangles", maxTriangles)
	}
	completeNormals(m)
	return m, nil
}

func (r *reader) readVertices(p *primitive, uvSet natural, skinned bool) (*mesh.Mesh, error) {
	m := &mesh.Mesh{}
	err := cmp.Or(
		attribute(r, p, "POSITION", &m.Positions, toVec3, "VEC3"),
		attribute(r, p, "NORMAL", &m.Normals, toVec3, "VEC3"),
		attribute(r, p, fmt.Sprint("TEXCOORD_", uvSet), &m.UVs, toVec2, "VEC2"),
		attribute(r, p, "COLOR_0", &m.Colors, toVec4, "VEC4", "VEC3"),
	)
	joints, hasJoints := p.Attributes["JOINTS_0"]
	if err != nil || !skinned || !hasJoints {
		return m, err
	}
	if _, ok := p.Attributes["JOINTS_1"]; ok {
		r.warn("only the first four joints of each vertex are used")
	}
	if err := attribute(r, p, "WEIGHTS_0", &m.Weights, toVec4, "VEC4"); err != nil {
		return nil, err
	}
	if m.Joints, err = decodeUnsigned(r, joints, toJoints, "VEC4"); err != nil {
		return nil, fmt.Errorf("JOINTS_0: %w", err)
	}
	if len(m.Joints) != len(m.Weights) {
		return nil, fmt.Errorf("JOINTS_0 has %d vertices and WEIGHTS_0 has %d", len(m.Joints), len(m.Weights))
	}
	return m, nil
}

// attribute decodes a vertex attribute into out, if p has it.
func attribute[T any](r *reader, p *primitive, name string, out *[]T, build func([]float64) T, types ...string) (err error) {
	i, ok := p.Attributes[name]
	if !ok {
		return nil
	}
	if *out, err = decode(r, i, build, types...); err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	positions, err := element(r.doc.Accessors, p.Attributes["POSITION"], "accessor")
	if err == nil && len(*out) != int(positions.Count) {
		return fmt.Errorf("%s has %d vertices and POSITION has %d", name, len(*out), positions.Count)
	}
	return err
}

// readCorners returns the indices of p, or those implied by the order of its vertices.
func (r *reader) readCorners(p *primitive, vertices int) ([]uint32, error) {
	if p.Indices == nil {
		corners := make([]uint32, vertices)
		for i := range corners {
			corners[i] = uint32(i)
		}
		return corners, nil
	}
	corners, err := decodeUnsigned(r, *p.Indices, toIndex, "SCALAR")
	if err != nil {
		return nil, fmt.Errorf("indices: %w", err)
	}
	if last := slices.Max(corners); int(last) >= vertices {
		return nil, fmt.Errorf("index %d is out of range: there are %d vertices", last, vertices)
	}
	return corners, nil
}

// assemble turns a list, strip or fan into whole triangles of one winding.
func assemble(corners []uint32, mode natural) (indices []uint32) {
	if mode == modeTriangles {
		return corners[:len(corners)/3*3]
	}
	for i := range len(corners) - 2 {
		if mode == modeStrip {
			indices = append(indices, corners[i], corners[i+1+i%2], corners[i+2-i%2])
		} else {
			indices = append(indices, corners[i+1], corners[i+2], corners[0])
		}
	}
	return indices
}

// completeNormals gives a mesh without normals flat ones, as glTF asks, and replaces any of length zero.
func completeNormals(m *mesh.Mesh) {
	if m.Normals == nil {
		m.FlatNormals()
		return
	}
	smooth := mesh.Mesh{Positions: m.Positions, Indices: m.Indices}
	for v, n := range m.Normals {
		if m.Normals[v] = n.Normalize(); m.Normals[v] == (geom.Vec3{}) {
			if smooth.Normals == nil {
				smooth.SmoothNormals()
			}
			m.Normals[v] = smooth.Normals[v]
		}
	}
}
