package main

import (
	"runtime"
	"syscall/js"
)

// overlay.json adds this file to the benchmark's worker alone. An idle worker is ended, so it
// reports without being asked.
func init() {
	var stats runtime.MemStats
	reports := js.Global().Get("BroadcastChannel").New("goMemory")
	js.Global().Call("setInterval", js.FuncOf(func(js.Value, []js.Value) any {
		runtime.ReadMemStats(&stats)
		return reports.Call("postMessage", stats.Sys)
	}), 100)
}
