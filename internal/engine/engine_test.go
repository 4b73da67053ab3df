package engine

import (
	"errors"
	"testing"

	"firn/internal/geom"
	"firn/internal/model"
	"firn/internal/scene"
	"firn/internal/stage"
)

// fakeRenderer stands in for the renderer, its queue and the page, and counts what reaches them.
type fakeRenderer struct {
	t           *testing.T
	quality     string
	level       string
	renderScale float32
	width       int
	actors      int
	refuse      string // a view that cannot be prepared
	static      bool   // nothing moves by itself
	stepsDown   []string

	ticks, strokes int // since the last reset
	draws, pending int
}

func (r *fakeRenderer) Prepare(st *stage.Stage, width, _ int) (fresh bool, err error) {
	if st.Settings.View == r.refuse {
		return false, errors.New("refused")
	}
	fresh = st.Settings.Quality != r.quality
	r.quality = st.Settings.Quality
	r.actors = len(st.Actors)
	r.level = st.Level
	r.renderScale = st.RenderScale
	r.width = width
	return fresh, nil
}

func (r *fakeRenderer) Ready(st *stage.Stage) bool {
	return len(st.Actors) == r.actors && st.Level == r.level && st.RenderScale == r.renderScale
}

func (r *fakeRenderer) Tick(st *stage.Stage, _ int) {
	r.ticks++
	if !r.Ready(st) || st.Tick != r.ticks {
		r.t.Fatalf("tick %d came as number %d, ready %v", st.Tick, r.ticks, r.Ready(st))
	}
	for _, c := range st.Carvers {
		if c.Shape == stage.Stroke {
			r.strokes++
		}
	}
}

func (*fakeRenderer) StartCompiling(*stage.Stage, int, int) {}

// Precompile yields once before each stage.
func (*fakeRenderer) Precompile(stages []*stage.Stage, _, _ int, yield func(int) bool) {
	for finished := range stages {
		yield(finished)
	}
}

func (*fakeRenderer) Repeat(*stage.Stage) {}

func (*fakeRenderer) Grow(*stage.Stage) {}

func (*fakeRenderer) Streaming() bool { return false }

func (r *fakeRenderer) Draw(_ *stage.Stage, blend float32) {
	r.draws++
	r.pending++
	if r.pending > maxFramesInFlight || blend < 0 || blend > 1 {
		r.t.Fatalf("a frame with blend %v makes %d pending", blend, r.pending)
	}
}

func (r *fakeRenderer) Reset() {
	r.ticks = 0
	r.strokes = 0
}

func (r *fakeRenderer) Wait() error {
	r.pending = 0
	return nil
}

func (r *fakeRenderer) Pending() int                             { return r.pending }
func (r *fakeRenderer) Animated(*stage.Stage) bool               { return !r.static }
func (r *fakeRenderer) Skip(*stage.Stage)                        { r.ticks++ }
func (r *fakeRenderer) SteppedDown(quality string)               { r.stepsDown = append(r.stepsDown, quality) }
func (*fakeRenderer) SaveCheckpoint(*stage.Stage) bool           { return false }
func (*fakeRenderer) HasCheckpoint(int) bool                     { return false }
func (*fakeRenderer) Rewind(*stage.Stage) (bool, error)          { return false, nil }
func (*fakeRenderer) RecordedWork() float64                      { return 0 }
func (*fakeRenderer) Flush()                                     {}
func (*fakeRenderer) Displacement(_, _ float32) (float32, error) { return 0, nil }
func (*fakeRenderer) CheckImage(*model.Image) error              { return nil }
func (*fakeRenderer) Changed()                                   {}
func (*fakeRenderer) Progress(float64)                           {}

func load(t *testing.T, text string) (*Engine, *fakeRenderer) {
	t.Helper()
	r := &fakeRenderer{t: t}
	e := New(r, r, r)
	if _, err := e.Load([]byte(text)); err != nil {
		t.Fatal(err)
	}
	return e, r
}

func TestClockKeepsTimeAtAnyRefreshRate(t *testing.T) {
	for _, rate := range []int{30, 60, 144} {
		e, r := load(t, `{"preset": "blank", "events": [{"time": 1, "enter": {"model": "sphere"}}]}`)
		for frame := range 2*rate + 1 {
			r.pending = 0
			if e.Frame(float64(frame)/float64(rate)) == Unprepared {
				if err := e.Prepare(); err != nil {
					t.Fatal(err)
				}
			}
		}
		if r.ticks < 120 || r.ticks > 121 || r.actors != 1 {
			t.Errorf("%d Hz: %d ticks and %d actors after two seconds", rate, r.ticks, r.actors)
		}
	}
}

func TestSlowGPUSlowsTheScene(t *testing.T) {
	e, r := load(t, `{"preset": "blank"}`)
	now := 0.0
	frame := func() {
		now++
		e.Frame(now)
	}
	if n := testing.AllocsPerRun(100, frame); n != 0 {
		t.Errorf("a frame allocates %v times", n)
	}
	if r.pending != maxFramesInFlight || r.ticks > maxFramesInFlight*maxCatchUpTicks {
		t.Errorf("%d frames and %d ticks are queued", r.pending, r.ticks)
	}
}

func TestPausedDrawsOnlyChanges(t *testing.T) {
	e, r := load(t, `{"preset": "blank"}`)
	e.Pause(true)
	if e.Frame(1) != Wait || r.draws != 1 {
		t.Errorf("%d draws of an unchanged scene", r.draws)
	}
	e.Orbit(10, 0, 1)
	e.Frame(2)
	if e.Frame(3) != Wait || r.draws != 2 || r.ticks != 0 {
		t.Errorf("%d draws and %d ticks after one change", r.draws, r.ticks)
	}
}

func TestTracksSurviveWhatRebuildsTheField(t *testing.T) {
	e, r := load(t, `{"preset": "blank", "time": 1}`)
	err := errors.Join(e.Record(scene.Event{Carve: &scene.Stroke{To: geom.Vec2{1, 0}}}), e.Step(30))
	_, updateErr := e.Update([]byte(`{"quality": "low"}`))
	err = errors.Join(err, updateErr)
	if err != nil || r.ticks != 90 || r.strokes != 1 || r.draws != 32 {
		t.Errorf("error %v with %+v", err, r)
	}
	for _, c := range []struct{ seconds, strokes int }{{1, 0}, {5, 1}} {
		if err := e.Seek(float64(c.seconds)); err != nil || r.ticks != 60*c.seconds || r.strokes != c.strokes {
			t.Errorf("at %d s: error %v with %+v", c.seconds, err, r)
		}
	}
}

func TestFailureLeavesTheScene(t *testing.T) {
	e, r := load(t, `{"preset": "blank", "time": 1}`)
	r.refuse = "mask"
	before := string(e.Scene().JSON())
	for _, text := range []string{
		`{"view": "mask"}`,
		`{"view": "mask", "time": 2}`,
		`{"seed": -1}`,
		`{"actors": [{"file": "absent.glb"}]}`,
	} {
		if _, err := e.Update([]byte(text)); err == nil || string(e.Scene().JSON()) != before || r.ticks != 60 {
			t.Errorf("%s: error %v, %d ticks, scene %s", text, err, r.ticks, e.Scene().JSON())
		}
	}
	if _, err := e.Place("junk.glb", scene.Opening{}); err == nil || string(e.Scene().JSON()) != before {
		t.Errorf("junk: error %v, scene %s", err, e.Scene().JSON())
	}
}

func TestResizeClampsPixels(t *testing.T) {
	e, _ := load(t, `{"preset": "patch"}`)
	for _, c := range []struct {
		width, height, ratio float64
		x, y                 int
	}{{400, 300, 3, 800, 600}, {0, 0, 1, 800, 600}, {7680, 4800, 1, 2560, 1600}, {20000, 1, 1, 4096, 1}} {
		e.Resize(c.width, c.height, c.ratio)
		if e.width != c.x || e.height != c.y {
			t.Errorf("%v: got %d×%d", c, e.width, e.height)
		}
	}
}
