package ui

import (
	"strings"
	"syscall/js"

	"firn/internal/geom"
)

// A wheel that counts in lines moves about this many pixels for each.
const linePixels = 32

// Host is the owner of a scene, which may be busy when an event arrives.
type Host interface {
	// Post runs an action when the scene is free, and shows the visitor its error.
	Post(action func() error)
	// Drop takes a FileList.
	Drop(files js.Value)
}

// listener reads events, which are only valid during their dispatch, and posts what they mean.
type listener struct {
	controls
	host    Host
	element js.Value
	engaged bool // clicked since it last lost focus
	pressed bool
	pointer int // the id of the one that is pressed
}

// Listen controls a scene from an element's events, while that has the controls attribute.
// Keys reach it only when it has focus, and it takes the wheel only once clicked or autofocused.
func Listen(element js.Value, s Scene, host Host) (stop func()) {
	l := &listener{controls: controls{scene: s}, host: host, element: element}
	handlers := map[string]func(js.Value){
		"keydown": l.onKey, "keyup": l.onKey, "blur": l.onBlur, "wheel": l.onWheel,
		"pointerdown": l.onDown, "pointermove": l.onMove, "pointerup": l.onUp, "pointercancel": l.onCancel,
		"contextmenu": prevent, "dragover": prevent, "drop": l.onDrop,
	}
	dispatch := js.FuncOf(func(_ js.Value, args []js.Value) any {
		if kind := args[0].Get("type").String(); kind == "blur" || l.has("controls") {
			handlers[kind](args[0])
		}
		return nil
	})
	for kind := range handlers {
		element.Call("addEventListener", kind, dispatch, map[string]any{"passive": false})
	}
	return func() {
		for kind := range handlers {
			element.Call("removeEventListener", kind, dispatch)
		}
		dispatch.Release()
	}
}

func (l *listener) has(attribute string) bool {
	return l.element.Call("hasAttribute", attribute).Bool()
}

func prevent(e js.Value) { e.Call("preventDefault") }

func (l *listener) onKey(e js.Value) {
	code, down, shift := e.Get("code").String(), e.Get("type").String() == "keydown", e.Get("shiftKey").Truthy()
	_, steers := ways[code]
	shortcut := e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() || e.Get("altKey").Truthy()
	if down && shortcut || !steers && !strings.HasPrefix(code, "Shift") {
		return
	}
	prevent(e)
	if !e.Get("repeat").Truthy() {
		l.host.Post(func() error { return l.key(code, down, shift) })
	}
}

func (l *listener) onBlur(js.Value) {
	l.engaged, l.pressed = false, false
	l.host.Post(l.blur)
}

func (l *listener) onWheel(e js.Value) {
	if !l.engaged && !l.has("autofocus") {
		return
	}
	prevent(e)
	pixels := float32(e.Get("deltaY").Float())
	if e.Get("deltaMode").Int() != 0 {
		pixels *= linePixels
	}
	l.host.Post(func() error {
		l.scroll(pixels)
		return nil
	})
}

func (l *listener) onDown(e js.Value) {
	if l.pressed {
		return // a second finger
	}
	l.engaged, l.pressed, l.pointer = true, true, e.Get("pointerId").Int()
	l.element.Call("focus", map[string]any{"preventScroll": true})
	if e.Get("isTrusted").Bool() { // a scripted event has no pointer to capture
		l.element.Call("setPointerCapture", l.pointer)
	}
	at, primary := l.point(e), e.Get("button").Int() == 0
	l.host.Post(func() error {
		l.press(at, primary)
		return nil
	})
}

func (l *listener) onMove(e js.Value) {
	if l.dragging(e) {
		at := l.point(e)
		l.host.Post(func() error { return l.move(at) })
	}
}

func (l *listener) onUp(e js.Value) {
	if l.dragging(e) {
		l.pressed = false
		at := l.point(e)
		l.host.Post(func() error { return l.release(at) })
	}
}

// onCancel leaves the drag unfinished; the next press replaces it.
func (l *listener) onCancel(js.Value) { l.pressed = false }

func (l *listener) dragging(e js.Value) bool {
	return l.pressed && e.Get("pointerId").Int() == l.pointer
}

func (l *listener) onDrop(e js.Value) {
	prevent(e)
	if files := e.Get("dataTransfer").Get("files"); files.Length() > 0 {
		l.host.Drop(files)
	}
}

// point returns where an event is in the picture.
func (l *listener) point(e js.Value) geom.Vec2 {
	box := l.element.Call("getBoundingClientRect")
	half := max(box.Get("height").Float()/2, 1)
	x := e.Get("clientX").Float() - box.Get("left").Float() - box.Get("width").Float()/2
	y := e.Get("clientY").Float() - box.Get("top").Float() - half
	return geom.Vec2{float32(x / half), float32(-y / half)}
}
