package panel

import "syscall/js"

// stencilButton asks for an image to stamp with, opens it, and hands on the name that the scene knows it by.
func (p *playground) stencilButton(use func(name string)) node {
	picker := h("input", "").attr("type", "file", "accept", "image/png,image/jpeg,image/webp", "hidden", "")
	picker.on("change", func(js.Value) {
		files := window.Get("Array").Call("from", picker.Get("files"))
		picker.Set("value", "") // so that the same file can be chosen again
		if files.Length() == 0 {
			return
		}
		p.do(func() error {
			opened, err := p.call("open", files, object{"as": "image"})
			if err == nil {
				name := opened.Get("id").String()
				use(name)
				p.say("Stamping with " + name + ". Links and reloads do not keep the image.")
			}
			return err
		})
	})
	return h("div", "row", button("Image…", func() { picker.Call("click") }), picker)
}
