package panel

import "syscall/js"

const hintKey = "firn.hinted"

// build adds the controls to the page.
func (p *playground) build() {
	drawer, toggle := p.drawer()
	menu, menuButton, recording := p.fileMenu()
	top := h("header", "top",
		h("div", "glass bar", p.gallery(), p.mapButton(), h("a", "button wide", "How it works").attr("href", "how.html")),
		recording,
		h("div", "glass bar",
			p.undoButton("Undo", "undo", -1), p.undoButton("Redo", "redo", +1), h("span", "rule"),
			p.soundButton(), menuButton, p.shareButton(), toggle))
	options, tools := p.toolbar()
	dock := h("section", "dock", options, h("div", "glass deck", tools, p.timeline())).attr("aria-label", "Tools and time")

	// After a click the keys should walk again. Whoever came by keyboard keeps their place.
	for _, bar := range []node{top, dock} {
		bar.on("click", func(e js.Value) {
			if e.Get("detail").Int() > 0 && e.Get("target").Call("closest", "button:not([aria-haspopup], [aria-expanded])").Truthy() {
				p.el.Call("focus")
			}
		})
	}
	node{document.Get("body")}.add(top, p.hint(), p.readingBar(), menu, drawer, dock)
}

func (p *playground) soundButton() node {
	b := iconButton("", "sound", func() { p.el.Call("toggleAttribute", "muted") })
	p.follow("muted", func(muted bool) {
		if muted {
			b.become("Turn sound on", "muted")
		} else {
			b.become("Turn sound off", "sound")
		}
	})
	return b
}

// follow reports whether the element has an attribute, now and whenever that changes.
func (p *playground) follow(attribute string, show func(set bool)) {
	report := func(js.Value, []js.Value) any {
		show(p.el.Call("hasAttribute", attribute).Bool())
		return nil
	}
	report(js.Null(), nil)
	window.Get("MutationObserver").New(js.FuncOf(report)).Call("observe", p.el, object{"attributeFilter": []any{attribute}})
}

// hint says how to begin, until the visitor has.
func (p *playground) hint() node {
	tip := func(class, how, what string) node { return h("span", class, h("b", "", how), " "+what) }
	hint := h("aside", "glass hint", h("p", "",
		tip("", "Drag", "to carve"), tip("mouse", "WASD", "to walk"), tip("mouse", "Right-drag", "to look"),
		tip("touch", "Two fingers", "to look"), tip("mouse", "Drop", "a model"))).attr("aria-label", "Hint")
	hint.show(recall("localStorage", hintKey) == "")
	dismiss := func() {
		if !hint.Get("hidden").Bool() {
			hint.show(false)
			_ = remember("localStorage", hintKey, "yes") // at worst it shows again
		}
	}
	node{p.el}.on("pointerup", func(js.Value) { dismiss() })
	return hint.add(iconButton("Dismiss the hint", "close", dismiss))
}

// dialog adds a closed modal dialog to the page.
func dialog(title, class string, content ...any) node {
	d := h("dialog", "glass "+class).attr("aria-label", title)
	d.add(h("div", "sheet", h("div", "heading", h("h2", "", title), iconButton("Close", "close", func() { d.Call("close") }))).add(content...))
	d.on("click", func(e js.Value) {
		if e.Get("target").Equal(d.Value) { // the sheet fills the dialog, so this is the backdrop
			d.Call("close")
		}
	})
	node{document.Get("body")}.add(d)
	return d
}
