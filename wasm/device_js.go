package main

import (
	"sync"
	"time"

	"firn/gpu"
	"firn/internal/engine"
	"firn/internal/pass"
	"firn/internal/sim"
)

const (
	// After maxLosses lost devices within lossWindow, Firn gives up: the scene itself is the likely cause.
	maxLosses  = 5
	lossWindow = time.Minute

	// A browser offers no adapter while its GPU process restarts, so opening is retried, with a growing delay.
	openAttempts   = 4
	openRetryDelay = 500 * time.Millisecond
)

// shared is the state that all the views on a page have in common.
type shared struct {
	grounds sim.Grounds
	pacer   *engine.Pacer

	deviceMutex sync.Mutex // held while the device is replaced
	device      *device
	losses      int              // within lossWindow of the last one; older ones had other causes
	lossTimes   [maxLosses]int64 // oldest first, in Unix seconds: a time.Time here would link in its formatter
}

// device is a GPU device, with the state that is lost along with it.
type device struct {
	*gpu.Device
	pipelines pass.Cache

	selfTested  bool
	driverError error // set if the self-test gave a wrong answer
}

//go:wasmimport gpu finished
func hostFinished() int32

// finishedSubmissions counts those that the page's present device has completed.
func finishedSubmissions() int { return int(hostFinished()) }

func (s *shared) setDevice(d *gpu.Device) {
	s.device = &device{Device: d, pipelines: pass.Cache{}}
	d.OnError(func(err error) {
		for _, v := range views {
			v.onDeviceError(err)
		}
	})
}

// workingDevice returns the page's device. If that is lost, it blocks until it has opened another.
func (s *shared) workingDevice() (*device, error) {
	s.deviceMutex.Lock()
	defer s.deviceMutex.Unlock()
	for attempt := 0; s.device.Lost(); attempt++ {
		if attempt == openAttempts || s.lostTooOften() {
			return nil, &gpu.Error{Code: "device-lost", Message: "the GPU was lost"}
		}
		time.Sleep(time.Duration(attempt) * openRetryDelay)
		if d, err := s.device.Replace(); err == nil {
			s.setDevice(d)
			s.recordLoss()
		}
	}
	return s.device, nil
}

func (s *shared) lostTooOften() bool { return time.Since(time.Unix(s.lossTimes[0], 0)) < lossWindow }

func (s *shared) recordLoss() {
	copy(s.lossTimes[:], s.lossTimes[1:])
	s.lossTimes[maxLosses-1] = time.Now().Unix()
	s.losses = 0
	for _, at := range s.lossTimes {
		if time.Since(time.Unix(at, 0)) < lossWindow {
			s.losses++
		}
	}
}
