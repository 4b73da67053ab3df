package engine

import (
	"math"
	"slices"
	"testing"

	"firn/internal/stage"
)

// page simulates several engines on one GPU, at 60 Hz.
type page struct {
	t     *testing.T
	views []*machine

	now         float64
	due         []float64 // when each pending submission will be done
	finished    int
	mostPending int
}

func (p *page) Pending() int { return len(p.due) }
func (p *page) Wait() error  { return nil }

// newPage has one engine for each cost, which is as in machine.
func newPage(t *testing.T, quality string, costs []float64) *page {
	p := &page{t: t}
	pacer := NewPacer(func() int { return p.finished })
	for _, cost := range costs {
		m := newMachine(t, quality, 60, cost)
		m.engine.renderer = pageRenderer{m, p}
		m.engine.queue = p
		m.engine.SharePacer(pacer)
		m.draws = 0
		p.views = append(p.views, m)
	}
	return p
}

// pageRenderer submits its frames to a page's queue.
type pageRenderer struct {
	*machine
	page *page
}

func (r pageRenderer) Draw(*stage.Stage, float32) {
	r.draws++
	r.page.submit(r.frameCost())
}

func (p *page) submit(cost float64) {
	p.due = append(p.due, slices.Max(append(p.due, p.now))+cost)
	p.mostPending = max(p.mostPending, len(p.due))
}

func (p *page) play(seconds float64) {
	for end := p.now + seconds; p.now < end; p.now += 1.0 / 60 {
		for len(p.due) > 0 && p.due[0] <= p.now {
			p.due = p.due[1:]
			p.finished++
		}
		for _, m := range p.views {
			if m.engine.Frame(p.now) != Unprepared {
				continue
			}
			m.changes++
			if err := m.engine.Prepare(); err != nil {
				p.t.Fatal(err)
			}
		}
	}
}

// unlikeCosts returns costs of one, two and three times a unit, in turn.
func unlikeCosts(count int, unit float64) (costs []float64) {
	for i := range count {
		costs = append(costs, unit*float64(1+i%3))
	}
	return costs
}

func TestEnginesShareFramesEquallyAndKeepTime(t *testing.T) {
	const seconds = 20
	for _, count := range []int{2, 5, 12} {
		for _, unit := range []float64{0.0002, 0.01} {
			p := newPage(t, "low", unlikeCosts(count, unit))
			p.play(seconds)
			for i, m := range p.views {
				if m.draws != p.views[0].draws || m.draws < seconds || math.Abs(float64(m.ticks)/60-seconds) > 0.6 {
					t.Errorf("view %d of %d at %v: %d frames and %d ticks", i, count, unit, m.draws, m.ticks)
				}
			}
			if p.mostPending > maxFramesInFlight*count {
				t.Errorf("%d views at %v had %d frames in flight", count, unit, p.mostPending)
			}
		}
	}
}

func TestAutoGoesByTheWholePage(t *testing.T) {
	// Alone, each would be on high. Together they take 26 ms on medium.
	p := newPage(t, "auto", unlikeCosts(7, 0.001))
	p.play(100)
	settled := p.views[0].changes
	p.play(100)
	for i, m := range p.views {
		if m.shown() != (qualityStep{"medium", 0.7, 1}) || m.changes > settled {
			t.Errorf("view %d is on %v after %d changes", i, m.shown(), m.changes)
		}
	}

	p.views = p.views[:1]
	p.play(15)
	if got := p.views[0].shown(); got != qualitySteps[0] {
		t.Errorf("left alone, a view is on %v", got)
	}
}

func TestAQueueThatIsNeverEmptyStarvesNoOne(t *testing.T) {
	p := newPage(t, "low", unlikeCosts(3, 0.001))
	for range 600 {
		for range 2 { // as a replay does
			if len(p.due) < 4 {
				p.submit(0.02)
			}
		}
		p.play(0.01)
	}
	if draws := p.views[2].draws; draws < 100 {
		t.Errorf("%d frames in 10 s", draws)
	}
}
