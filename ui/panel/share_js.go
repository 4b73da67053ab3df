package panel

import (
	"fmt"
	"strings"
	"syscall/js"

	"firn/internal/promise"
)

// maxSafeLinkLength is in characters. Some chat programs cut off a longer link.
const maxSafeLinkLength = 2000

// shareDialog offers the scene as a link, and as two snippets of HTML that embed it.
type shareDialog struct {
	node
	p                     *playground
	link, element, iframe node // text boxes
	warning, warningText  node // for a scene that a link cannot carry well
	status                node
	fallbacks             *fallbackSection
}

// shareButton returns the button that opens the Share dialog.
func (p *playground) shareButton() node {
	d := &shareDialog{
		p:           p,
		link:        readOnlyText().attr("rows", 2),
		element:     readOnlyText(),
		iframe:      readOnlyText(),
		warningText: h("p", ""),
		status:      note().attr("role", "status"),
	}
	d.warning = h("div", "warning", d.warningText, button("Save the scene file", func() { p.enqueue(p.saveScene) }))
	d.fallbacks = newFallbackSection(p, d.writeSnippets)
	d.node = dialog("Share", "share",
		d.warning,
		d.copyRow("Link", d.link),
		d.copyRow("Element", d.element),
		d.copyRow("Iframe", d.iframe),
		d.status,
		d.fallbacks.node,
	)
	d.on("close", func(js.Value) { d.fallbacks.stop() })
	return iconButton("Share", "share", func() { p.enqueue(d.open) }).attr("aria-haspopup", "dialog")
}

func (d *shareDialog) open() error {
	result, err := d.p.call("shareURL")
	if err != nil {
		return err
	}
	link := result.String()
	d.link.Set("value", link)
	d.fallbacks.reset()
	d.writeSnippets()

	if files := localFiles(d.p.scene); len(files) > 0 {
		d.warning.setVisible(true)
		d.warningText.setText("This scene uses local files, which a link cannot carry: " + strings.Join(files, ", ") +
			". The scene file includes them.")
		d.status.setText("Nothing is uploaded.")
	} else {
		d.warning.setVisible(len(link) > maxSafeLinkLength)
		d.warningText.setText(fmt.Sprintf("This link has %d characters. ", len(link)) +
			"Some programs cut off a link of more than 2,000, so the file is safer.")
		d.status.setText("The link holds the whole scene, with all that was done in it. Nothing is uploaded.")
	}
	d.Call("showModal")
	return nil
}

func (d *shareDialog) writeSnippets() {
	site := window.Get("URL").New(".", document.Get("baseURI")).Get("href").String()
	alt := d.p.element.Call("getAttribute", "alt").String()
	element, iframe := embedSnippets(site, d.link.Get("value").String(), alt, d.fallbacks.saved)
	d.element.Set("value", element)
	d.iframe.Set("value", iframe)
}

// readOnlyText makes a text box that selects all its text when it gets the focus.
func readOnlyText() node {
	box := h("textarea", "").attr("readonly", "", "rows", 4, "spellcheck", false)
	return box.on("focus", func(js.Value) { box.Call("select") })
}

// copyRow gives a text box a heading, and a button that copies it.
func (d *shareDialog) copyRow(label string, box node) node {
	// Not a job: the browser allows the clipboard only soon after the click, and the queue may be long.
	copyButton := button("Copy", func() { go d.copy(label, box) }).attr("aria-label", "Copy "+label)
	return h("div", "copyable", h("h3", "", label), copyButton, box.attr("aria-label", label))
}

func (d *shareDialog) copy(label string, box node) {
	if clipboard := window.Get("navigator").Get("clipboard"); clipboard.Truthy() {
		if _, err := promise.Await(clipboard.Call("writeText", box.Get("value"))); err == nil {
			d.status.setText(label + " copied.")
			return
		}
	}
	box.Call("focus")
	d.status.setText("The browser refused the clipboard. The text is selected, for you to copy.")
}
