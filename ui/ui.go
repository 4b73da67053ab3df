// Package ui turns a visitor's keys, pointer, fingers and gamepad into changes of a scene. It never touches the GPU.
//
// What it records is coarse on purpose, in centimetres and steps of a few degrees, and only when
// it changes: a minute of play must fit in a link.
package ui

import (
	"firn/internal/geom"
	"firn/internal/scene"
)

// Scene is what the controls act on.
type Scene interface {
	// Record does something, and adds it to the scene's events.
	Record(scene.Event) error
	// Orbit turns the camera about what it looks at, in degrees, and multiplies its distance.
	Orbit(heading, pitch, zoom float32)
	// Facing returns the camera's heading, in degrees.
	Facing() float32
	// Pick returns the actor and the ground, if any, under a point of the picture.
	Pick(at geom.Vec2) (actor string, on geom.Vec3, ground *geom.Vec2)
	// PickFar returns the ground there, if any, even where it is too far off to carve.
	PickFar(at geom.Vec2) *geom.Vec2
	// PickGone returns the actor, if any, that has gone from a point of the picture.
	PickGone(at geom.Vec2) string
	// Aim returns what a tool acts on when there is no pointer: a place, and the actors nearest it.
	Aim() (place geom.Vec2, whole, gone string)
}

// controls is the state of every input. Points of the picture are measured right and
// up from its centre, in half heights.
type controls struct {
	scene Scene
	tool  *Tool
	chose func(name string) // told when a key or a button changes the tool

	held     map[string]bool // by KeyboardEvent.code
	running  bool
	steering bool // the player was last told to move

	pad   pad       // as last read
	stick geom.Vec2 // the pad's wish, as last acted on

	drag    *drag      // nil while no button is down
	fingers []finger   // the first two pointers that are down
	pen     *geom.Vec2 // where a trench that is carved without a pointer ends so far
}
