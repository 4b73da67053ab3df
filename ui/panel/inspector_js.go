package panel

import "syscall/js"

// newInspector builds the tab that shows how a frame is made.
func newInspector(p *playground) (node, func() error) {
	levels, maps, counts, times := newLevels(p), newFieldMaps(p), newCounts(), newTimes()
	content := h("div", "inspector",
		levels.node,
		group("View", p.field("view"), freezeSwitch(p),
			h("p", "note", "Frozen, the ground is still culled and divided for the camera as it stood. Zoom out and orbit to see what it leaves out.")),
		maps.node, counts.node, times.node,
	)
	return content, func() error {
		stats, err := p.call("stats")
		if err != nil {
			return err
		}
		counts.refresh(stats)
		times.refresh(stats.Get("passes"))
		return maps.refresh()
	}
}

func group(title string, children ...any) node {
	return h("section", "group", h("h3", "", title)).add(children...)
}

func freezeSwitch(p *playground) node {
	box := h("input", "").attr("type", "checkbox", "role", "switch", "name", "freeze")
	box.on("change", func(js.Value) {
		on := box.Get("checked").Bool()
		p.do(func() error {
			_, err := channel(p.el, "freeze", object{"on": on})
			if err != nil {
				box.Set("checked", false)
			}
			return err
		})
	})
	return h("label", "row", h("span", "", "Freeze the frustum"), box)
}

// fieldMapNotes are the field's maps, in the order in which each is made from those before.
var fieldMapNotes = []struct{ name, label, note string }{
	{"ground", "Ground", "The untouched ground from above. Lighter is higher, in steps of 25 cm; brown has no snow."},
	{"carve", "Carve", "The deepest that anything has pressed. White is all the way down."},
	{"relief", "Relief", "What displaces the ground: blue is pressed down, and orange is the rim."},
	{"need", "Need", "How finely the relief must be divided. Where it is dark, triangles stay whole."},
}

// fieldMaps shows one of the field's maps at a time.
type fieldMaps struct {
	node
	p                   *playground
	canvas, note, whole node
	chips               []node
	chosen              int
}

func newFieldMaps(p *playground) *fieldMaps {
	m := &fieldMaps{p: p, canvas: h("canvas", "map").attr("role", "img"), note: h("p", "note")}
	m.whole = h("input", "").attr("type", "checkbox", "role", "switch")
	chips := h("div", "chips")
	for i, kind := range fieldMapNotes {
		m.chips = append(m.chips, button(kind.label, func() { m.choose(i) }))
		chips.add(m.chips[i])
	}
	m.node = group("The field", chips, m.canvas, m.note, h("label", "row", h("span", "", "Whole window"), m.whole))
	m.choose(2)
	return m
}

func (m *fieldMaps) choose(index int) {
	m.chosen = index
	for i, chip := range m.chips {
		chip.attr("aria-pressed", i == index)
	}
	m.note.text(fieldMapNotes[index].note)
	m.canvas.attr("aria-label", fieldMapNotes[index].label+" map")
}

func (m *fieldMaps) refresh() error {
	span := 12.8 // metres
	if m.whole.Get("checked").Bool() {
		span *= 4
	}
	picture, err := channel(m.p.el, "fieldMap", object{"name": fieldMapNotes[m.chosen].name, "span": span})
	if err != nil {
		return err
	}
	m.canvas.attr("width", picture.Get("width"), "height", picture.Get("height"))
	m.canvas.Call("getContext", "2d").Call("putImageData", picture, 0, 0)
	return nil
}
