package browser

// Input that comes from Firefox itself, so that the page sees trusted events.

import (
	"errors"
	"image"
	"time"
)

// Drag presses the left mouse button at the first point, moves through the others, and lets go.
// With one point, that is a click.
func (p *FirefoxPage) Drag(path ...image.Point) error {
	var actions []object
	for i, at := range path {
		actions = append(actions, object{"type": "pointerMove", "x": at.X, "y": at.Y})
		if i == 0 {
			actions = append(actions, object{"type": "pointerDown", "button": 0})
		}
	}
	return p.perform("pointer", append(actions, object{"type": "pointerUp", "button": 0})...)
}

// KeyDown presses the key of a character, and holds it.
func (p *FirefoxPage) KeyDown(key string) error {
	return p.perform("key", object{"type": "keyDown", "value": key})
}

// KeyUp lets go of the key of a character.
func (p *FirefoxPage) KeyUp(key string) error {
	return p.perform("key", object{"type": "keyUp", "value": key})
}

func (p *FirefoxPage) perform(device string, actions ...object) error {
	source := object{"type": device, "id": device, "actions": actions}
	return p.call(nil, "input.performActions", object{"context": p.tab, "actions": []object{source}})
}

// ChooseFiles waits for the page to open a file chooser, and answers it.
func (p *FirefoxPage) ChooseFiles(paths ...string) error {
	select {
	case input := <-p.choosers:
		return p.call(nil, "input.setFiles", object{"context": p.tab, "element": input, "files": paths})
	case <-time.After(p.Timeout):
		return errors.New("no file chooser opened")
	}
}
