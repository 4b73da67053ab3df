package ui

import (
	"slices"
	"strings"
	"syscall/js"

	"firn/internal/geom"
	"firn/internal/scene"
)

// A wheel that counts in lines moves about this many pixels for each.
const linePixels = 32

// Host is the owner of a scene, which may be busy when an event arrives.
type Host interface {
	// Post runs an action when the scene is free, and shows the visitor its error.
	Post(action func() error)
	// Drop takes a DataTransfer.
	Drop(files js.Value)
	// Tool returns where the tool in use is kept. Only actions may change it.
	Tool() *Tool
}

// listener reads events, which are only valid during their dispatch, and posts what they mean.
type listener struct {
	controls
	host    Host
	element js.Value
	engaged bool  // clicked since it last lost focus
	pressed []int // the ids of the pointers that are down
}

// Listen controls a scene from an element's events, while that has the controls attribute.
// Keys reach it only when it has focus, and it takes the wheel and touches only once clicked or autofocused.
func Listen(element js.Value, s Scene, host Host) (stop func()) {
	l := &listener{controls: controls{scene: s, tool: host.Tool()}, host: host, element: element}
	*l.tool, l.chose = scene.Default[Tool](), l.announce
	stopPads := watchPads(l)
	handlers := map[string]func(js.Value){
		"keydown": l.onKey, "keyup": l.onKey, "blur": l.onBlur, "wheel": l.onWheel,
		"pointerdown": l.onDown, "pointermove": l.onMove, "pointerup": l.onUp, "pointercancel": l.onUp,
		"click": l.engage, "contextmenu": prevent, "dragover": prevent, "drop": l.onDrop,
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
		stopPads()
	}
}

func (l *listener) has(attribute string) bool {
	return l.element.Call("hasAttribute", attribute).Bool()
}

func prevent(e js.Value) { e.Call("preventDefault") }

// onButton reports whether an event is meant for one of the element's own buttons.
func onButton(e js.Value) bool {
	return e.Call("composedPath").Index(0).Get("localName").String() == "button"
}

func (l *listener) onKey(e js.Value) {
	code, down, shift := e.Get("code").String(), e.Get("type").String() == "keydown", e.Get("shiftKey").Truthy()
	shortcut := e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() || e.Get("altKey").Truthy()
	if down && (shortcut || onButton(e)) {
		return
	}
	repeat := e.Get("repeat").Truthy()
	if _, steers := ways[code]; steers || strings.HasPrefix(code, "Shift") {
		prevent(e)
		if !repeat {
			l.host.Post(func() error { return l.key(code, down, shift) })
		}
	} else if action := l.command(code, repeat); action != nil && down {
		prevent(e)
		l.host.Post(action)
	}
}

func (l *listener) onBlur(js.Value) {
	l.engaged, l.pressed = false, nil
	l.host.Post(l.blur)
}

// invited reports whether the page's wheel, touches and gamepad are ours to take.
func (l *listener) invited() bool { return l.engaged || l.has("autofocus") }

func (l *listener) engage(e js.Value) {
	if onButton(e) {
		return
	}
	l.engaged = true
	l.element.Call("focus", map[string]any{"preventScroll": true})
}

func (l *listener) onWheel(e js.Value) {
	if !l.invited() {
		return
	}
	prevent(e)
	pixels := float32(e.Get("deltaY").Float())
	if e.Get("deltaMode").Int() != 0 {
		pixels *= linePixels
	}
	l.host.Post(func() error { return l.orbit(turn{scroll: pixels}) })
}

func (l *listener) onDown(e js.Value) {
	if !l.invited() && e.Get("pointerType").String() == "touch" {
		return // it may be scrolling the page; a tap ends in a click, which engages
	}
	l.engage(e)
	id, at, primary := e.Get("pointerId").Int(), l.point(e), e.Get("button").Int() == 0
	l.pressed = append(l.pressed, id)
	if e.Get("isTrusted").Bool() { // a scripted event has no pointer to capture
		l.element.Call("setPointerCapture", id)
	}
	l.host.Post(func() error {
		l.land(id, at, primary)
		return nil
	})
}

func (l *listener) onMove(e js.Value) {
	if id := e.Get("pointerId").Int(); slices.Contains(l.pressed, id) {
		at := l.point(e)
		l.host.Post(func() error { return l.slide(id, at) })
	}
}

func (l *listener) onUp(e js.Value) {
	if id := e.Get("pointerId").Int(); slices.Contains(l.pressed, id) {
		l.pressed = slices.DeleteFunc(l.pressed, func(p int) bool { return p == id })
		at, cancelled := l.point(e), e.Get("type").String() == "pointercancel"
		l.host.Post(func() error { return l.lift(id, at, cancelled) })
	}
}

// announce tells the playground that the tool has changed.
func (l *listener) announce(name string) {
	l.element.Call("dispatchEvent", js.Global().Get("CustomEvent").New("firn.tool", map[string]any{"detail": name}))
}

func (l *listener) onDrop(e js.Value) {
	prevent(e)
	if data := e.Get("dataTransfer"); data.Get("files").Length() > 0 {
		l.host.Drop(data)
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
