package panel

import (
	"syscall/js"
	"time"

	"firn/internal/geom"
)

// blobLifetime is how long a download's memory is kept. The browser does not say when it has finished reading it.
const blobLifetime = time.Minute

// fileMenu returns the menu for saving and opening, and the button that opens it.
func (p *playground) fileMenu(recorder *clipRecorder) (menu, menuButton node) {
	menu = h("nav", "glass menu").attr("id", "files", "popover", "", "aria-label", "Files")
	addItem := func(label, iconName, formats string, action func()) {
		item := buttonElement("button", icon(iconName), label, h("span", "note", formats))
		menu.add(item.onClick(func() {
			menu.Call("hidePopover")
			action()
		}))
	}
	picker := p.filePicker()
	video, _ := supportedVideoFormat() // if there is none, the item says so when it is used

	addItem("Save a picture", "picture", "PNG", func() { p.enqueue(p.savePicture) })
	addItem("Record a clip", "clip", video.name, func() { p.enqueue(recorder.start) })
	addItem("Export the ground", "inspector", "GLB", func() { p.enqueue(p.exportGround) })
	addItem("Save the scene", "save", "JSON", func() { p.enqueue(p.saveScene) })
	addItem("Open files", "open", "Model, scene, PNG, MP3", func() { picker.Call("click") })
	menu.add(h("a", "button", icon("help"), "How it works").attr("href", "how.html"), picker)

	menuButton = iconButton("Save and open", "save", func() {}) // the browser opens a popover by itself
	return menu, menuButton.attr("popovertarget", "files", "aria-haspopup", true)
}

func (p *playground) savePicture() error {
	png, err := p.call("capture")
	if err != nil {
		return err
	}
	p.download(png, "png")
	return nil
}

func (p *playground) saveScene() error {
	file, err := p.callInternal("save", object{})
	if err != nil {
		return err
	}
	p.download(file, "json")
	return nil
}

// exportGround downloads all of the tessellated and displaced ground, whether in view or not.
func (p *playground) exportGround() error {
	mesh, err := p.callInternal("wholeGround", object{})
	if err != nil {
		return err
	}
	glb, err := encodeGLB(valuesOf[geom.Vec3](mesh.Get("positions")), valuesOf[uint32](mesh.Get("indices")))
	if err != nil {
		return err
	}
	bytes := window.Get("Uint8Array").New(len(glb))
	js.CopyBytesToJS(bytes, glb)
	p.download(window.Get("Blob").New([]any{bytes}, object{"type": "model/gltf-binary"}), "glb")
	return nil
}

// download saves a Blob as a file that is named after the preset, and returns that name.
func (p *playground) download(blob js.Value, extension string) (name string) {
	name = "firn-" + p.scene.Preset + "." + extension
	url := window.Get("URL").Call("createObjectURL", blob)
	h("a", "").attr("href", url, "download", name).Call("click")
	time.AfterFunc(blobLifetime, func() { window.Get("URL").Call("revokeObjectURL", url) })
	return name
}
