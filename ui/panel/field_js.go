package panel

import (
	"reflect"
	"strconv"
	"syscall/js"

	"firn/internal/scene"
)

// field makes the control of the setting at a dotted path.
func (p *playground) field(path string) node { return p.control(lookup[scene.Settings](path)) }

// in returns the setting's value in a plain scene, or null.
func (s setting) in(v js.Value) js.Value {
	for _, name := range s.path {
		if !v.Truthy() {
			return js.Null()
		}
		v = v.Get(name)
	}
	return v
}

// control makes a setting's row, with the rows of its parts, and keeps them up to date.
func (p *playground) control(s setting) node {
	set := func(value any) { p.latest(s.key(), func() error { return p.change("update", s.patch(value)) }) }
	watch := func(show func(js.Value)) {
		p.watch(func() {
			// While more changes wait, the control is ahead of the scene.
			if v := s.in(p.state); !v.IsNull() && !p.waiting(s.key()) {
				show(v)
			}
		})
	}
	reset := iconButton("Reset "+s.label(), "reset", func() { set(s.in(p.preset)) })
	p.watch(func() {
		now, first := s.in(p.state), s.in(p.preset)
		reset.show(stringify(now) != stringify(first) && (s.optional || !first.IsNull()))
	})
	row := h("div", "row", h("span", "name", s.label(), reset)).attr("title", s.tag.Get("doc"))
	whole, parts := h("div", "field", row).attr("data-key", s.key()), h("div", "parts")

	if s.optional {
		on := checkbox(s.label(), func(on bool) { set(s.first(on)) })
		row.add(on)
		p.watch(func() {
			given := !s.in(p.state).IsNull()
			on.Set("checked", given)
			parts.show(given)
		})
	}
	switch s.typ.Kind() {
	case reflect.Struct:
		for _, part := range s.parts {
			parts.add(p.control(part))
		}
		whole.add(parts)
	case reflect.Array:
		whole.add(parts.add(p.components(s, watch)...))
	case reflect.Bool:
		box := checkbox(s.label(), func(on bool) { set(on) })
		watch(func(v js.Value) { box.Set("checked", v) })
		row.add(box)
	case reflect.String:
		list := choice(s.label(), s.choices(), func(name string) { set(name) })
		watch(func(v js.Value) { list.Set("value", v) })
		row.add(list)
	default:
		lo, hi, step := s.scale()
		watch(number(row, s.label(), s.tag.Get("unit"), lo, hi, step, set))
	}
	return whole
}

// components makes a row for each number of an array.
func (p *playground) components(s setting, watch func(func(js.Value))) (rows []any) {
	lo, hi, step := s.scale()
	for i := range s.typ.Len() {
		name := strconv.Itoa(i + 1)
		if s.tag.Get("unit") == "m" {
			name = "xyz"[i : i+1]
		}
		row := h("div", "row", h("span", "name", name))
		show := number(row, s.label()+" "+name, s.tag.Get("unit"), lo, hi, step, func(value any) {
			p.latest(s.key()+name, func() error {
				list := s.in(p.el.Get("scene"))
				if list.IsNull() {
					return nil // switched off meanwhile
				}
				list.SetIndex(i, value)
				return p.change("update", s.patch(list))
			})
		})
		watch(func(v js.Value) { show(v.Index(i)) })
		rows = append(rows, row)
	}
	return rows
}

// first returns what an optional setting is switched on or off with.
func (s setting) first(on bool) any {
	switch {
	case !on:
		return nil
	case s.typ.Kind() == reflect.Struct:
		return object{} // its defaults
	case s.typ.Kind() == reflect.Array:
		return []any{0, 2, 5} // a place from which the origin is in view
	}
	lo, _, _ := s.scale()
	return lo
}

// waiting reports whether a job of a key has yet to start.
func (p *playground) waiting(key string) bool {
	return len(p.jobs) > 1 && p.jobs[len(p.jobs)-1].key == key
}
