package panel

import (
	"slices"
	"strconv"
	"syscall/js"

	"firn/internal/scene"
	"firn/ui"
)

// tools are what a press on the picture can do. Package ui carries them out.
var tools = []struct {
	name, advice string
	options      []string
}{
	{"walk", "Press where to walk, or on a figure to burn it away", nil},
	{"carve", "Drag through the snow", []string{"radius", "depth"}},
	{"stamp", "Press a shape into the snow", []string{"shape", "image", "radius", "depth"}},
	{"boulder", "Press to drop a boulder", []string{"radius"}},
	{"creature", "Press to place a creature", nil},
	{"disintegrate", "Press a figure", []string{"effect"}},
	{"assemble", "Press where a figure stood", nil},
}

// toolbar returns the options of the chosen tool, and the tools.
func (p *playground) toolbar() (options, bar node) {
	first := scene.Default[ui.Tool]()
	chosen := object{"radius": centimetres(first.Radius), "depth": centimetres(first.Depth)}
	send := func() {
		p.latest("tool", func() error {
			_, err := channel(p.el, "tool", chosen)
			return err
		})
	}
	// A hand wants far less range than a script may ask for.
	length := func(key string, lo, hi float64) node {
		row := h("div", "row", h("span", "name", words(key)))
		var show func(js.Value)
		show = number(row, words(key), "m", lo, hi, 0.01, func(value any) {
			if v := js.ValueOf(value); v.Type() == js.TypeNumber {
				chosen[key] = min(max(v.Float(), lo), hi)
			}
			show(js.ValueOf(chosen[key]))
			send()
		})
		show(js.ValueOf(chosen[key]))
		return row
	}
	pick := func(key, value string) node {
		list := choice(words(key), lookup[ui.Tool](key).choices(), func(name string) {
			if chosen[key] = name; key == "shape" {
				delete(chosen, "image")
			}
			send()
		})
		list.Set("value", value)
		return h("div", "row", list)
	}
	rows := map[string]node{
		"shape": pick("shape", first.Shape), "effect": pick("effect", first.Effect),
		"radius": length("radius", 0.05, 2), "depth": length("depth", 0.02, 1),
	}
	useImage := func(name string) {
		chosen["image"] = name
		rows["shape"].Get("firstChild").Set("selectedIndex", -1) // so that any shape is a change
		send()
	}
	rows["image"] = p.stencilButton(useImage)
	p.stampWith = func(name string) {
		bar.Call("querySelector", "[aria-label=Stamp]").Call("click")
		useImage(name)
	}
	advice := h("p", "note")
	options = h("div", "glass options", advice, rows["shape"], rows["image"], rows["effect"], rows["radius"], rows["depth"])
	bar = h("div", "tools").attr("role", "group", "aria-label", "Tools")

	buttons := make([]node, len(tools))
	mark := func(name string) {
		chosen["name"] = name
		for i, t := range tools {
			if buttons[i].attr("aria-pressed", t.name == name); t.name == name {
				advice.text(t.advice)
				for key, row := range rows {
					row.show(slices.Contains(t.options, key))
				}
			}
		}
	}
	for i, t := range tools {
		key := strconv.Itoa(i + 1)
		buttons[i] = h("button", "tool", icon(t.name), h("span", "", words(t.name))).
			attr("type", "button", "aria-label", words(t.name), "title", words(t.name)+" ("+key+")", "aria-keyshortcuts", key).
			on("click", func(js.Value) {
				mark(t.name)
				send()
			})
		bar.add(buttons[i])
	}
	mark(first.Name)
	node{p.el}.on("firn.tool", func(e js.Value) { mark(e.Get("detail").String()) }) // chosen by a key or a gamepad
	return options, bar
}

// hotkey acts on a bare key while the picture has the focus.
func (p *playground) hotkey(code string, act func()) {
	node{p.el}.on("keydown", func(e js.Value) {
		if e.Get("code").String() == code && !commanded(e) && !e.Get("altKey").Truthy() {
			e.Call("preventDefault")
			act()
		}
	})
}

// centimetres widens a length without the float32's tail of digits.
func centimetres(metres float32) float64 { return float64(int(metres*100+0.5)) / 100 }
