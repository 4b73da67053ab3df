package panel

import (
	"fmt"
	"math"
	"syscall/js"

	"firn/internal/scene"
)

const (
	spanStep  = 10  // seconds; the track grows by whole steps, so that its marks mostly keep still
	markSlots = 150 // events closer than one part in this share a mark
)

// timeline returns the controls of the clock.
func (p *playground) timeline() node {
	pause := func(paused bool) { p.el.Set("paused", paused) }
	toggle := func() { pause(!p.el.Get("paused").Bool()) }
	step := func() {
		pause(true)
		p.do(func() error { return p.change("step", 1) })
	}
	replay := func() {
		p.do(func() error {
			defer pause(false)
			return p.change("seek", 0)
		})
	}
	play := iconButton("", "play", toggle)
	p.follow("paused", func(paused bool) {
		if paused {
			play.become("Play", "play")
		} else {
			play.become("Pause", "pause")
		}
	})
	p.hotkey("Space", toggle)
	p.hotkey("Period", step)

	clock, marks := h("span", "clock"), h("div", "marks")
	track := slider("Time", 0, spanStep, 0.1)
	track.on("input", func(js.Value) {
		pause(true)
		to := track.Get("valueAsNumber").Float()
		clock.text(minutes(to))
		p.latest("seek", func() error { return p.change("seek", to) })
	})

	var span float64
	var marked *scene.Scene
	_, longest, _ := lookup[scene.Scene]("time").scale()
	tick := func() {
		if len(p.held) > 0 && track.Call("matches", ":active").Bool() || p.waiting("seek") {
			return
		}
		sc := p.scene
		if marked != nil && !samePlace(marked, sc) {
			span = 0
		}
		need := min(max(math.Ceil(max(sc.Time, lastEvent(sc))/spanStep), 1)*spanStep, longest)
		if need > span || marked != sc {
			span, marked = max(span, need), sc
			drawMarks(marks, sc.Events, span)
		}
		track.attr("max", span, "aria-valuetext", fmt.Sprintf("%.1f seconds", sc.Time)).slide(sc.Time)
		clock.text(minutes(sc.Time))
	}
	tick()
	p.tickers = append(p.tickers, tick)
	return h("div", "timeline", iconButton("Replay from the start", "reset", replay), play, iconButton("Step one tick", "step", step),
		h("div", "track", marks, track), clock).attr("role", "group", "aria-label", "Timeline")
}

func drawMarks(marks node, events []scene.Event, span float64) {
	marks.Call("replaceChildren")
	last := -1
	for _, e := range events {
		slot, class := int(e.Time/span*markSlots), ""
		if e.Disintegrate != nil || e.Assemble != nil {
			class = "ember"
		} else if slot == last {
			continue
		}
		last = slot
		mark := h("i", class)
		mark.Get("style").Call("setProperty", "--share", e.Time/span)
		marks.add(mark)
	}
}

func minutes(seconds float64) string {
	hundredths := int(math.Round(seconds * 100))
	return fmt.Sprintf("%d:%02d.%02d", hundredths/6000, hundredths/100%60, hundredths%100)
}
