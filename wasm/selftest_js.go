package main

import (
	"cmp"

	"firn/gpu"
	"firn/internal/render"
	"firn/internal/stage"
	"firn/snow"
)

// checkedRenderer is a renderer that runs the tessellator's self-test, once for each device. On a driver that fails
// the test it returns an error, where it would otherwise draw a broken ground.
type checkedRenderer struct {
	*render.Renderer
	device *device
}

// Prepare implements [engine.Renderer].
func (r checkedRenderer) Prepare(st *stage.Stage, width, height int) (fresh bool, err error) {
	d := r.device
	if d.driverError != nil {
		return false, d.driverError
	}
	if d.selfTested {
		return r.Renderer.Prepare(st, width, height)
	}

	// The test is created first, so that its pipelines compile alongside the scene's.
	test, err := snow.NewCheck(d.Device, d.pipelines)
	if err != nil {
		return false, err
	}
	defer test.Release()
	fresh, err = r.Renderer.Prepare(st, width, height)
	if err != nil {
		return fresh, err
	}
	if d.selfTested { // by another view, while this one was blocked
		return fresh, d.driverError
	}

	wrongAnswer, err := test.Run()
	if d.Lost() {
		return fresh, nil // its replacement will be tested
	}
	d.selfTested = err == nil
	if wrongAnswer != "" {
		d.driverError = &gpu.Error{
			Code: "driver",
			Message: "The driver of " + cmp.Or(d.Info.Name, "this GPU") + " failed the self-test: it gave " +
				wrongAnswer + ". Update the driver, or try another browser.",
		}
	}
	return fresh, cmp.Or(err, d.driverError)
}

// Ready implements [engine.Renderer].
func (r checkedRenderer) Ready(st *stage.Stage) bool {
	return r.device.driverError == nil && r.Renderer.Ready(st)
}
