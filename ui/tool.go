package ui

import (
	"slices"

	"firn/internal/geom"
	"firn/internal/scene"
)

// Tool is what a click does. It is the visitor's, and no part of a scene.
type Tool struct {
	Name   string  `key:"name" default:"walk" choices:"walk,carve,stamp,boulder,creature,disintegrate,assemble"`
	Radius float32 `key:"radius" default:"0.22" range:"0.02,4" unit:"m"`
	Depth  float32 `key:"depth" default:"0.26" range:"0,10" unit:"m"`
	Effect string  `key:"effect" default:"auto" choices:"auto,ash,sand,snow,magic,freeze"`
	Shape  string  `key:"shape" default:"snowflake" choices:"boot,paw,snowflake,star"`
	Image  string  `key:"image"`
}

// tools are the names, in the order of the keys 1 to 7.
var tools = []string{"walk", "carve", "stamp", "boulder", "creature", "disintegrate", "assemble"}

const (
	stampScale, boulderScale = 6, 4 // their sizes, in radii of the tool

	dropHeight   = 3   // metres
	waveDuration = 0.8 // seconds that one of the herd takes to go: short enough for the wave to have a front
)

// wander is a creature's loop, in metres to the right and ahead of where it is put.
var wander = [...]geom.Vec2{{2, 0}, {4, 2}, {2, 5}, {-2, 4}, {-3, 1}, {0, 0}}

// target is what a tool is used on. Any part may be missing.
type target struct {
	ground      *geom.Vec2
	whole, gone string     // actors
	on          *geom.Vec3 // the point of the whole one
}

func (c *controls) choose(index int) {
	c.tool.Name = tools[(index+len(tools))%len(tools)]
	c.chose(c.tool.Name)
}

func (c *controls) cycle(by int) { c.choose(slices.Index(tools, c.tool.Name) + by) }

// use does one deed.
func (c *controls) use(t target) error {
	name, d := c.tool.Name, scene.Default[scene.Disintegration]()
	switch {
	case t.whole != "" && (name == "walk" || name == "disintegrate"):
		d.ID, d.Effect, d.Threshold.Point = t.whole, c.tool.Effect, t.on
		if d.ID == scene.HerdID {
			d.Duration = waveDuration
		}
		return c.scene.Record(scene.Event{Disintegrate: &d})
	case t.gone != "" && name == "assemble":
		d.ID = t.gone
		return c.scene.Record(scene.Event{Assemble: &d})
	case t.ground == nil:
		return nil
	}
	at := toCentimetre(*t.ground)
	switch name {
	case "walk":
		return c.scene.Record(scene.Event{Goto: &scene.Destination{To: at}})
	case "carve":
		return c.stroke(at, at)
	case "stamp":
		return c.scene.Record(scene.Event{Stamp: &scene.Stamp{
			At: at, Size: min(centimetres(stampScale*c.tool.Radius), 20), Depth: centimetres(c.tool.Depth),
			Heading: c.heading(geom.Vec2{0, 1}), Shape: c.tool.Shape, Image: c.tool.Image,
		}})
	case "boulder", "creature":
		return c.scene.Record(scene.Event{Enter: c.newcomer(name, at)})
	}
	return nil
}

func (c *controls) newcomer(model string, at geom.Vec2) *scene.Actor {
	a := scene.Default[scene.Actor]()
	a.Model, a.Position = model, at[:]
	if model == "boulder" {
		a.Size, a.Drop = new(centimetres(boulderScale*c.tool.Radius)), dropHeight
		return &a
	}
	a.Heading, a.Path = float32(c.heading(geom.Vec2{-1, 0})), &scene.Path{Loop: true}
	facing := geom.Radians(c.scene.Facing())
	ahead := geom.Vec2{geom.Sin(facing), geom.Cos(facing)}
	for _, p := range wander {
		to := toCentimetre(at.Add(geom.Vec2{-ahead[1], ahead[0]}.Mul(p[0])).Add(ahead.Mul(p[1])))
		a.Path.Points = append(a.Path.Points, to[:])
	}
	return &a
}

func (c *controls) stroke(from, to geom.Vec2) error {
	return c.scene.Record(scene.Event{Carve: &scene.Stroke{
		From: toCentimetre(from), To: toCentimetre(to), Radius: centimetres(c.tool.Radius), Depth: centimetres(c.tool.Depth),
	}})
}

// trigger uses the tool from a key or a button. Only carving goes on while that is held.
func (c *controls) trigger(held bool) error {
	place, whole, gone := c.scene.Aim()
	if !held {
		c.pen = &place
		if c.tool.Name == "walk" {
			whole = "" // nobody was pointed at
		}
		return c.use(target{ground: &place, whole: whole, gone: gone})
	}
	from := c.pen
	if c.tool.Name != "carve" || from == nil || place.Sub(*from).Len() < strokeLength {
		return nil
	}
	c.pen = &place
	return c.stroke(*from, place)
}
