// Package land builds the sets that scenes play on: the snow's surface and what stands in it.
//
// Bearings are seen from the origin: 0 is -z, where the opening camera looks, and they grow toward +x.
package land

import (
	"slices"

	"firn/internal/geom"
	"firn/internal/mesh"
	"firn/internal/model"
	"firn/internal/stage"
)

// Land is a set.
type Land struct {
	Mesh      *mesh.Mesh     // the top of the undisplaced snow, with normals and colours
	Reach     geom.Box       // where actors may walk and the snow is carved
	Images    []*model.Image // numbered by Mesh.Paints
	Props     []*stage.Prop
	Obstacles []Obstacle
	Lake      *stage.Lake
}

// Obstacle is a circle on the ground that actors walk round.
type Obstacle struct {
	Center geom.Vec2
	Radius float32
}

const (
	snowDepth    = 0.4 // metres, where the colour's alpha is 1
	meadowRadius = 14  // metres of open snow round the origin
	reach        = 45  // metres from the origin to each side of the walkable box
)

var alpineReach = geom.Box{Min: geom.Vec3{-reach, -15, -reach}, Max: geom.Vec3{reach, 20, reach}}

// Linear albedos of what lies under the snow.
var (
	earth   = geom.Vec3{0.075, 0.058, 0.045}
	granite = geom.Vec3{0.14, 0.14, 0.15}
)

// Flat returns a level square of full-depth snow, centred on the origin with its top at y = 0.
func Flat(side float32) *Land {
	h, c := side/2, earth.Vec4(1)
	return &Land{
		Mesh: &mesh.Mesh{
			Positions: []geom.Vec3{{-h, 0, -h}, {-h, 0, h}, {h, 0, h}, {h, 0, -h}},
			Normals:   []geom.Vec3{up, up, up, up},
			Colors:    []geom.Vec4{c, c, c, c},
			Indices:   []uint32{0, 1, 2, 0, 2, 3},
		},
		Reach: geom.Box{Min: geom.Vec3{-h, -1, -h}, Max: geom.Vec3{h, 1, h}},
	}
}

// Snowfield returns an alpine meadow above a forested valley, ringed by mountains.
func Snowfield() *Land {
	l := &Land{Reach: alpineReach, Obstacles: []Obstacle{snag}}
	ground := l.furnish(nil, outcrops, nearTrees(), woodland)
	l.Props = append(l.Props, undergrowth(ground)...)
	return l
}

// furnish gives a land its snow, drifted round its rocks and near trees, and its woods.
func (l *Land) furnish(form func(geom.Vec2) float32, rocks []outcrop, trees []tree, woods func(geom.Vec2) float32) terrain {
	for _, o := range rocks {
		l.Obstacles = append(l.Obstacles, Obstacle{o.at, 1.2 * o.radius})
	}
	for _, t := range trees {
		l.Obstacles = append(l.Obstacles, Obstacle{t.at, 0.09 * t.height})
	}
	ground := terrain{obstacles: l.Obstacles, form: form}
	l.Mesh = ground.mesh()
	for i, o := range rocks {
		o.build(l.Mesh, ground, uint32(i))
	}
	l.Props = conifers(ground, slices.Concat(trees, stands(woods)))
	for _, g := range groves {
		l.Props = append(l.Props, g.plant(ground, woods))
	}
	return ground
}
