package geom

import "math"

// Box is an axis-aligned box.
type Box struct{ Min, Max Vec3 }

// EmptyBox returns the box that holds nothing, ready to be extended.
func EmptyBox() Box {
	const far = math.MaxFloat32
	return Box{Vec3{far, far, far}, Vec3{-far, -far, -far}}
}

// Extend returns the smallest box that holds b and p.
func (b Box) Extend(p Vec3) Box {
	for i, v := range p {
		if v < b.Min[i] {
			b.Min[i] = v
		}
		if v > b.Max[i] {
			b.Max[i] = v
		}
	}
	return b
}

// Grow returns b with a margin on every side.
func (b Box) Grow(margin float32) Box {
	m := Vec3{margin, margin, margin}
	return Box{b.Min.Sub(m), b.Max.Add(m)}
}

// Center returns the middle.
func (b Box) Center() Vec3 { return b.Min.Lerp(b.Max, 0.5) }

// Size returns the length of each side.
func (b Box) Size() Vec3 { return b.Max.Sub(b.Min) }
