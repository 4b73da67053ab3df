package stage

import "firn/internal/geom"

// LeadPools is the number of pools that make a lead.
const LeadPools = 6

// Lake is a level sheet of ice with one lead of open water. The ground's mesh is the snow on the
// ice, and dips to a bed under the lead.
type Lake struct {
	Level float32
	Lead  [LeadPools]Pool // each is joined to the next by a channel
}

// Pool is a disc of open water.
type Pool struct {
	Center geom.Vec2
	Radius float32
}

// Open returns about how far p lies inside the open water. It is negative on the ice.
func (l *Lake) Open(p geom.Vec2) float32 {
	inside := float32(-1e9)
	for i, b := range l.Lead[1:] {
		a := l.Lead[i]
		along, from := b.Center.Sub(a.Center), p.Sub(a.Center)
		t := geom.Clamp(from.Dot(along)/along.Dot(along), 0, 1)
		inside = max(inside, geom.Lerp(a.Radius, b.Radius, t)-from.Sub(along.Mul(t)).Len())
	}
	return inside
}
