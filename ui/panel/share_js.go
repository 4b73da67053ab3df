package panel

import (
	"fmt"
	"syscall/js"

	"firn/internal/promise"
)

// Some chat programs cut off a longer link.
const maxLink = 2000

// shareButton returns the button that opens the Share dialog.
func (p *playground) shareButton() node {
	status := h("p", "note").attr("role", "status")
	linkRow, link := copyable("Link", status)
	elementRow, element := copyable("Element", status)
	iframeRow, iframe := copyable("Iframe", status)
	reason := h("p", "")
	warning := h("div", "warning", reason, button("Save the scene file", func() { p.do(p.saveScene) }))
	d := dialog("Share", "share", warning, linkRow, elementRow, iframeRow, status)

	return iconButton("Share", "share", func() {
		p.do(func() error {
			value, err := p.call("shareURL")
			if err != nil {
				return err
			}
			url := value.String()
			site := window.Get("URL").New(".", document.Get("baseURI")).Get("href").String()
			asElement, asIframe := snippets(site, url, p.el.Call("getAttribute", "alt").String())
			link.Set("value", url)
			element.Set("value", asElement)
			iframe.Set("value", asIframe)

			local := localFiles(p.scene)
			warning.show(len(url) > maxLink || local != "")
			if local == "" {
				reason.text(fmt.Sprintf("This link has %d characters. Some programs cut off a link of more than 2,000, so the file is safer.", len(url)))
			} else {
				reason.text("This scene uses local files, which a link cannot carry: " + local + ". The scene file includes them.")
			}
			status.text("The link holds the whole scene, with all that was done in it. Nothing is uploaded.")
			if local != "" {
				status.text("Nothing is uploaded.")
			}
			d.Call("showModal")
			return nil
		})
	}).attr("aria-haspopup", "dialog")
}

// copyable makes a box of text with a button that copies it.
func copyable(label string, status node) (row, box node) {
	box = h("textarea", "").attr("readonly", "", "rows", 3, "aria-label", label, "spellcheck", false)
	box.on("focus", func(js.Value) { box.Call("select") })
	copyText := func() {
		if clipboard := window.Get("navigator").Get("clipboard"); clipboard.Truthy() {
			if _, err := promise.Await(clipboard.Call("writeText", box.Get("value"))); err == nil {
				status.text(label + " copied.")
				return
			}
		}
		box.Call("focus")
		status.text("The browser refused the clipboard. The text is selected, for you to copy.")
	}
	return h("div", "copyable", h("h3", "", label), button("Copy", func() { go copyText() }).attr("aria-label", "Copy "+label), box), box
}
