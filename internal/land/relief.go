package land

import (
	"firn/internal/geom"
	"firn/internal/noise"
)

// The fields that shape the land.
const (
	rollField noise.Field = iota + 1
	hillField
	warpField
	ridgeField
	crestField
	swellField
	depthField
	forestField
)

// sunward points along the ground toward the default sun, whose light the set keeps a path for.
var sunward = heading(geom.Radians(-38))

// knoll is the top of the slope that a boulder rolls down, into the meadow.
var knoll = geom.Vec2{31, -22}

// relief is the height of the land before the wind has worked on its snow.
func relief(p geom.Vec2) float32 {
	r := p.Len()
	y := valley(p, r)
	if r < 400 {
		y += 1.3 * rollField.Fractal(p.Mul(1.0/34), 2) * geom.Smoothstep(0, 32, r) * geom.Smoothstep(400, 150, r)
		y += 7 * bell(p.Sub(knoll).Len()/29)
	}
	if r > 900 {
		y += mountains(p, r)
	}
	return y
}

// valley falls away in front of the meadow and rises behind it, through rolling foothills.
func valley(p geom.Vec2, r float32) float32 {
	ahead := p.Dot(heading(geom.Radians(-12))) / (r + 1)
	run := max(r-10, 0)
	run *= run / (run + 25) // rounds the meadow's brow
	y := geom.Lerp(0.07, -0.2, geom.Smoothstep(-0.4, 0.95, ahead)) * run / (1 + run/800)
	if r > 60 {
		y += 75 * hillField.Fractal(p.Mul(1.0/520), 3) * geom.Smoothstep(60, 700, r) * r / (r + 150)
	}
	return y
}

// A massif is a pyramid that the ridges are carved from. Placing them by hand composes the skyline.
type massif struct {
	at             geom.Vec2
	radius, height float32
}

// peak returns the massif whose top is seen at a bearing and about an elevation, in degrees.
func peak(bearing, distance, elevation float32) massif {
	height := distance*geom.Radians(elevation) + 80
	return massif{heading(geom.Radians(bearing)).Mul(distance), 450 + 1.35*height, height}
}

var massifs = []massif{
	peak(-62, 2100, 5), peak(-20, 2150, 2.5), peak(33, 2100, 6.5), peak(52, 2050, 9), peak(80, 2100, 8),
	peak(118, 2000, 8), peak(150, 2100, 6), peak(185, 2050, 8), peak(222, 2100, 6), peak(262, 2050, 8),

	peak(-52, 3900, 5), peak(-24, 3950, 5), peak(-7, 3900, 8), peak(9, 3850, 12.5), peak(23, 3950, 9),
	peak(42, 3900, 9), peak(68, 3900, 10), peak(100, 3900, 11), peak(135, 3900, 10), peak(166, 3900, 11),
	peak(205, 3900, 11), peak(240, 3900, 9), peak(280, 3900, 9),

	peak(-66, 6400, 7), peak(-43, 6400, 5), peak(-32, 6400, 6), peak(-16, 6400, 8), peak(30, 6400, 9),
	peak(85, 6400, 9), peak(118, 6400, 9), peak(185, 6400, 9), peak(260, 6400, 9),
}

// mountains is the height of the ranges above the foothills.
func mountains(p geom.Vec2, r float32) float32 {
	q := p.Mul(1.0 / 900)
	warp := geom.Vec2{warpField.At(q), warpField.At(geom.Vec2{q[1] + 31, -q[0]})}
	p = p.Add(warp.Mul(200))
	var bulk float32
	for i := range massifs {
		m := &massifs[i]
		if d := p.Sub(m.at); d.Dot(d) < m.radius*m.radius {
			s := 1 - d.Len()/m.radius
			bulk = max(bulk, m.height*s*(0.65+0.35*s))
		}
	}
	ridges := ridgeField.Ridged(p.Mul(1.0/800), 5) - 1
	return (bulk + ridges*(25+0.5*min(bulk, 330))) * geom.Smoothstep(900, 1500, r)
}
