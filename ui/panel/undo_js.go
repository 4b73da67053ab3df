package panel

import (
	"reflect"
	"slices"
	"strings"
	"syscall/js"
)

// halting are the codes of errors that stop the frames. Any call would start them, only to fail again.
var halting = []string{"device-lost", "out-of-memory", "validation", "shader", "internal"}

// listen follows the element's changes, and the gestures that divide them into steps.
func (p *playground) listen() {
	node{p.el}.
		on("change", func(js.Value) { p.stale, p.failed = true, false }).
		on("error", func(e js.Value) {
			p.failed = p.failed || slices.Contains(halting, e.Get("detail").Get("code").String())
		})

	hold := func(e js.Value) { p.held[grip(e)] = true }
	release := func(e js.Value) {
		if delete(p.held, grip(e)); p.stale {
			p.do(p.look)
		}
	}
	// A select's list swallows the release, so only what is dragged counts as held.
	node{window}.
		on("pointerdown", func(e js.Value) {
			if e.Get("target").Call("matches", "firn-scene, [type=range]").Bool() {
				hold(e)
			}
		}).
		on("keydown", func(e js.Value) {
			if !p.shortcut(e) && e.Get("target").Equal(p.el) && !commanded(e) {
				hold(e)
			}
		}).
		on("pointerup", release).on("pointercancel", release).on("keyup", release).
		on("blur", func(js.Value) { clear(p.held) })
}

// grip names the key or the pointer of an event.
func grip(e js.Value) string {
	if code := e.Get("code"); code.Truthy() {
		return code.String()
	}
	return e.Get("pointerId").String()
}

func commanded(e js.Value) bool { return e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() }

// shortcut undoes or redoes for a keystroke. Text that is being typed keeps its own undo.
func (p *playground) shortcut(e js.Value) bool {
	key := strings.ToLower(e.Get("key").String())
	if !commanded(e) || key != "z" && key != "y" || e.Get("target").Call("matches", "textarea, [type=number]").Bool() {
		return false
	}
	e.Call("preventDefault")
	if key == "y" || e.Get("shiftKey").Bool() {
		p.travel(+1)
	} else {
		p.travel(-1)
	}
	return true
}

// travel undoes (-1) or redoes (+1) one step.
func (p *playground) travel(way int) {
	p.do(func() error {
		clear(p.held)
		if err := p.look(); err != nil || !p.history.can(way) {
			return err
		}
		to := p.history.peek(way)
		method, plain := "load", plainScene(to)
		if samePlace(to, p.scene) && reflect.DeepEqual(to.Script, p.scene.Script) {
			method = "update" // which spares the replay
			plain.Delete("time")
			plain.Delete("events")
		}
		if _, err := p.call(method, plain); err != nil {
			return err
		}
		p.history.at += way
		p.stale = true
		return p.look()
	})
}

func (p *playground) undoButton(label, icon string, way int) node {
	b := iconButton(label, icon, func() { p.travel(way) })
	p.watch(func() { b.attr("aria-disabled", !p.history.can(way)) }) // unlike disabled, it keeps the focus
	return b
}
