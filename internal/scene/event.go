package scene

import "firn/internal/geom"

// Event is one thing done at one time. Its effect begins with the tick that starts then.
// Exactly one of its optional keys is set.
type Event struct {
	Time         float64         `key:"time" default:"0" range:"0,14400" unit:"s" doc:"When it is done, to the nearest tick."`
	Every        float64         `key:"every" default:"0" range:"0,14400" unit:"s" doc:"Does it again after this long, for ever; 0 is once. Actors enter only once."`
	Carve        *Stroke         `key:"carve" doc:"Cuts a groove."`
	Steer        *Steering       `key:"steer" doc:"Sets where the player goes from now on."`
	Disintegrate *Disintegration `key:"disintegrate" doc:"Turns an actor into particles."`
	Assemble     *Disintegration `key:"assemble" doc:"Pulls an actor together again."`
	Enter        *Actor          `key:"enter" doc:"Adds an actor."`
}

// Stroke is a straight, round-bottomed groove.
type Stroke struct {
	From   geom.Vec2 `key:"from" required:"true" range:"-100000,100000" unit:"m" doc:"Where it starts, as x and z."`
	To     geom.Vec2 `key:"to" required:"true" range:"-100000,100000" unit:"m" doc:"Where it ends."`
	Radius float32   `key:"radius" default:"0.25" range:"0.001,50" unit:"m" doc:"Half its width."`
	Depth  float32   `key:"depth" default:"0.2" range:"0,10" unit:"m" doc:"Its depth on the centre line, where the snow allows."`
}

// Steering is what the player is told to do. It is in world space and coarse, so that it replays
// whatever the camera does and packs into few bits.
type Steering struct {
	Gait    string `key:"gait" default:"walk" choices:"stand,walk,run" doc:"How fast to go."`
	Heading int    `key:"heading" default:"0" range:"0,359" unit:"°" doc:"Which way: 0 is toward +z and 90 toward +x."`
}

// Opening says what to make of a file. It is an argument, not a part of a scene.
type Opening struct {
	As       string   `key:"as" default:"actor" choices:"actor,ground,image" doc:"What the file becomes. An image is kept for thresholds to name."`
	Size     *float32 `key:"size" range:"0.01,10000" unit:"m" doc:"The longest side."`
	Position Point    `key:"position" range:"-100000,100000" unit:"m" doc:"The centre of the base."`
}

// actions counts the optional keys that are set.
func (e Event) actions() (n int) {
	for _, set := range [...]bool{e.Carve != nil, e.Steer != nil, e.Disintegrate != nil, e.Assemble != nil, e.Enter != nil} {
		if set {
			n++
		}
	}
	return n
}
