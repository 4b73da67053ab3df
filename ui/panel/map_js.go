package panel

import (
	"encoding/binary"
	"fmt"
	"syscall/js"

	"firn/internal/geom"
	"firn/internal/terrain"
)

// arrows are the way that each key moves the map's cursor.
var arrows = map[string]geom.Vec2{"ArrowLeft": {-1, 0}, "ArrowRight": {1, 0}, "ArrowUp": {0, -1}, "ArrowDown": {0, 1}}

// travelMap is the dialog that shows a streamed land, and jumps to a place on it.
type travelMap struct {
	p                                     *playground
	dialog, canvas, mark, cursor, readout node

	drawn  string    // names the land on the canvas
	metres float32   // on a side
	aim    geom.Vec2 // the cursor's place
}

func (p *playground) streamed() bool {
	return p.scene.Ground.Model == "world" && p.scene.Ground.File == ""
}

// mapButton returns the button that opens the map. It shows in streamed scenes only.
func (p *playground) mapButton() node {
	m := &travelMap{p: p, canvas: h("canvas", ""), mark: h("i", "mark"), cursor: h("i", "cursor")}
	m.readout = h("span", "").attr("role", "status")
	face := h("button", "chart", m.canvas, m.mark, m.cursor).
		attr("type", "button", "aria-label", "The land. Arrow keys choose a place, and Enter goes there").
		on("pointermove", m.point).on("keydown", m.nudge).
		on("click", func(e js.Value) {
			if e.Get("detail").Int() > 0 { // or else it came from a key
				m.point(e)
			}
			m.travel()
		})
	m.dialog = dialog("Map", "travel", face, h("p", "note", h("span", "", "Click to go there, or use the arrows and Enter."), m.readout))

	open := iconButton("Map", "map", func() {
		p.do(func() error {
			err := m.refresh()
			if err == nil {
				m.dialog.Call("showModal")
				face.Call("focus")
			}
			return err
		})
	}).attr("aria-haspopup", "dialog")
	p.watch(func() { open.show(p.streamed()) })
	p.tickers = append(p.tickers, func() {
		if m.dialog.Get("open").Bool() {
			_, err := m.locate()
			p.report(err)
		}
	})
	return open
}

func (m *travelMap) refresh() error {
	if name := fmt.Sprint(m.p.scene.Seed, stringify(m.p.state.Get("ground")), m.p.scene.Preset); name != m.drawn {
		land, err := channel(m.p.el, "landMap", object{})
		if err != nil || land.IsNull() {
			return err
		}
		manifest := manifestOf(land)
		paint(m.canvas, chart(manifest), chartSide)
		m.drawn, m.metres = name, float32(manifest.Tiles*terrain.TileSide)
	}
	at, err := m.locate()
	m.aimAt(at)
	return err
}

// locate moves the player's mark.
func (m *travelMap) locate() (geom.Vec2, error) {
	where, err := channel(m.p.el, "whereabouts", object{})
	if err != nil {
		return geom.Vec2{}, err
	}
	at := geom.Vec2{float32(where.Get("x").Float()), float32(where.Get("z").Float())}
	m.pin(m.mark, at)
	m.mark.Get("style").Set("rotate", fmt.Sprintf("%.0fdeg", 180-where.Get("heading").Float()))
	return at, nil
}

func (m *travelMap) pin(n node, at geom.Vec2) {
	for i, edge := range [...]string{"left", "top"} {
		n.Get("style").Set(edge, fmt.Sprintf("%.2f%%", 50+100*at[i]/m.metres))
	}
}

func (m *travelMap) point(e js.Value) {
	box := m.canvas.Call("getBoundingClientRect")
	along := func(client, edge, size string) float32 {
		return float32((e.Get(client).Float()-box.Get(edge).Float())/box.Get(size).Float() - 0.5)
	}
	m.aimAt(geom.Vec2{along("clientX", "left", "width"), along("clientY", "top", "height")}.Mul(m.metres))
}

func (m *travelMap) nudge(e js.Value) {
	if way, ok := arrows[e.Get("key").String()]; ok {
		e.Call("preventDefault")
		stride := m.metres / 80
		if e.Get("shiftKey").Bool() {
			stride *= 8
		}
		m.aimAt(m.aim.Add(way.Mul(stride)))
	}
}

// aimAt moves the cursor, and has the tiles under it fetched in case they are wanted.
func (m *travelMap) aimAt(at geom.Vec2) {
	for i := range at {
		m.aim[i] = geom.Floor(geom.Clamp(at[i], -m.metres/2, m.metres/2) + 0.5)
	}
	m.pin(m.cursor, m.aim)
	m.readout.text(fmt.Sprintf("x %.0f m, z %.0f m", m.aim[0], m.aim[1]))
	m.send("prefetch")
}

func (m *travelMap) travel() {
	m.dialog.Call("close")
	m.p.el.Call("focus")
	m.send("jump")
}

func (m *travelMap) send(call string) {
	place := object{"to": []any{m.aim[0], m.aim[1]}}
	m.p.latest(call, func() error {
		_, err := channel(m.p.el, call, place)
		return err
	})
}

func manifestOf(land js.Value) *terrain.Manifest {
	list := func(name string) []byte {
		data := make([]byte, land.Get(name).Length())
		js.CopyBytesToGo(data, land.Get(name))
		return data
	}
	m := &terrain.Manifest{Tiles: land.Get("tiles").Int(), Cover: list("cover"), Growth: list("growth")}
	for data := list("heights"); len(data) > 0; data = data[4:] {
		m.Heights = append(m.Heights, int32(binary.LittleEndian.Uint32(data)))
	}
	return m
}

// paint gives a canvas a square picture.
func paint(canvas node, rgba []byte, side int) {
	pixels := window.Get("Uint8ClampedArray").New(len(rgba))
	js.CopyBytesToJS(pixels, rgba)
	canvas.attr("width", side, "height", side).Call("getContext", "2d").Call("putImageData", window.Get("ImageData").New(pixels, side), 0, 0)
}
