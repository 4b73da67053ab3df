package panel

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"strings"

	"firn/internal/geom"
)

// glbDocument describes one mesh whose positions, normals and indices follow each other in the buffer.
const glbDocument = `{"asset":{"version":"2.0","generator":"Firn"},"scene":0,"scenes":[{"nodes":[0]}],
"nodes":[{"name":"ground","mesh":0}],
"meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1},"indices":2,"material":0}]}],
"materials":[{"name":"ground","pbrMetallicRoughness":{"metallicFactor":0,"roughnessFactor":0.8}}],
"accessors":[{"bufferView":0,"componentType":5126,"type":"VEC3","count":%[1]d,"min":%[2]s,"max":%[3]s},
{"bufferView":1,"componentType":5126,"type":"VEC3","count":%[1]d},
{"bufferView":2,"componentType":5125,"type":"SCALAR","count":%[4]d}],
"bufferViews":[{"buffer":0,"byteLength":%[5]d,"target":34962},
{"buffer":0,"byteOffset":%[5]d,"byteLength":%[5]d,"target":34962},
{"buffer":0,"byteOffset":%[6]d,"byteLength":%[7]d,"target":34963}],
"buffers":[{"byteLength":%[8]d}]}`

// encodeGLB writes triangles as binary glTF 2.0, welded and with smooth normals.
func encodeGLB(positions []geom.Vec3, indices []uint32) ([]byte, error) {
	positions, indices = weld(positions, indices)
	if len(indices) == 0 {
		return nil, errors.New("the ground has no triangles to export")
	}
	box := geom.EmptyBox()
	for _, p := range positions {
		box = box.Extend(p)
	}
	attribute := 12 * len(positions)
	size := 2*attribute + 4*len(indices)
	text := fmt.Sprintf(glbDocument, len(positions), list(box.Min), list(box.Max), len(indices), attribute, 2*attribute, 4*len(indices), size)
	text += strings.Repeat(" ", -len(text)&3) // chunks are whole words

	const headers = 12 + 8 + 8
	out, word := make([]byte, 0, headers+len(text)+size), binary.LittleEndian.AppendUint32
	out = word(word(append(out, "glTF"...), 2), uint32(headers+len(text)+size))
	out = append(word(out, uint32(len(text))), "JSON"+text...)
	out = append(word(out, uint32(size)), "BIN\x00"...)
	for _, vectors := range [][]geom.Vec3{positions, smoothNormals(positions, indices)} {
		for _, v := range vectors {
			for _, x := range v {
				out = word(out, math.Float32bits(x))
			}
		}
	}
	for _, i := range indices {
		out = word(out, i)
	}
	return out, nil
}

// list writes a vector as JSON, with every digit: bounds must equal the data exactly.
func list(v geom.Vec3) string {
	return fmt.Sprintf("[%v,%v,%v]", float64(v[0]), float64(v[1]), float64(v[2]))
}

// weld joins vertices that are equal, as those on the edge between two patches are to the bit.
// It drops triangles with two corners in one place, and vertices that no triangle uses.
func weld(positions []geom.Vec3, indices []uint32) (welded []geom.Vec3, kept []uint32) {
	known := make(map[geom.Vec3]uint32, len(positions))
	for i := 0; i+2 < len(indices); i += 3 {
		a, b, c := positions[indices[i]], positions[indices[i+1]], positions[indices[i+2]]
		if a == b || b == c || c == a {
			continue
		}
		for _, p := range [...]geom.Vec3{a, b, c} {
			index, ok := known[p]
			if !ok {
				index, welded = uint32(len(welded)), append(welded, p)
				known[p] = index
			}
			kept = append(kept, index)
		}
	}
	return welded, kept
}

// smoothNormals averages the triangles about each vertex by area. Where they cancel, it is up.
func smoothNormals(positions []geom.Vec3, indices []uint32) []geom.Vec3 {
	normals := make([]geom.Vec3, len(positions))
	for i := 0; i < len(indices); i += 3 {
		a := positions[indices[i]]
		face := positions[indices[i+1]].Sub(a).Cross(positions[indices[i+2]].Sub(a))
		for _, corner := range indices[i : i+3] {
			normals[corner] = normals[corner].Add(face)
		}
	}
	for i, n := range normals {
		normals[i] = geom.Vec3{0, 1, 0}
		if length := n.Len(); length > 1e-15 {
			normals[i] = n.Mul(1 / length)
		}
	}
	return normals
}
