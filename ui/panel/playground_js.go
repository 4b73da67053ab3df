package panel

import (
	"syscall/js"
	"time"

	"firn/internal/promise"
	"firn/internal/scene"
)

const pulse = 200 * time.Millisecond // between looks at the element

// playground is what the panels share. The element holds the truth, and the panels follow it.
type playground struct {
	el js.Value // the <firn-scene>

	scene         *scene.Scene // as last read, but for its time, which is the present
	state, preset js.Value     // the scene and its untouched preset, as plain data
	stale         bool         // the element has changed since
	failed        bool         // its frames have halted since, so it is left in peace
	history       history
	store         store
	held          map[string]bool // the pointers and keys that are down: a gesture is one step to undo

	jobs      []job
	watchers  []func()     // run when the scene has been read
	tickers   []func()     // run on every pulse
	refresh   func() error // of the open tab, or nil
	toast     *time.Timer
	stampWith func(image string) // takes up the stamp tool
}

// job is an action that may block.
type job struct {
	key    string
	action func() error
}

// Mount lays the controls over an element that is ready, and keeps them up to date for ever.
func Mount(el js.Value) {
	p := &playground{el: el, stale: true, held: map[string]bool{}}
	p.report(p.look())
	if p.scene == nil {
		return
	}
	p.listen()
	p.keep()
	p.build()
	p.publish()
	for range time.Tick(pulse) {
		if len(p.jobs) > 0 || p.failed || document.Get("hidden").Bool() {
			continue
		}
		p.do(p.look)
		if p.refresh != nil {
			p.report(try(p.refresh))
		}
	}
}

// do runs an action that may block, after those before it, and shows the visitor its error.
func (p *playground) do(action func() error) { p.latest("", action) }

// latest is do for a control that can outrun the engine: it replaces a waiting action of the same key.
func (p *playground) latest(key string, action func() error) {
	if n := len(p.jobs); n > 1 && key != "" && p.jobs[n-1].key == key {
		p.jobs[n-1].action = action
		return
	}
	if p.jobs = append(p.jobs, job{key, action}); len(p.jobs) > 1 {
		return
	}
	go func() {
		for ; len(p.jobs) > 0; p.jobs = p.jobs[1:] {
			p.report(try(p.jobs[0].action))
		}
	}()
}

// call runs one of the element's methods and waits for its result.
func (p *playground) call(method string, args ...any) (js.Value, error) {
	return promise.Await(p.el.Call(method, args...))
}

// change calls a method that alters the scene. If it is refused, the controls go back.
func (p *playground) change(method string, args ...any) error {
	_, err := p.call(method, args...)
	p.report(err)
	p.stale = true
	return p.look()
}

// update changes settings, as one step that can be undone.
func (p *playground) update(patch object) { p.do(func() error { return p.change("update", patch) }) }

// look catches up with the element, once that has finished what it was doing.
func (p *playground) look() error {
	now, err := channel(p.el, "time", object{})
	if err != nil {
		p.failed = true
		return err
	}
	if p.stale && len(p.held) == 0 {
		if err := p.read(); err != nil {
			return err
		}
		p.history.note(p.scene)
		p.save()
		p.publish()
	}
	p.scene.Time = now.Float()
	for _, tick := range p.tickers {
		tick()
	}
	return nil
}

func (p *playground) read() error {
	p.stale, p.state = false, p.el.Get("scene")
	sc, _, err := scene.Parse([]byte(stringify(p.state)))
	if err != nil {
		return err
	}
	if p.scene == nil || p.scene.Preset != sc.Preset {
		preset, err := presetScene(sc.Preset)
		if err != nil {
			return err
		}
		p.preset = plainScene(preset)
	}
	p.scene = sc
	return nil
}

func (p *playground) watch(f func()) { p.watchers = append(p.watchers, f) }

func (p *playground) publish() {
	for _, watch := range p.watchers {
		watch()
	}
}

func stringify(v js.Value) string { return window.Get("JSON").Call("stringify", v).String() }

func plainScene(sc *scene.Scene) js.Value { return window.Get("JSON").Call("parse", string(sc.JSON())) }
