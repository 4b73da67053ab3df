package panel

import (
	"strconv"
	"syscall/js"
)

// levels are the sliders of the patch preset's one triangle. Other scenes hide them.
type levels struct {
	node
	p               *playground
	sliders, values [4]node
}

func newLevels(p *playground) *levels {
	l := &levels{p: p, node: group("Levels")}
	for i, label := range [...]string{"Edge u = 0", "Edge v = 0", "Edge w = 0", "Inner"} {
		l.sliders[i] = slider(label, 1, 64, 1)
		l.sliders[i].on("input", func(js.Value) { l.apply() })
		l.values[i] = h("span", "value", "1")
		l.add(h("label", "row", h("span", "", label), l.sliders[i], l.values[i]))
	}
	l.add(h("p", "note", "Each edge has a level of its own, so that neighbours can agree on it. The inner level fills the rest with rings."))
	l.show(false)
	p.watch(l.follow)
	return l
}

func (l *levels) apply() {
	var all [4]any
	for i, input := range l.sliders {
		all[i] = input.Get("valueAsNumber")
		l.values[i].text(input.Get("value").String())
	}
	patch := object{"tessellation": object{"fixed": object{"outer": all[:3], "inner": all[3]}}}
	if l.p.scene.View == "lit" {
		patch["view"] = "wireframe" // the triangle is flat, so light shows nothing of its division
	}
	l.p.latest("levels", func() error { return l.p.change("update", patch) })
}

// follow shows the scene's levels.
func (l *levels) follow() {
	l.show(l.p.scene.Preset == "patch")
	all := [4]int{1, 1, 1, 1}
	if fixed := l.p.scene.Tessellation.Fixed; fixed != nil {
		copy(all[:], fixed.Outer[:])
		all[3] = fixed.Inner
	}
	if l.p.waiting("levels") {
		return // the scene lags behind the sliders
	}
	for i, level := range all {
		l.sliders[i].slide(level)
		l.values[i].text(strconv.Itoa(level))
	}
}
