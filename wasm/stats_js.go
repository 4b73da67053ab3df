package main

// The element's stats(). Timestamps cost time, and Metal has only a few query sets for a whole process, so a view's
// passes are timed only while someone is asking.

import (
	"time"

	"firn/internal/render"
)

// timedAfterStats is how long frames are timed after a call of stats, in case more follow.
const timedAfterStats = 10 * time.Second

func (v *view) stats(request) (any, error) {
	v.renderer.SetTiming(true)
	defer v.stopTimingLater()
	if err := v.engine.Show(); err != nil {
		return nil, err
	}
	if v.renderer.AwaitsTimedFrame() {
		if err := v.engine.Repeat(); err != nil {
			return nil, err
		}
	}
	stats, err := v.renderer.Stats()
	if err != nil {
		return nil, err
	}
	return toJS(struct {
		Time  float64 `json:"time"`
		CPUMs float64 `json:"cpuMs"`
		render.Stats
	}{
		Time:  v.engine.Scene().Time,
		CPUMs: v.engine.CPUTime().Seconds() * 1000,
		Stats: stats,
	})
}

// stopTimingLater ends the timing after timedAfterStats, unless it is called again first.
func (v *view) stopTimingLater() {
	waiting := !v.timedUntil.IsZero()
	v.timedUntil = time.Now().Add(timedAfterStats)
	if waiting {
		return
	}
	go func() {
		for time.Now().Before(v.timedUntil) || v.runningJobs {
			time.Sleep(max(time.Until(v.timedUntil), time.Second))
		}
		v.timedUntil = time.Time{}
		if !v.released() && !v.rendererInvalid {
			v.renderer.SetTiming(false)
		}
	}()
}
