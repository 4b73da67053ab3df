package panel

import (
	"fmt"
	"syscall/js"

	"firn/internal/geom"
	"firn/internal/terrain"
)

// arrowKeys give the direction in which each moves the map's cursor.
var arrowKeys = map[string]geom.Vec2{
	"ArrowLeft":  {-1, 0},
	"ArrowRight": {1, 0},
	"ArrowUp":    {0, -1},
	"ArrowDown":  {0, 1},
}

const (
	keyPressesAcross = 80 // of an arrow key, to cross the map
	shiftSpeedUp     = 8
)

// terrainMap is the dialog that shows a streamed terrain, and teleports the player to a place on it.
// Places are x and z in metres, with the origin at the map's centre.
type terrainMap struct {
	p       *playground
	dialog  node
	surface node // a button that holds the next three
	canvas  node
	player  node
	cursor  node
	readout node

	terrainID   string  // identifies the terrain that is on the canvas
	size        float32 // metres on a side
	cursorPlace geom.Vec2
}

// isStreamed reports whether the scene's ground is streamed terrain.
func (p *playground) isStreamed() bool {
	return p.scene.Ground.Model == "world" && p.scene.Ground.File == ""
}

// mapButton returns the button that opens the map. It shows only in a scene with streamed terrain.
func (p *playground) mapButton() node {
	m := newTerrainMap(p)
	open := iconButton("Map", "map", func() { p.enqueue(m.open) }).attr("aria-haspopup", "dialog")
	p.onScene(func() { open.setVisible(p.isStreamed()) })
	return open
}

func newTerrainMap(p *playground) *terrainMap {
	m := &terrainMap{
		p:       p,
		canvas:  h("canvas", ""),
		player:  h("i", "mark"),
		cursor:  h("i", "cursor"),
		readout: h("span", "").attr("role", "status"),
	}
	m.surface = buttonElement("chart", m.canvas, m.player, m.cursor)
	m.surface.attr("aria-label", "The land. Arrow keys choose a place, and Enter goes there")
	m.surface.on("pointermove", m.onPointer).on("keydown", m.onKey).on("click", m.onActivate)

	instructions := byPointer("Click to go there, or use the arrows and Enter.", "Tap to go there.")
	m.dialog = dialog("Map", "travel", m.surface, note(instructions, m.readout))
	p.onPoll(func() {
		if m.dialog.Get("open").Bool() {
			_, err := m.updatePlayer()
			p.showError(err)
		}
	})
	return m
}

func (m *terrainMap) open() error {
	if err := m.refresh(); err != nil {
		return err
	}
	m.dialog.Call("showModal")
	m.surface.Call("focus")
	return nil
}

// refresh draws the terrain if it has changed, and puts the cursor on the player.
func (m *terrainMap) refresh() error {
	id := fmt.Sprint(m.p.scene.Seed, stringify(m.p.sceneJS.Get("ground")), m.p.scene.Preset)
	if id != m.terrainID {
		overview, err := m.p.callInternal("landMap", object{})
		if err != nil || overview.IsNull() {
			return err
		}
		manifest := &terrain.Manifest{
			Tiles:   overview.Get("tiles").Int(),
			Heights: valuesOf[int32](overview.Get("heights")),
			Cover:   valuesOf[uint8](overview.Get("cover")),
			Growth:  valuesOf[uint8](overview.Get("growth")),
		}
		drawPixels(m.canvas, hillshadeImage(manifest), mapPixels)
		m.terrainID = id
		m.size = float32(manifest.Tiles * terrain.TileSide)
	}
	place, err := m.updatePlayer()
	m.moveCursor(place)
	return err
}

// updatePlayer moves the player's arrow, which points the way the camera looks, and returns its place.
func (m *terrainMap) updatePlayer() (geom.Vec2, error) {
	location, err := m.p.callInternal("whereabouts", object{})
	if err != nil {
		return geom.Vec2{}, err
	}
	place := geom.Vec2{float32(location.Get("x").Float()), float32(location.Get("z").Float())}
	m.position(m.player, place)

	// Heading 0 is +z, which is down the map, and headings turn the other way from CSS's rotations.
	rotation := 180 - location.Get("heading").Float()
	m.player.Get("style").Set("rotate", fmt.Sprintf("%.0fdeg", rotation))
	return place, nil
}

// position moves a marker to a place.
func (m *terrainMap) position(marker node, place geom.Vec2) {
	for axis, edge := range [...]string{"left", "top"} {
		marker.Get("style").Set(edge, fmt.Sprintf("%.2f%%", 50+100*place[axis]/m.size))
	}
}

// moveCursor puts the cursor on the nearest whole metre inside the map, and prefetches the tiles there.
func (m *terrainMap) moveCursor(place geom.Vec2) {
	for axis := range place {
		m.cursorPlace[axis] = geom.Floor(geom.Clamp(place[axis], -m.size/2, m.size/2) + 0.5)
	}
	m.position(m.cursor, m.cursorPlace)
	m.readout.setText(fmt.Sprintf("x %.0f m, z %.0f m", m.cursorPlace[0], m.cursorPlace[1]))
	m.callWithCursor("prefetch")
}

func (m *terrainMap) onPointer(e js.Value) {
	box := m.canvas.Call("getBoundingClientRect")
	u := (e.Get("clientX").Float() - box.Get("left").Float()) / box.Get("width").Float()
	v := (e.Get("clientY").Float() - box.Get("top").Float()) / box.Get("height").Float()
	m.moveCursor(geom.Vec2{float32(u - 0.5), float32(v - 0.5)}.Mul(m.size))
}

func (m *terrainMap) onKey(e js.Value) {
	direction, isArrow := arrowKeys[e.Get("key").String()]
	if !isArrow {
		return
	}
	e.Call("preventDefault")
	stride := m.size / keyPressesAcross
	if e.Get("shiftKey").Bool() {
		stride *= shiftSpeedUp
	}
	m.moveCursor(m.cursorPlace.Add(direction.Mul(stride)))
}

// onActivate teleports to the cursor, after a click or Enter.
func (m *terrainMap) onActivate(click js.Value) {
	if fromPointer(click) {
		m.onPointer(click) // a tap comes with no pointermove
	}
	m.dialog.Call("close")
	m.p.element.Call("focus")
	m.callWithCursor("jump")
}

func (m *terrainMap) callWithCursor(name string) {
	destination := object{"to": []any{m.cursorPlace[0], m.cursorPlace[1]}}
	m.p.enqueueLatest(name, func() error {
		_, err := m.p.callInternal(name, destination)
		return err
	})
}
