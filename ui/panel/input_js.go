package panel

import "syscall/js"

// A slider over a wider range than this cannot be aimed, so such a number is only typed.
const widestSlider = 1000

func checkbox(label string, set func(bool)) node {
	box := h("input", "").attr("type", "checkbox", "role", "switch", "aria-label", label)
	return box.on("change", func(js.Value) { set(box.Get("checked").Bool()) })
}

func choice(label string, names []string, set func(string)) node {
	list := h("select", "").attr("aria-label", label)
	for _, name := range names {
		list.add(h("option", "", words(name)).attr("value", name))
	}
	return list.on("change", func(js.Value) { set(list.Get("value").String()) })
}

func slider(label string, lo, hi, step float64) node {
	s := h("input", "").attr("type", "range", "aria-label", label, "min", lo, "max", hi, "step", step)
	return s.on("input", func(js.Value) { s.slide(s.Get("value")) })
}

// slide moves a slider, and fills its track up to the thumb.
func (n node) slide(value any) {
	n.Set("value", value)
	at := func(name string) float64 { return window.Call("Number", n.Get(name)).Float() }
	n.Get("style").Call("setProperty", "--share", (at("value")-at("min"))/(at("max")-at("min")))
}

// number adds a slider and a box to a row, and returns the function that shows a value in them.
// What is typed goes to set unchecked, so that whoever refuses it can say why.
func number(row node, label, unit string, lo, hi, step float64, set func(any)) (show func(js.Value)) {
	box := h("input", "").attr("type", "number", "aria-label", label, "min", lo, "max", hi, "step", "any")
	track := slider(label, lo, hi, step)
	typing := false
	box.on("input", func(js.Value) { typing = true }).on("blur", func(js.Value) { typing = false })
	box.on("change", func(js.Value) {
		if typing = false; box.Get("value").Truthy() {
			set(box.Get("valueAsNumber"))
		} else {
			set("")
		}
	})
	track.on("input", func(js.Value) {
		box.Set("value", track.Get("value"))
		set(track.Get("valueAsNumber"))
	})
	if hi-lo <= widestSlider {
		row.add(track)
	}
	row.add(h("span", "amount", box, h("span", "unit", unit)))
	return func(v js.Value) {
		if !typing {
			box.Set("value", v)
		}
		track.slide(v)
	}
}
