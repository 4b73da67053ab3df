package panel

import (
	"fmt"
	"strings"
	"syscall/js"

	"firn/internal/scene"
	"firn/internal/sound"
)

// filePicker returns the hidden input that opens files. It also takes what is dropped on the controls.
func (p *playground) filePicker() node {
	choose := func(list js.Value) {
		if files := window.Get("Array").Call("from", list); files.Length() > 0 {
			p.do(func() error { return p.offer(files) })
		}
	}
	picker := h("input", "").attr("type", "file", "multiple", "", "hidden", "")
	picker.on("change", func(js.Value) {
		choose(picker.Get("files"))
		picker.Set("value", "") // or the same file could not be chosen twice
	})
	node{window}.on("dragover", func(e js.Value) { e.Call("preventDefault") }).on("drop", func(e js.Value) {
		if !e.Get("defaultPrevented").Bool() { // or the browser would leave the page for the file
			e.Call("preventDefault")
			choose(e.Get("dataTransfer").Get("files"))
		}
	})
	node{p.el}.on("firn.dropped", func(e js.Value) { p.tell(e.Get("detail")) })
	return picker
}

// offer asks what to make of some files. A model is read first, to learn its clips.
func (p *playground) offer(files js.Value) error {
	names := make([]string, files.Length())
	for i := range names {
		names[i] = files.Index(i).Get("name").String()
	}
	as, main := scene.Guess(names)
	one := []any{files.Index(main)}
	open := func(how object) (js.Value, error) { return p.call("open", one, how) }
	switch as {
	case "scene":
		return p.opened(open(object{}))
	case "image":
		return p.opened(p.openStamp(one))
	case "sound":
		f := newForm(names[main])
		f.choose("Replaces", "name", sound.Names())
		f.ask(p, open)
	case "ground":
		f := newForm(names[main])
		f.choose("Open as", "as", []string{"ground", "stamp"})
		f.size()
		f.ask(p, func(how object) (js.Value, error) {
			if how["as"] == "stamp" {
				return p.openStamp(one)
			}
			return open(how)
		})
	default:
		model, err := channel(p.el, "read", object{}, files)
		if err != nil {
			return err
		}
		modelForm(model).ask(p, func(how object) (js.Value, error) { return channel(p.el, "place", how, model.Get("id")) })
	}
	return nil
}

func (p *playground) openStamp(files []any) (js.Value, error) {
	opened, err := p.call("open", files, object{"as": "image"})
	if err == nil {
		p.stampWith(opened.Get("id").String())
	}
	return opened, err
}

// opened follows the scene after an opening.
func (p *playground) opened(result js.Value, err error) error {
	if err != nil {
		return err
	}
	p.tell(result)
	p.stale = true
	return p.look()
}

// tell shows the first of an opening's warnings.
func (p *playground) tell(opened js.Value) {
	switch warnings := texts(opened.Get("warnings")); {
	case len(warnings) > 2:
		p.say(fmt.Sprintf("%s (and %d more warnings)", warnings[0], len(warnings)-1))
	case len(warnings) > 0:
		p.say(strings.Join(warnings, "; "))
	}
}

func texts(array js.Value) []string {
	list := make([]string, array.Length())
	for i := range list {
		list[i] = array.Index(i).String()
	}
	return list
}

// readingBar shows the progress of a file, with a button that cancels it.
func (p *playground) readingBar() node {
	var reading js.Value
	name, progress := h("span", ""), h("progress", "").attr("aria-label", "Progress")
	bar := h("aside", "glass reading", name, progress, button("Cancel", func() { reading.Call("cancel") })).attr("aria-label", "Opening")
	bar.show(false)
	node{p.el}.on("firn.reading", func(e js.Value) {
		reading = e.Get("detail")
		if bar.show(reading.Truthy()); reading.Truthy() {
			name.text(reading.Get("name").String())
			if share := reading.Get("share").Float(); share > 0 {
				progress.attr("value", share)
			} else {
				progress.Call("removeAttribute", "value")
			}
		}
	})
	return bar
}
