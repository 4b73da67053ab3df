package main

import (
	"cmp"
	"sync"
	"time"

	"firn/gpu"
	"firn/internal/pass"
	"firn/internal/render"
	"firn/internal/sim"
	"firn/internal/stage"
	"firn/snow"
)

const (
	// A device that is lost this often is being killed by what is drawn, and another would be too.
	maxLosses  = 5
	lossMemory = time.Minute

	// A browser has no adapter while its GPU process restarts.
	openTries = 4
	openPause = 500 * time.Millisecond
)

// commons is what the views of a page share.
type commons struct {
	grounds sim.Grounds

	turn   sync.Mutex // held while the device is replaced
	device *device
	losses [maxLosses]int64 // the last few, oldest first, in Unix time: a time.Time would link its formatter
}

// device is a GPU, and what is lost with it.
type device struct {
	*gpu.Device
	pipelines pass.Cache
	checked   bool
	verdict   error // on its driver
}

func (c *commons) adopt(d *gpu.Device) {
	c.device = &device{Device: d, pipelines: pass.Cache{}}
	d.OnError(func(err error) {
		for _, v := range views {
			v.suffer(err)
		}
	})
}

// working blocks until there is a device that is not lost.
func (c *commons) working() (*device, error) {
	c.turn.Lock()
	defer c.turn.Unlock()
	for try := 0; c.device.Lost(); try++ {
		if try == openTries || time.Since(time.Unix(c.losses[0], 0)) < lossMemory {
			return nil, &gpu.Error{Code: "device-lost", Message: "the GPU was lost"}
		}
		time.Sleep(time.Duration(try) * openPause)
		if d, err := c.device.Replace(); err == nil {
			c.adopt(d)
			copy(c.losses[:], c.losses[1:])
			c.losses[maxLosses-1] = time.Now().Unix()
		}
	}
	return c.device, nil
}

// wary is a renderer that prepares nothing for a driver that fails the tessellator's check.
type wary struct {
	*render.Renderer
	device *device
}

func (w wary) Prepare(st *stage.Stage, width, height int) (fresh bool, err error) {
	d := w.device
	if d.verdict != nil {
		return false, d.verdict
	}
	if d.checked {
		return w.Renderer.Prepare(st, width, height)
	}
	check, err := snow.NewCheck(d.Device, d.pipelines) // it compiles alongside the scene
	if err != nil {
		return false, err
	}
	defer check.Release()
	if fresh, err = w.Renderer.Prepare(st, width, height); err != nil || d.checked {
		return fresh, cmp.Or(err, d.verdict) // another view may have run its check meanwhile
	}
	fault, err := check.Run()
	if d.Lost() {
		return fresh, nil // the next device is checked in its turn
	}
	if d.checked = err == nil; fault != "" {
		d.verdict = &gpu.Error{Code: "driver", Message: "The driver of " + cmp.Or(d.Info.Name, "this GPU") +
			" failed a test of the tessellator: it gave " + fault + ". Update the driver, or try another browser."}
	}
	return fresh, cmp.Or(err, d.verdict)
}

func (w wary) Ready(st *stage.Stage) bool { return w.device.verdict == nil && w.Renderer.Ready(st) }
