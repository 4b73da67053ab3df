package main

import (
	"runtime"
	"syscall/js"

	"firn/gpu"
	"firn/internal/render"
	"firn/internal/scene"
)

// guard turns a panic into an error, since the module's exit would take every element with it.
func (v *view) guard(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = v.panicked(cause)
		}
	}()
	return f()
}

// panicked stops the view and reports why. The scene stays, and the next call draws it anew.
func (v *view) panicked(cause any) error {
	text, _ := cause.(string)
	if err, ok := cause.(error); ok {
		text = err.Error()
	}
	stack := make([]byte, 16<<10)
	js.Global().Get("console").Call("error", text+"\n"+string(stack[:runtime.Stack(stack, false)]))
	err := &scene.Error{Code: "internal", Message: "Firn has met a fault of its own (" + text + "). The scene is kept, and can be saved."}
	v.broken = true
	v.fail(err)
	return err
}

// fail stops the frames, and reports an error that no call is waiting for.
func (v *view) fail(err error) {
	v.halted = true
	v.page.Call("report", errorValue(err))
}

// tend runs a job that no call is waiting for.
func (v *view) tend(f func() error) {
	if views[v.id] == nil {
		return
	}
	if err := v.withGPU(f); err != nil && !v.broken {
		v.fail(err)
	}
}

// withGPU runs f with a working renderer. Only a read fails on a lost device, so whatever does fail
// for that reason is safe to run again.
func (v *view) withGPU(f func() error) error {
	return v.guard(func() (err error) {
		for range maxLosses {
			if err = v.mend(); err != nil {
				return err
			}
			if err = f(); !gpu.HasCode(err, "device-lost") {
				break
			}
		}
		return err
	})
}

// mend replaces the renderer if its device is lost, or a panic has left it in doubt.
func (v *view) mend() error {
	d, err := v.commons.working()
	if err != nil || d == v.device && !v.broken {
		return err
	}
	old, surface := v.renderer, v.surface
	surface.Release()
	v.equip(d)
	v.world.Move(wary{v.renderer, d}, d.Queue)
	v.broken, v.halted = false, false
	v.page.Call("restored")
	old.Abandon()
	return nil
}

func (v *view) equip(d *device) {
	v.device, v.surface = d, d.NewSurface(v.page.Get("canvas"))
	v.renderer = render.New(d.Device, v.surface, d.pipelines)
}

// suffer deals with an error that the device has reported. Nothing is drawn here: the job's end asks
// for a frame, which lays the tracks again if the element is in view.
func (v *view) suffer(err error) {
	switch {
	case gpu.HasCode(err, "device-lost"):
		v.enqueue(func() { v.tend(func() error { return nil }) })
	case gpu.HasCode(err, "out-of-memory") && v.world.Loaded():
		v.enqueue(func() {
			v.broken = true // there is no knowing which of its objects has no memory
			v.tend(v.world.StepDown)
		})
	default:
		v.fail(err)
	}
}

// SteppedDown implements world.Observer.
func (v *view) SteppedDown(quality string) {
	v.page.Call("warn", "out-of-memory", "The GPU ran out of memory, so Firn has stepped down to "+quality+" quality.")
}
