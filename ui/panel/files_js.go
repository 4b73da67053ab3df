package panel

import (
	"syscall/js"
	"time"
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
	picker := p.filePicker()
	badge, record := p.recorder()

	item("Save a picture", "picture", "PNG", func() { p.do(p.savePicture) })
	item("Record a clip", "clip", "WebM", record)
	item("Export the ground", "inspector", "GLB", func() { p.do(p.saveGround) })
	item("Save the scene", "save", "JSON", func() { p.do(p.saveScene) })
	item("Open files", "open", "Model, scene, PNG, MP3", func() { picker.Call("click") })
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
	file, err := channel(p.el, "save", object{})
	if err == nil {
		p.download(file, "json")
	}
	return err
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

func blob(mime string, parts ...any) js.Value {
	return window.Get("Blob").New(parts, object{"type": mime})
}

func (p *playground) download(blob js.Value, extension string) {
	url := window.Get("URL").Call("createObjectURL", blob)
	h("a", "").attr("href", url, "download", "firn-"+p.scene.Preset+"."+extension).Call("click")
	time.AfterFunc(downloadTime, func() { window.Get("URL").Call("revokeObjectURL", url) })
}
