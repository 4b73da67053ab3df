package panel

import (
	"fmt"
	"syscall/js"
	"time"

	"firn/internal/scene"
)

// A download has long begun by then, and its memory can go.
const downloadTime = time.Minute

// fileMenu returns the menu, its button, and the badge that shows while a clip is recorded.
func (p *playground) fileMenu() (menu, opener, badge node) {
	menu = h("nav", "glass menu").attr("id", "files", "popover", "", "aria-label", "Files")
	item := func(label, name, format string, act func()) {
		menu.add(h("button", "button", icon(name), label, h("span", "note", format)).attr("type", "button").on("click", func(js.Value) {
			menu.Call("hidePopover")
			act()
		}))
	}
	picker := h("input", "").attr("type", "file", "accept", ".json,application/json", "hidden", "")
	picker.on("change", func(js.Value) {
		if file := picker.Get("files").Index(0); file.Truthy() {
			p.do(func() error { return p.openScene(file) })
		}
		picker.Set("value", "") // or the same file could not be chosen twice
	})
	badge, record := p.recorder()

	item("Save a picture", "picture", "PNG", func() { p.do(p.savePicture) })
	item("Record a clip", "clip", "WebM", record)
	item("Export the ground", "inspector", "GLB", func() { p.do(p.saveGround) })
	item("Save the scene", "save", "JSON", func() { p.do(p.saveScene) })
	item("Open a scene", "open", "JSON", func() { picker.Call("click") })
	menu.add(h("a", "button", icon("help"), "How it works").attr("href", "how.html"), picker)
	return menu, iconButton("Save and open", "save", func() {}).attr("popovertarget", "files", "aria-haspopup", true), badge
}

func (p *playground) savePicture() error {
	png, err := p.call("capture")
	if err == nil {
		p.download(png, "png")
	}
	return err
}

func (p *playground) saveScene() error {
	text := window.Get("JSON").Call("stringify", p.el.Get("scene"), nil, 2)
	p.download(blob("application/json", text, "\n"), "json")
	return nil
}

func (p *playground) saveGround() error {
	glb, err := groundGLB(p.el)
	if err != nil {
		return err
	}
	bytes := window.Get("Uint8Array").New(len(glb))
	js.CopyBytesToJS(bytes, glb)
	p.download(blob("model/gltf-binary", bytes), "glb")
	return nil
}

// openScene parses the file's bytes here, since only package scene knows the encodings it may be in.
func (p *playground) openScene(file js.Value) error {
	name := file.Get("name").String()
	if file.Get("size").Float() > scene.MaxBytes {
		return fmt.Errorf("%s is larger than a scene may be (%d MiB)", name, scene.MaxBytes>>20)
	}
	buffer, err := await(file.Call("arrayBuffer"))
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	text := make([]byte, buffer.Get("byteLength").Int())
	js.CopyBytesToGo(text, window.Get("Uint8Array").New(buffer))
	sc, warnings, err := scene.Parse(text)
	if err != nil {
		return fmt.Errorf("%s: %w", name, err)
	}
	if len(warnings) > 0 {
		p.say(name + ": " + warnings[0])
	}
	return p.change("load", plainScene(sc))
}

func blob(mime string, parts ...any) js.Value {
	return window.Get("Blob").New(parts, object{"type": mime})
}

func (p *playground) download(blob js.Value, extension string) {
	url := window.Get("URL").Call("createObjectURL", blob)
	h("a", "").attr("href", url, "download", "firn-"+p.scene.Preset+"."+extension).Call("click")
	time.AfterFunc(downloadTime, func() { window.Get("URL").Call("revokeObjectURL", url) })
}
