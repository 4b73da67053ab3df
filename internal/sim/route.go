package sim

import (
	"firn/internal/geom"
	"firn/internal/scene"
)

// route is a point that moves along an actor's path.
type route struct {
	points []scene.Point // never empty
	first  int           // where a loop starts again: past the actor's position, if it has one
	loop   bool
	speed  float32 // 0 without a path

	leg   int     // it lies between this point and the next
	along float32 // this many metres from the first of them
}

// newRoute returns the start of an actor's path. pace is its speed unless the path gives one.
func newRoute(spec *scene.Actor, pace float32) route {
	r := route{points: []scene.Point{spec.Position}}
	if p := spec.Path; p != nil {
		r.points, r.first = append(r.points, p.Points...), 1
		r.loop, r.speed = p.Loop, valueOr(p.Speed, pace)
		if spec.Position == nil {
			r.points, r.first = p.Points, 0
		}
	}
	return r
}

func (r *route) ended() bool { return !r.loop && r.leg == len(r.points)-1 }

func (r *route) nextLeg() int {
	switch {
	case r.leg+1 < len(r.points):
		return r.leg + 1
	case r.loop:
		return r.first
	}
	return r.leg
}

// span returns the present leg's ends and its length.
func (r *route) span() (from, to scene.Point, length float32) {
	from, to = r.points[r.leg], r.points[r.nextLeg()]
	step := to.XZ().Sub(from.XZ()).AtHeight(0)
	if len(from) == 3 && len(to) == 3 {
		step[1] = to[1] - from[1]
	}
	return from, to, step.Len()
}

// advance moves on, by at most one lap: a loop may have no length at all.
func (r *route) advance(distance float32) {
	r.along += distance
	for range r.points {
		_, _, length := r.span()
		if r.along < length {
			return
		}
		r.along, r.leg = r.along-length, r.nextLeg()
	}
	r.along = 0
}

// share returns the present leg's ends, and how much of it lies behind.
func (r *route) share() (from, to scene.Point, t float32) {
	from, to, length := r.span()
	if length == 0 {
		return from, to, 0
	}
	return from, to, r.along / length
}

func (r *route) at() geom.Vec2 {
	from, to, t := r.share()
	return from.XZ().Add(to.XZ().Sub(from.XZ()).Mul(t))
}

// height returns y, taking rest for a point that has none.
func (r *route) height(rest float32) float32 {
	from, to, t := r.share()
	return geom.Lerp(from.HeightOr(rest), to.HeightOr(rest), t)
}
