package main

import (
	"syscall/js"
	"time"

	"firn/internal/model/wire"
	"firn/internal/promise"
	"firn/internal/scene"
	"firn/internal/terrain"
)

// minWarningInterval spaces out the warnings about failed tiles, which come by the hundred when the network fails.
const minWarningInterval = 5 * time.Second

// tileSource implements [terrain.Source] over web/land.js, which generates tiles or downloads them from a pack.
type tileSource struct {
	view   *view
	source js.Value

	warned      map[[2]int]bool // by the tile's x and z
	lastWarning time.Time
}

// openTerrain blocks until a streamed terrain's manifest has arrived.
func (v *view) openTerrain(ground scene.Ground, seed int) (terrain.Source, error) {
	spec := object{"pack": ground.Pack, "seed": seed, "tiles": ground.Tiles}
	source, err := promise.Await(v.page.Call("land", spec))
	return &tileSource{view: v, source: source, warned: map[[2]int]bool{}}, err
}

// Manifest implements [terrain.Source]. It can be called once, since it frees JavaScript's copy.
func (s *tileSource) Manifest() (*terrain.Manifest, error) {
	defer s.source.Delete("manifest")
	return decodeWire[terrain.Manifest](s.source.Get("manifest")), nil
}

// Read implements [terrain.Source].
func (s *tileSource) Read(x, z, level int, resident *terrain.Tile, done func(*terrain.Tile, error)) {
	read := object{"x": x, "z": z, "level": level, "from": terrain.CoarsestLOD}
	if resident != nil && s.source.Get("refines").Truthy() {
		// A pack stores each LOD as a refinement of the coarser one, so the decoder needs what is resident.
		var pieces []any
		for _, piece := range wire.Encode(resident) {
			pieces = append(pieces, typedArray("Uint8Array", piece))
		}
		read["from"] = resident.LOD
		read["have"] = pieces
	}

	var onSettled js.Func
	onSettled = js.FuncOf(func(_ js.Value, args []js.Value) any {
		onSettled.Release()
		result := args[0]
		if result.InstanceOf(js.Global().Get("ArrayBuffer")) {
			done(decodeWire[terrain.Tile](result), nil)
		} else {
			err := &scene.Error{Code: result.Get("code").String(), Message: result.Get("message").String()}
			s.warn([2]int{x, z}, err)
			done(nil, err)
		}
		s.view.engine.Invalidate() // a paused scene shows new tiles too
		s.view.requestFrame()
		return nil
	})
	s.source.Call("read", read).Call("then", onSettled, onSettled)
}

func (s *tileSource) warn(tile [2]int, err *scene.Error) {
	if s.warned[tile] || time.Since(s.lastWarning) < minWarningInterval {
		return
	}
	s.warned[tile] = true
	s.lastWarning = time.Now()
	s.view.page.Call("warn", err.Code, err.Message+". The ground there stays coarse until it can be read.")
}
