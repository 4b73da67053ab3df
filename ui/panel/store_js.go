package panel

import "syscall/js"

// workKey is where web/playground.js looks for work to restore.
const workKey = "firn.work"

// store keeps the work in the browser. What is made of a link's scene goes to the tab's own storage,
// so that following a link never overwrites the visitor's work.
type store struct {
	fragment string
	written  string // by this tab, last
	warned   map[string]bool
}

// keep starts saving.
func (p *playground) keep() {
	fragment := func() string { return window.Get("location").Get("hash").String() }
	p.store = store{fragment: fragment(), warned: map[string]bool{}}
	if preset, err := presetScene(p.scene.Preset); err == nil && !sameWork(preset, p.scene) {
		p.save()
	}
	node{window}.
		on("hashchange", func(js.Value) { p.store.fragment, p.store.written = fragment(), "" }).
		on("pagehide", func(js.Value) {
			// Time has passed, but an idle tab must not overwrite what another has done meanwhile.
			area, key := p.store.place()
			if (p.stale || p.store.written != "" && recall(area, key) == p.store.written) && p.read() == nil {
				p.save()
			}
		})
}

func (s *store) place() (area, key string) {
	if s.fragment != "" {
		return "sessionStorage", workKey + s.fragment
	}
	return "localStorage", workKey
}

func (p *playground) save() {
	s := &p.store
	if s.warned == nil {
		return // not started
	}
	warn := func(message string) {
		if !s.warned[message] {
			s.warned[message] = true
			p.say(message)
		}
	}
	kept, whole := keepsake(p.scene)
	if !whole {
		warn("Opened files are not kept over a reload. The rest of the scene is.")
	}
	s.written = string(kept.JSON())
	if area, key := s.place(); remember(area, key, s.written) != nil {
		warn("This browser's storage is full or blocked, so a reload will lose your work. Save the scene as a file to keep it.")
	}
}

// storage goes through Reflect because the getter throws when storage is blocked, and Go can only
// catch what a call throws.
func storage(area string) js.Value {
	return window.Get("Reflect").Call("get", window, area)
}

func remember(area, key, value string) error {
	return try(func() error {
		window.Get("Storage").Get("prototype").Get("setItem").Call("call", storage(area), key, value)
		return nil
	})
}

// recall returns a stored value, or "" if there is none to be had.
func recall(area, key string) (value string) {
	_ = try(func() error { // blocked storage holds nothing
		if v := window.Get("Storage").Get("prototype").Get("getItem").Call("call", storage(area), key); v.Truthy() {
			value = v.String()
		}
		return nil
	})
	return value
}
