package panel

import (
	"bytes"
	"reflect"

	"firn/internal/scene"
)

const maxUndo = 100

// history is the scenes that undo and redo move between. A scene says all that was done in it, so
// no action needs an inverse.
type history struct {
	steps []*scene.Scene
	at    int
}

// note adds a step, unless only the clock or the orbit has moved.
func (h *history) note(now *scene.Scene) {
	if len(h.steps) > 0 {
		if sameWork(h.steps[h.at], now) {
			h.steps[h.at] = now
			return
		}
		h.steps = h.steps[max(h.at+1-maxUndo, 0) : h.at+1]
	}
	h.steps = append(h.steps, now)
	h.at = len(h.steps) - 1
}

// can reports whether there is a step back (-1) or forward (+1).
func (h *history) can(way int) bool { return h.at+way >= 0 && h.at+way < len(h.steps) }

// peek returns the scene one step away. Within one place, the clock and the orbit stay as they are.
func (h *history) peek(way int) *scene.Scene {
	now, to := h.steps[h.at], h.steps[h.at+way].Clone()
	if samePlace(now, to) {
		to.Time, to.Orbit = now.Time, now.Orbit
	}
	return to
}

func sameWork(a, b *scene.Scene) bool {
	moved := *b
	moved.Time, moved.Orbit = a.Time, a.Orbit
	return bytes.Equal(a.JSON(), moved.JSON())
}

// samePlace reports whether two scenes start alike.
func samePlace(a, b *scene.Scene) bool {
	return a.Preset == b.Preset && reflect.DeepEqual(a.Ground, b.Ground) && reflect.DeepEqual(a.Actors, b.Actors)
}
