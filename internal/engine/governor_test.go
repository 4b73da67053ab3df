package engine

import (
	"errors"
	"slices"
	"testing"
)

// machine simulates a display with a fixed refresh rate, and a GPU that takes a fixed time for a frame.
type machine struct {
	*fakeRenderer
	engine *Engine
	rate   float64
	cost   float64 // seconds for a full-size frame on low; medium takes twice that, and high four times

	now     float64
	due     []float64 // when each pending frame will be done
	changes int       // of level or size
}

func newMachine(t *testing.T, quality string, rate, cost float64) *machine {
	t.Helper()
	e, r := load(t, `{"preset": "blank", "quality": "`+quality+`"}`)
	return &machine{fakeRenderer: r, engine: e, rate: rate, cost: cost}
}

func (m *machine) shown() qualityStep {
	return qualityStep{m.level, m.renderScale, float64(m.width) / defaultWidth}
}

func (m *machine) frameCost() float64 {
	step := m.shown()
	levelCost := map[string]float64{"low": 1, "medium": 2, "high": 4}[step.level]
	scale := float64(step.renderScale) * step.canvasScale
	return m.cost * scale * scale * levelCost
}

func (m *machine) play(seconds float64) {
	for end := m.now + seconds; m.now < end; m.now += 1 / m.rate {
		m.due = slices.DeleteFunc(m.due, func(due float64) bool { return due <= m.now })
		m.pending = len(m.due)
		if m.engine.Frame(m.now) == Unprepared {
			m.changes++
			if err := m.engine.Prepare(); err != nil {
				m.t.Fatal(err)
			}
		}
		if m.pending > len(m.due) {
			m.due = append(m.due, slices.Max(append(m.due, m.now))+m.frameCost())
		}
	}
}

func TestAutoSettlesOnTheBestStepThatIsFastEnough(t *testing.T) {
	for _, c := range []struct {
		rate, cost float64
		want       qualityStep
	}{
		{30, 0.006, qualityStep{"high", 1, 1}},
		{60, 0.003, qualityStep{"high", 1, 1}},
		{144, 0.004, qualityStep{"high", 1, 1}},
		{30, 0.025, qualityStep{"medium", 0.7, 1}},
		{60, 0.007, qualityStep{"medium", 1, 1}},
		{144, 0.014, qualityStep{"medium", 0.7, 1}},
		{60, 0.055, qualityStep{"low", 1, 0.5}},
	} {
		m := newMachine(t, "auto", c.rate, c.cost)
		m.play(100)
		settled := m.changes
		m.play(100)
		if m.shown() != c.want || m.changes > 8 || m.changes > settled {
			t.Errorf("%+v: on %v after %d changes, %d of them late", c, m.shown(), m.changes, m.changes-settled)
		}
	}
}

func TestAutoLeavesAVerySlowAdapterAtOnceAndRecovers(t *testing.T) {
	m := newMachine(t, "auto", 60, 1)
	for m.changes == 0 && m.draws < 20 {
		m.play(0.1)
	}
	if m.shown() != qualitySteps[len(qualitySteps)-1] || m.draws > 6 {
		t.Errorf("on %v after %d frames", m.shown(), m.draws)
	}
	m.cost = 0.001
	m.play(30)
	if m.shown() != qualitySteps[0] {
		t.Errorf("on %v once the GPU is free", m.shown())
	}
}

func TestAutoIgnoresHitchesAndHiddenTabs(t *testing.T) {
	m := newMachine(t, "auto", 60, 0.003)
	m.play(5)
	for _, gap := range []float64{0.1, 600, 0.4, 2, 30, 0.05} {
		m.now += gap
		m.play(0.3)
	}
	if m.shown() != qualitySteps[0] || m.changes != 1 {
		t.Errorf("on %v after %d changes", m.shown(), m.changes)
	}
}

func TestOnlyAPlayingAutoSceneAdapts(t *testing.T) {
	fixed := newMachine(t, "high", 60, 0.2)
	fixed.play(10)
	if fixed.changes != 0 {
		t.Errorf("quality high changed %d times", fixed.changes)
	}

	m := newMachine(t, "auto", 60, 0.2)
	m.play(10)
	playing := m.shown()
	m.engine.Pause(true)
	if err := m.engine.Show(); err != nil || m.shown() != qualitySteps[defaultStep] {
		t.Errorf("paused: error %v, on %v", err, m.shown())
	}
	if err := errors.Join(m.engine.Step(3), m.engine.Seek(0)); err != nil || m.shown() != qualitySteps[defaultStep] {
		t.Errorf("stepped: error %v, on %v", err, m.shown())
	}
	m.engine.Pause(false)
	m.play(0.1)
	if m.shown() != playing || playing.canvasScale == 1 {
		t.Errorf("resumed on %v, having played on %v", m.shown(), playing)
	}
	if _, err := m.engine.Update([]byte(`{"quality": "low"}`)); err != nil || m.width != defaultWidth {
		t.Errorf("quality low: error %v, %d pixels wide", err, m.width)
	}
}
