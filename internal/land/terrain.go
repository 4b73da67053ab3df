package land

import (
	"firn/internal/geom"
	"firn/internal/mesh"
)

// terrain is the snow's top as a function of the ground plane.
type terrain struct {
	obstacles []Obstacle // that the wind has shaped the snow round
}

func (t terrain) height(p geom.Vec2) float32 { return relief(p) + t.drifts(p) }

// grading sets the mesh's spacing, in metres, along and across the line of sight from the meadow.
// A skyline needs vertices side by side far more than one behind another, and the backs of the
// ranges, never seen, need almost none.
var grading = []struct{ radius, along, across float32 }{
	{0, 0.3, 0.34}, {16, 0.37, 0.42}, {45, 1.5, 1.6}, {150, 11, 9}, {700, 55, 34},
	{1300, 60, 30}, {1500, 34, 18}, {2150, 34, 19}, {2400, 200, 70},
	{2650, 100, 45}, {2900, 40, 26}, {4000, 36, 28}, {4250, 400, 150},
	{5200, 300, 120}, {5600, 80, 58}, {6550, 80, 58}, {7000, 300, 300},
}

// mesh samples the terrain in concentric rings, each with as many vertices as it needs.
func (t terrain) mesh() *mesh.Mesh {
	const vertices = 110_000 // with room for the rocks
	m := &mesh.Mesh{
		Positions: make([]geom.Vec3, 0, vertices),
		Normals:   make([]geom.Vec3, 0, vertices),
		Colors:    make([]geom.Vec4, 0, vertices),
		Indices:   make([]uint32, 0, 5*vertices),
	}
	t.sample(m, geom.Vec2{}, grading[0].across)
	inner, radius := ring{0, 1}, grading[0].along
	for i, to := range grading[1:] {
		for from := grading[i]; radius < to.radius; {
			s := (radius - from.radius) / (to.radius - from.radius)
			spacing := geom.Lerp(from.across, to.across, s)
			outer := ring{len(m.Positions), int(turn*radius/spacing) + 1}
			for k := range outer.count {
				bearing := crowd(turn*share(k, outer.count), geom.Smoothstep(meadowRadius, 100, radius))
				t.sample(m, heading(bearing).Mul(radius), spacing)
			}
			stitch(m, inner, outer)
			inner, radius = outer, radius+geom.Lerp(from.along, to.along, s)
		}
	}
	return m
}

// crowd draws evenly spread bearings toward the opening view, by an amount from 0 to 1.
func crowd(bearing, amount float32) float32 { return bearing - 0.42*amount*geom.Sin(bearing) }

// sample adds the vertex at p. Its slope is measured over a span near the mesh's spacing, so that
// forms too small for the mesh do not alias into the normals.
func (t terrain) sample(m *mesh.Mesh, p geom.Vec2, spacing float32) {
	span := 0.6 * spacing
	y := t.height(p)
	normal := geom.Vec3{y - t.height(p.Add(geom.Vec2{span, 0})), span, y - t.height(p.Add(geom.Vec2{0, span}))}.Normalize()
	addVertex(m, vertex{p.AtHeight(y), cover(p, normal)}, normal)
}

// cover returns what lies under the snow at p, and how much snow lies on it.
func cover(p geom.Vec2, normal geom.Vec3) geom.Vec4 {
	r := p.Len()
	if r > 150 {
		return granite.Vec4(1 - geom.Smoothstep(150, 600, r)*geom.Smoothstep(0.85, 0.62, normal[1]))
	}
	depth := geom.Clamp(0.8+0.6*depthField.At(p.Mul(1.0/13)), 0.5, 1)
	return earth.Vec4(geom.Lerp(0.6, depth, geom.Smoothstep(3, 9, r)))
}

// ring is a closed run of vertices that starts at bearing 0.
type ring struct{ first, count int }

func (r ring) at(i int) uint32 { return uint32(r.first + i%r.count) }

// stitch fills the band between two rings, stepping along whichever has fallen behind.
// Where either step would do, it takes the flatter diagonal, so that edges follow crests and gullies.
func stitch(m *mesh.Mesh, inner, outer ring) {
	rise := func(i, o int) float32 { return geom.Abs(m.Positions[inner.at(i)][1] - m.Positions[outer.at(o)][1]) }
	i := 0
	if inner.count == 1 {
		i = 1 // the centre has no edge to step along
	}
	for o := 0; i < inner.count || o < outer.count; {
		lead := (share(2*o+1, outer.count) - share(2*i+1, inner.count)) * float32(min(inner.count, outer.count))
		stepInner := lead > 0
		if geom.Abs(lead) < 0.7 {
			stepInner = rise(i+1, o) < rise(i, o+1)
		}
		if o == outer.count || i < inner.count && stepInner {
			m.Indices = append(m.Indices, inner.at(i), inner.at(i+1), outer.at(o))
			i++
		} else {
			m.Indices = append(m.Indices, inner.at(i), outer.at(o+1), outer.at(o))
			o++
		}
	}
}
