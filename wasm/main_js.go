package main

import (
	"syscall/js"

	"firn/gpu"
	"firn/internal/engine"
	"firn/internal/sim"
)

// views holds the views by ID. It is global because an exported function has no receiver.
var views = map[int32]*view{}

// main opens the GPU, and resolves the promise of web/engine.js with a function that creates views.
func main() {
	boot := js.Global().Get("firnBoot")
	device, err := gpu.Open(boot.Get("host"))
	if err != nil {
		boot.Call("reject", errorValue(err))
		select {} // do not exit: the promise's callbacks are still on the stack
	}
	s := &shared{grounds: sim.Grounds{}, pacer: engine.NewPacer(finishedSubmissions)}
	s.setDevice(device)
	boot.Call("resolve", js.FuncOf(func(_ js.Value, args []js.Value) any {
		id := int32(args[0].Int())
		page := args[1]
		return newView(s, id, page).jsHandle()
	}))
	select {}
}

// frame runs one animation frame of a view, and returns an [engine.Next]. It is a WebAssembly export because a
// js.Func allocates on every call. No other goroutine runs during an export, so it cannot start a job.
//
//go:wasmexport frame
func frame(id int32, milliseconds float64) (next int32) { //nolint:unused // JavaScript calls it
	v := views[id]
	if v == nil || v.halted || (v.runningJobs && !v.awaitingFile) {
		return int32(engine.Wait) // the last job requests a frame when it ends
	}
	defer func() {
		if cause := recover(); cause != nil {
			_ = v.onPanic(cause) // it reports the error itself
			next = int32(engine.Wait)
		}
	}()
	next = int32(v.engine.Frame(milliseconds / 1000))
	if v.renderer.Streaming() { // the frame may have started a goroutine, to decode a texture
		js.Global().Call("setTimeout", runGoroutines)
	}
	return next
}

// runGoroutines does nothing itself. A goroutine that an export starts does not run until JavaScript next calls a
// js.Func, which in steady play it never does.
var runGoroutines = js.FuncOf(func(js.Value, []js.Value) any { return nil }) //nolint:unused // frame uses it
