package model

import "firn/internal/geom"

// At returns a vertex's offsets, and whether there are any.
func (m *Morph) At(v int) (position, normal geom.Vec3, moves bool) {
	position = m.Positions[v]
	if m.Normals != nil {
		normal = m.Normals[v]
	}
	return position, normal, position != geom.Vec3{} || normal != geom.Vec3{}
}

func weightOf(joint int, pose []geom.Mat4) float32 { return pose[joint].Point(geom.Vec3{})[0] }

// morphed returns a vertex as it is just before skinning.
func (p *Part) morphed(v int, pose []geom.Mat4) (position, normal geom.Vec3) {
	position = p.Mesh.Positions[v]
	if p.Mesh.Normals != nil {
		normal = p.Mesh.Normals[v]
	}
	for i := range p.Morphs {
		if dp, dn, moves := p.Morphs[i].At(v); moves {
			w := weightOf(p.Morphs[i].Joint, pose)
			position, normal = position.Add(dp.Mul(w)), normal.Add(dn.Mul(w))
		}
	}
	return position, normal
}

// Vertices counts the vertices of all parts.
func (m *Model) Vertices() (count int) {
	for _, p := range m.Parts {
		count += len(p.Mesh.Positions)
	}
	return count
}

// MorphOffsets counts the vertices that each morph target moves.
func (m *Model) MorphOffsets() (count int) {
	for _, p := range m.Parts {
		for i := range p.Morphs {
			for v := range p.Mesh.Positions {
				if _, _, moves := p.Morphs[i].At(v); moves {
					count++
				}
			}
		}
	}
	return count
}

// morphReach is a box around the offsets that one weight scales, and around no offset.
type morphReach struct {
	joint int
	box   geom.Box
}

func morphReaches(m *Model) (reaches []morphReach) {
	boxes := make([]geom.Box, m.Joints)
	for _, p := range m.Parts {
		for _, morph := range p.Morphs {
			for _, offset := range morph.Positions {
				boxes[morph.Joint] = boxes[morph.Joint].Extend(offset)
			}
		}
	}
	for joint, box := range boxes {
		if box != (geom.Box{}) {
			reaches = append(reaches, morphReach{joint, box})
		}
	}
	return reaches
}

// shifts bounds what the morphs add to any vertex in a pose, less what they add in another, if given.
func (h *Hull) shifts(pose, less []geom.Mat4) (sum geom.Box) {
	for _, r := range h.morphs {
		w := weightOf(r.joint, pose)
		if less != nil {
			w -= weightOf(r.joint, less)
		}
		sum = shifted(sum, r.box.Transform(geom.Scale(w)))
	}
	return sum
}

// shifted returns the box of all sums of a point in each box.
func shifted(box, by geom.Box) geom.Box {
	return geom.Box{Min: box.Min.Add(by.Min), Max: box.Max.Add(by.Max)}
}
