package panel

import (
	"fmt"
	"syscall/js"
)

// counted are the counts of stats() that are shown.
var counted = []struct{ label, group, key string }{
	{"Meshlets culled", "meshlets", "culled"},
	{"Meshlets plain", "meshlets", "plain"},
	{"Meshlets tessellated", "meshlets", "tessellated"},
	{"Triangles plain", "triangles", "plain"},
	{"Triangles tessellated", "triangles", "tessellated"},
	{"Particles alive", "particles", "alive"},
	{"Particles dropped", "particles", "dropped"},
}

// counts shows what the last frame held.
type counts struct {
	node
	values      []node
	cpu, memory node
}

func newCounts() *counts {
	c := &counts{node: group("This frame")}
	line := func(label string) node {
		value := h("span", "")
		c.add(h("div", "figure", h("span", "", label), value))
		return value
	}
	for _, count := range counted {
		c.values = append(c.values, line(count.label))
	}
	c.cpu, c.memory = line("CPU time"), line("GPU memory")
	return c
}

func (c *counts) refresh(stats js.Value) {
	for i, count := range counted {
		c.values[i].text(thousands(stats.Get(count.group).Get(count.key).Int()))
	}
	c.cpu.text(milliseconds(stats.Get("cpuMs").Float()))
	c.memory.text(fmt.Sprintf("%.0f MiB", stats.Get("gpuBytes").Float()/(1<<20)))
}

func milliseconds(ms float64) string { return fmt.Sprintf("%.2f ms", ms) }

// times shows each category against its budget. A category opens to list its passes.
type times struct {
	node
	note node
	rows []struct{ all, total, meter, passes node }
}

func newTimes() *times {
	t := &times{node: group("GPU time"), note: h("p", "note")}
	for _, c := range categories {
		// The budget is the middle of the meter, so that an overrun has room to show.
		meter := h("meter", "").attr("max", 2*c.budget, "high", c.budget, "optimum", 0, "aria-hidden", true)
		total, passes := h("span", ""), h("div", "passes")
		all := h("details", "budget", h("summary", "figure", h("span", "", c.name), total, meter), passes)
		t.rows = append(t.rows, struct{ all, total, meter, passes node }{all, total, meter, passes})
		t.add(all)
	}
	t.add(t.note)
	return t
}

func (t *times) refresh(passes js.Value) {
	names := window.Get("Object").Call("keys", passes)
	timings := make([]timing, names.Length())
	for i := range timings {
		name := names.Index(i).String()
		timings[i] = timing{name, passes.Get(name).Float()}
	}
	for i, members := range byCategory(timings) {
		row, sum := t.rows[i], 0.0
		row.passes.Call("replaceChildren")
		for _, m := range members {
			sum += m.ms
			row.passes.add(h("div", "figure", h("span", "", m.pass), h("span", "", milliseconds(m.ms))))
		}
		row.total.text(fmt.Sprintf("%.2f of %g ms", sum, categories[i].budget))
		row.meter.Set("value", sum)
		row.all.show(len(timings) > 0)
	}
	if len(timings) == 0 {
		t.note.text("This browser does not time the GPU's passes.")
	} else {
		t.note.text("The budgets share out a frame at 60 Hz. Open a category to see its passes.")
	}
}
