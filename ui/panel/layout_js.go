package panel

import "syscall/js"

// buildLayout adds all the controls to the page.
func (p *playground) buildLayout() {
	followPointerKind()
	drawer := newDrawer(p)
	recorder := newClipRecorder(p)
	menu, menuButton := p.fileMenu(recorder)

	articleLink := h("a", "button wide", "How it works").attr("href", "how.html")
	topLeft := h("div", "glass bar", p.galleryButton(), p.mapButton(), articleLink)
	topRight := h("div", "glass bar",
		p.historyButton("Undo", "undo", undo),
		p.historyButton("Redo", "redo", redo),
		h("span", "rule"),
		p.soundButton(),
		menuButton,
		p.shareButton(),
		drawer.toggle,
	)
	top := h("header", "top", topLeft, recorder.stopButton, topRight)

	toolbar := newToolbar(p)
	deck := h("div", "glass deck", toolbar.node, newTimeline(p).node)
	dock := h("section", "dock", toolbar.options, deck).attr("aria-label", "Tools and time")

	top.on("click", p.refocusScene)
	dock.on("click", p.refocusScene)
	node{document.Get("body")}.add(top, p.hint(), p.importProgress(), menu, drawer.node, dock)
}

// refocusScene gives the focus back to the scene after a click on a button, so that the keys steer again.
// It leaves the focus alone for a keyboard user, and for a button that opens something.
func (p *playground) refocusScene(click js.Value) {
	const plainButton = "button:not([aria-haspopup], [aria-expanded])"
	if fromPointer(click) && click.Get("target").Call("closest", plainButton).Truthy() {
		p.element.Call("focus")
	}
}

func (p *playground) soundButton() node {
	b := iconButton("", "sound", func() { p.element.Call("toggleAttribute", "muted") })
	p.onAttribute("muted", func(muted bool) {
		if muted {
			b.setIcon("Turn sound on", "muted")
		} else {
			b.setIcon("Turn sound off", "sound")
		}
	})
	return b
}
