package panel

import (
	"syscall/js"

	"firn/internal/scene"
)

// gallery returns the button that names the preset and opens the choice of them.
func (p *playground) gallery() node {
	grid := h("div", "cards")
	d := dialog("Scenes", "gallery", grid)
	fill := func() {
		for _, name := range lookup[scene.Scene]("preset").choices() {
			card := h("button", "card",
				h("img", "").attr("alt", "", "width", 320, "height", 180, "src", "thumbnails/"+name+".jpg"),
				h("b", "", words(name)), h("span", "note", captions[name])).attr("type", "button", "data-preset", name)
			card.on("click", func(js.Value) {
				d.Call("close")
				p.el.Call("focus")
				p.do(func() error { return p.change("load", object{"preset": name, "quality": p.scene.Quality}) })
			})
			p.watch(func() { card.attr("aria-current", p.scene.Preset == name) })
			grid.add(card)
		}
		p.publish()
	}

	current := h("span", "preset")
	p.watch(func() { current.text(words(p.scene.Preset)) })
	return h("button", "button brand", icon("flake"), h("b", "", "Firn"), current, icon("chevron")).
		attr("type", "button", "title", "Choose a scene", "aria-haspopup", "dialog").
		on("click", func(js.Value) {
			if !grid.Call("hasChildNodes").Bool() { // the thumbnails are fetched no sooner
				fill()
			}
			d.Call("showModal")
		})
}

// presetScene returns a preset as it comes.
func presetScene(name string) (*scene.Scene, error) {
	sc, _, err := scene.Parse([]byte(`{"preset": "` + name + `"}`))
	return sc, err
}
