package panel

import "syscall/js"

// tab is a page of the drawer. It is built when first opened.
type tab struct {
	name, icon string
	// build returns the content, and a function that is called a few times a second while the tab
	// is open, to bring it up to date. That function may block; its error is shown to the visitor.
	build func(p *playground) (content node, refresh func() error)
}

var tabs = []tab{
	{"Settings", "settings", newSettings},
	{"Inspector", "inspector", newInspector},
	{"Tiles", "map", newTiles}, // last, since only streamed scenes have it
}

// drawer returns the side panel, and the button that opens it.
func (p *playground) drawer() (drawer, toggle node) {
	type page struct {
		button, content node
		refresh         func() error
	}
	pages, current := make([]page, len(tabs)), 0
	list := h("div", "tabs").attr("role", "tablist")
	body := h("div", "pages").attr("role", "tabpanel", "tabindex", 0)

	choose := func(i int) {
		current = i
		if pages[i].content.IsUndefined() {
			pages[i].content, pages[i].refresh = tabs[i].build(p)
			p.publish()
		}
		for j, other := range pages {
			other.button.attr("aria-selected", i == j, "tabindex", -1)
		}
		pages[i].button.attr("tabindex", 0)
		body.attr("aria-label", tabs[i].name).Call("replaceChildren", pages[i].content.Value)
		p.refresh = pages[i].refresh
	}
	for i, t := range tabs {
		pages[i].button = h("button", "button", icon(t.icon), t.name).attr("type", "button", "role", "tab").
			on("click", func(js.Value) { choose(i) })
		list.add(pages[i].button)
	}
	shown := len(tabs)
	p.watch(func() {
		if shown = len(tabs); !p.streamed() {
			shown--
		}
		pages[len(tabs)-1].button.show(p.streamed())
		if current >= shown {
			if current = 0; p.refresh != nil {
				choose(current)
			}
		}
	})
	list.on("keydown", func(e js.Value) {
		if way := map[string]int{"ArrowLeft": -1, "ArrowRight": 1}[e.Get("key").String()]; way != 0 {
			choose((current + way + shown) % shown)
			pages[current].button.Call("focus")
		}
	})

	open := func(open bool) {
		drawer.show(open)
		toggle.attr("aria-expanded", open)
		if open {
			choose(current)
			pages[current].button.Call("focus")
		} else {
			p.refresh = nil
			toggle.Call("focus")
		}
	}
	toggle = iconButton("Settings and inspector", "settings", func() { open(drawer.Get("hidden").Bool()) }).attr("aria-expanded", false)
	drawer = h("aside", "glass drawer", h("div", "heading", list, iconButton("Close the panel", "close", func() { open(false) })), body).
		attr("aria-label", "Settings and inspector", "hidden", "").
		on("keydown", func(e js.Value) {
			if e.Get("key").String() == "Escape" {
				open(false)
			}
		})
	return drawer, toggle
}

// newSettings makes the tab that holds every declared setting.
func newSettings(p *playground) (node, func() error) {
	page := h("div", "")
	for i, group := range groups() {
		section := h("details", "group", h("summary", "", group.label(), icon("chevron")))
		section.Set("open", i == 0 || group.key() == "snow")
		for _, s := range group.parts {
			section.add(p.control(s))
		}
		page.add(section)
	}
	reset := button("Reset all settings", func() {
		patch := object{}
		for _, group := range groups() {
			for _, s := range group.parts {
				patch[s.path[0]] = p.preset.Get(s.path[0])
			}
		}
		p.update(patch)
	})
	return page.add(h("div", "group", reset)), nil
}
