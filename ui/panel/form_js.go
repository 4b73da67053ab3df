package panel

import (
	"fmt"
	"syscall/js"
)

// groundSize suits a model that was not made in metres, and can still be walked on.
const groundSize = 24

// form is a dialog that collects the options of open.
type form struct {
	title string
	rows  []any
	how   object
}

func newForm(file string) *form { return &form{title: "Open " + file, how: object{}} }

func (f *form) row(label string, control node) node {
	row := h("label", "row", label, control)
	f.rows = append(f.rows, row)
	return row
}

func (f *form) choose(label, key string, names []string) node {
	f.how[key] = names[0]
	return f.row(label, choice(label, names, func(name string) { f.how[key] = name }))
}

func (f *form) size() (box node) {
	box = h("input", "").attr("type", "number", "aria-label", "Longest side", "min", 0.01, "step", "any", "placeholder", "auto")
	f.row("Longest side", h("span", "amount", box, h("span", "unit", "m")))
	return box.on("input", func(js.Value) {
		if delete(f.how, "size"); box.Get("value").Truthy() {
			f.how["size"] = box.Get("valueAsNumber")
		}
	})
}

// modelForm takes what the engine's read returned.
func modelForm(model js.Value) *form {
	f := newForm(model.Get("id").String())
	f.rows = append(f.rows, h("p", "note", fmt.Sprintf("Triangles: %d", model.Get("triangles").Int())))
	as, size := f.choose("Open as", "as", []string{"actor", "ground"}), f.size()
	f.row("Z is up", checkbox("Z is up", func(on bool) {
		if delete(f.how, "up"); on {
			f.how["up"] = "z"
		}
	}))
	forActors := []node{f.row("Make it the player", checkbox("Make it the player", func(on bool) { f.how["player"] = on }))}
	if clips := texts(model.Get("animations")); len(clips) > 0 {
		list := h("select", "", h("option", "", "Automatic").attr("value", "")).attr("aria-label", "Clip")
		for _, clip := range clips {
			list.add(h("option", "", clip).attr("value", clip))
		}
		forActors = append(forActors, f.row("Clip", list.on("change", func(js.Value) { f.how["clip"] = list.Get("value") })))
	}
	as.on("change", func(js.Value) {
		ground := f.how["as"] == "ground"
		for _, row := range forActors {
			row.show(!ground)
		}
		size.Set("value", "")
		if delete(f.how, "size"); ground {
			size.Set("value", groundSize)
			f.how["size"] = groundSize
		}
	})
	return f
}

// ask shows the form. A refusal brings it back, with the cause.
func (f *form) ask(p *playground, open func(how object) (js.Value, error)) {
	if old := document.Call("querySelector", ".opening"); old.Truthy() {
		old.Call("remove")
	}
	var d node
	refusal := h("p", "note").attr("role", "alert")
	confirm := button("Open", func() {
		d.Call("close")
		p.do(func() error {
			result, err := open(f.how)
			if err != nil {
				refusal.text(err.Error())
				d.Call("showModal")
				return nil
			}
			p.el.Call("focus")
			return p.opened(result, nil)
		})
	}).attr("autofocus", "")
	d = dialog(f.title, "opening", append(f.rows, refusal, confirm)...)
	d.Call("showModal")
}
