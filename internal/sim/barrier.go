package sim

import (
	"firn/internal/geom"
	"firn/internal/scene"
)

const (
	headway   = 2   // metres under a raised building, at which actors pass beneath it
	postShare = 0.4 // of a portal's half width, that its stones take on either side of the opening
)

// barrier is a rectangle on the ground that actors slide along.
type barrier struct {
	center, half geom.Vec2
	axes         [2]geom.Vec2
}

// barriersOf returns what a building bars, given half its width and depth. A portal is open in the middle.
func barriersOf(spec *scene.Actor, at, half geom.Vec2) []barrier {
	ahead := direction(geom.Radians(spec.Heading))
	axes := [2]geom.Vec2{{ahead[1], -ahead[0]}, ahead}
	if spec.Model == "banner" {
		half = geom.Vec2{half[1], half[1]} // only the pole is in the way
	}
	if spec.Model != "portal" {
		return []barrier{{at, half, axes}}
	}
	post := geom.Vec2{half[0] * postShare / 2, half[1]}
	aside := axes[0].Mul(half[0] - post[0])
	return []barrier{{at.Add(aside), post, axes}, {at.Sub(aside), post, axes}}
}

// from returns the unit vector that leads from the barrier to a place, and the distance, which is
// negative inside.
func (b barrier) from(at geom.Vec2) (out geom.Vec2, gap float32) {
	var gaps geom.Vec2
	for i, axis := range b.axes {
		along := at.Sub(b.center).Dot(axis)
		if along < 0 {
			b.axes[i] = axis.Mul(-1)
		}
		gaps[i] = geom.Abs(along) - b.half[i]
	}
	switch {
	case gaps[0] > 0 && gaps[1] > 0: // off a corner
		return b.axes[0].Mul(gaps[0]).Add(b.axes[1].Mul(gaps[1])).Mul(1 / gaps.Len()), gaps.Len()
	case gaps[0] > gaps[1]:
		return b.axes[0], gaps[0]
	}
	return b.axes[1], gaps[1]
}

// raiseBarriers puts the buildings that are more than half there in everyone's way.
func (s *Sim) raiseBarriers() {
	t := &s.terrain
	t.barriers = t.barriers[:0]
	for _, a := range s.actors {
		if building, ok := a.mover.(*still); ok && a.Dissolve.Amount < 0.5 {
			t.barriers = append(t.barriers, building.barriers...)
		}
	}
}
