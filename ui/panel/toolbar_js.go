package panel

import (
	"slices"
	"strconv"
	"strings"
	"syscall/js"

	"firn/internal/scene"
	"firn/ui"
)

// tools are the toolbar's buttons, in the order of the keys 1 to 7. Package ui implements them.
var tools = []struct {
	name, hint string   // on a touch screen, the hint says "Tap" for "Click"
	options    []string // keys of ui.Tool
}{
	{"walk", "Click where to walk, or on a figure to burn it away", nil},
	{"carve", "Drag through the snow", []string{"radius", "depth"}},
	{"stamp", "Click to press a shape into the snow", []string{"shape", "image", "radius", "depth"}},
	{"boulder", "Click to drop a boulder", []string{"radius"}},
	{"creature", "Click to place a creature", nil},
	{"disintegrate", "Click a figure", []string{"effect"}},
	{"assemble", "Click where a figure stood", nil},
}

// The sliders' ranges, in metres. They are narrower than ui.Tool allows, so that usual values are easy to hit.
var (
	radiusRange = numberRange{min: 0.05, max: 2, step: 0.01}
	depthRange  = numberRange{min: 0.02, max: 1, step: 0.01}
)

// toolbar is the row of tools, and above it the options of the selected one.
type toolbar struct {
	node
	p       *playground
	buttons []node
	tool    object // a ui.Tool, as it is sent to the engine

	options    node
	hint       node
	optionRows map[string]node // by key of ui.Tool
}

func newToolbar(p *playground) *toolbar {
	defaults := scene.Default[ui.Tool]()
	t := &toolbar{p: p, tool: object{}, hint: note()}
	rows := map[string]node{
		"shape":  t.choiceRow("shape", defaults.Shape),
		"image":  t.imageRow(),
		"effect": t.choiceRow("effect", defaults.Effect),
		"radius": t.lengthRow("radius", defaults.Radius, radiusRange),
		"depth":  t.lengthRow("depth", defaults.Depth, depthRange),
	}
	t.optionRows = rows
	t.options = h("div", "glass options", t.hint)
	t.options.add(rows["shape"], rows["image"], rows["effect"], rows["radius"], rows["depth"])

	t.node = h("div", "tools").attr("role", "group", "aria-label", "Tools")
	for i, tool := range tools {
		t.buttons = append(t.buttons, t.toolButton(tool.name, strconv.Itoa(i+1)))
		t.add(t.buttons[i])
	}
	t.showSelected(defaults.Name)

	// A key or a gamepad selects a tool in the engine, which reports it with this event.
	node{p.element}.on("firn.tool", func(e js.Value) { t.showSelected(e.Get("detail").String()) })
	p.selectStampImage = func(name string) {
		t.Call("querySelector", "[aria-label=Stamp]").Call("click")
		t.setImage(name)
	}
	return t
}

func (t *toolbar) toolButton(name, hotkey string) node {
	label := labelFor(name)
	b := buttonElement("tool", icon(name), h("span", "", label))
	b.attr("aria-label", label, "title", label+" ("+hotkey+")", "aria-keyshortcuts", hotkey)
	return b.onClick(func() {
		t.showSelected(name)
		t.send()
	})
}

// showSelected marks a tool's button, and shows its hint and its options.
func (t *toolbar) showSelected(name string) {
	t.tool["name"] = name
	for i, tool := range tools {
		t.buttons[i].attr("aria-pressed", tool.name == name)
		if tool.name != name {
			continue
		}
		t.hint.Call("replaceChildren", byPointer(tool.hint, strings.Replace(tool.hint, "Click", "Tap", 1)).Value)
		for key, row := range t.optionRows {
			row.setVisible(slices.Contains(tool.options, key))
		}
	}
}

// send queues a call that gives the engine the tool and its options.
func (t *toolbar) send() {
	t.p.enqueueLatest("tool", func() error {
		_, err := t.p.callInternal("tool", t.tool)
		return err
	})
}

// lengthRow makes the row of an option in metres. A typed value is clamped to the range.
func (t *toolbar) lengthRow(key string, initial float32, r numberRange) node {
	t.tool[key] = float64(int(initial*100+0.5)) / 100 // rounded, or the float32 nearest 0.22 would show as 0.2199999988
	row := h("div", "row", h("span", "name", labelFor(key)))
	var show func(js.Value)
	show = addNumberInput(row, labelFor(key), "m", r, func(value any) {
		if v := js.ValueOf(value); v.Type() == js.TypeNumber {
			t.tool[key] = min(max(v.Float(), r.min), r.max)
		}
		show(js.ValueOf(t.tool[key]))
		t.send()
	})
	show(js.ValueOf(t.tool[key]))
	return row
}

func (t *toolbar) choiceRow(key, initial string) node {
	list := dropdown(labelFor(key), lookup[ui.Tool](key).choices(), func(name string) {
		t.tool[key] = name
		if key == "shape" {
			delete(t.tool, "image") // an image would override the shape
		}
		t.send()
	})
	list.Set("value", initial)
	return h("div", "row", list)
}

// imageRow makes the button that opens an image to stamp with.
func (t *toolbar) imageRow() node {
	picker := fileInput(func(files js.Value) {
		t.p.enqueue(func() error { return t.openImage(files) })
	})
	picker.attr("accept", "image/png,image/jpeg,image/webp")
	return h("div", "row", button("Image…", func() { picker.Call("click") }), picker)
}

func (t *toolbar) openImage(files js.Value) error {
	opened, err := t.p.call("open", files, object{"as": "image"})
	if err != nil {
		return err
	}
	name := opened.Get("id").String()
	t.setImage(name)
	t.p.showToast("Stamping with " + name + ". Links and reloads do not keep the image.")
	return nil
}

func (t *toolbar) setImage(name string) {
	t.tool["image"] = name
	shapeList := t.optionRows["shape"].Get("firstChild")
	shapeList.Set("selectedIndex", -1) // so that choosing any shape is a change, even the one from before
	t.send()
}
