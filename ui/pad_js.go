package ui

import (
	"syscall/js"

	"firn/internal/geom"
)

// padWatch reads a gamepad once an animation frame, for as long as one is connected. Without one,
// nothing runs.
type padWatch struct {
	*listener
	onFrame js.Func
	request js.Value
	last    float64 // milliseconds
	posted  pad
}

func watchPads(l *listener) (stop func()) {
	w, window := &padWatch{listener: l}, js.Global()
	w.onFrame = js.FuncOf(func(_ js.Value, args []js.Value) any {
		w.poll(args[0].Float())
		return nil
	})
	connected := js.FuncOf(func(js.Value, []js.Value) any {
		w.schedule()
		return nil
	})
	window.Call("addEventListener", "gamepadconnected", connected)
	if firstPad().Truthy() {
		w.schedule()
	}
	return func() {
		window.Call("removeEventListener", "gamepadconnected", connected)
		window.Call("cancelAnimationFrame", w.request)
		connected.Release()
		w.onFrame.Release()
	}
}

func (w *padWatch) schedule() {
	if !w.request.Truthy() {
		w.request = js.Global().Call("requestAnimationFrame", w.onFrame)
	}
}

func (w *padWatch) poll(now float64) {
	const longest = 0.1 // seconds, so that a stall does not spin the camera
	seconds := float32(min((now-w.last)/1000, longest))
	w.request, w.last = js.Undefined(), now
	var state pad
	if device := firstPad(); device.Truthy() {
		w.schedule()
		if w.has("controls") && w.invited() {
			state = readPad(device)
		}
	}
	if state != (pad{}) || state != w.posted {
		w.posted = state
		w.host.Post(func() error { return w.play(state, seconds) })
	}
}

// firstPad returns the first gamepad with the standard mapping, or undefined.
func firstPad() js.Value {
	defer func() { _ = recover() }() // asking throws where a permissions policy forbids gamepads
	pads := js.Global().Get("navigator").Call("getGamepads")
	for i := range pads.Length() {
		if p := pads.Index(i); p.Truthy() && p.Get("mapping").String() == "standard" {
			return p
		}
	}
	return js.Undefined()
}

func readPad(device js.Value) (p pad) {
	axes, buttons := device.Get("axes"), device.Get("buttons")
	var throws [4]float32
	for i := range min(axes.Length(), len(throws)) {
		throws[i] = float32(axes.Index(i).Float())
	}
	p.left, p.right = live(geom.Vec2(throws[:2])), live(geom.Vec2(throws[2:]))
	for i := range min(buttons.Length(), 16) {
		if buttons.Index(i).Get("pressed").Truthy() {
			p.buttons |= 1 << i
		}
	}
	return p
}
