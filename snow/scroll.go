package snow

import (
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
)

// scroller does the toroidal update: it initializes the strips that enter the window as it moves.
type scroller struct {
	strip       *pass.Uniform[abi.Strip]
	clearStrip  *pass.Pipeline
	clearGround *pass.Pipeline
	drawGround  *pass.Pipeline
}

// rect is a rectangle of texels in world coordinates, along x and z. It excludes its high edges.
type rect struct{ low, high [2]int32 }

func (r rect) size() (width, height int) {
	return int(r.high[0] - r.low[0]), int(r.high[1] - r.low[1])
}

func (r rect) contains(other rect) bool {
	return other.low[0] >= r.low[0] && other.low[1] >= r.low[1] && other.high[0] <= r.high[0] && other.high[1] <= r.high[1]
}

// intersect returns the texels that are in both rectangles, or the zero rect.
func (r rect) intersect(other rect) rect {
	for axis := range 2 {
		r.low[axis] = max(r.low[axis], other.low[axis])
		r.high[axis] = min(r.high[axis], other.high[axis])
		if r.low[axis] >= r.high[axis] {
			return rect{}
		}
	}
	return r
}

func (f *Field) initScroller() {
	f.scroller = scroller{
		strip:      pass.NewUniform[abi.Strip](f.set, "strip"),
		clearStrip: f.ctx.Compute("field/scroll.wgsl", "clear_strip"),
		drawGround: f.topDownPipeline("field/groundmap.wgsl", "ground_from_above", "keep_highest"),
	}
	if f.ground.ground.Quadtree != nil { // only a streamed ground changes under the field
		f.clearGround = f.ctx.Compute("field/scroll.wgsl", "clear_ground_map")
	}
}

func (f *Field) texelAt(metres float32) int32 {
	return int32(geom.Floor(metres / f.params.Value.Texel))
}

// tileOf returns the coordinates of the tile under a point.
func (f *Field) tileOf(at geom.Vec2) [2]int32 {
	return [2]int32{tileStart(f.texelAt(at[0])) / abi.FieldTile, tileStart(f.texelAt(at[1])) / abi.FieldTile}
}

// tileStart rounds a texel's coordinate down to that of its tile.
func tileStart(texel int32) int32 { return texel &^ (abi.FieldTile - 1) }

// originAround returns the origin of a window centred on a point. It is snapped, so that the window
// moves by whole tiles.
func (f *Field) originAround(focus geom.Vec2) (origin [2]int32) {
	for axis, metres := range focus {
		origin[axis] = tileStart(f.texelAt(metres) - f.params.Value.Size/2)
	}
	return origin
}

// window returns the texels that the GPU's maps hold.
func (f *Field) window() rect { return windowOf(&f.params.Value) }

func windowOf(p *abi.Field) rect {
	return rect{low: p.Origin, high: [2]int32{p.Origin[0] + p.Size, p.Origin[1] + p.Size}}
}

// tilesUnder returns the whole tiles that a box touches.
func (f *Field) tilesUnder(box geom.Box) (r rect) {
	for axis := range 2 { // x and z
		r.low[axis] = tileStart(f.texelAt(box.Min[2*axis]))
		r.high[axis] = tileStart(f.texelAt(box.Max[2*axis])) + abi.FieldTile
	}
	return r
}

// holds reports whether the GPU's maps have all of a box that the window would, if it did not lag.
func (f *Field) holds(box geom.Box) bool {
	if f.wanted.Origin == f.params.Value.Origin {
		return true
	}
	needed := f.tilesUnder(box.Grow(f.wanted.Texel)).intersect(windowOf(&f.wanted))
	return needed == rect{} || f.window().contains(needed)
}

// scroll replaces what has left the window since its last origin with what has entered.
func (f *Field) scroll(lastOrigin [2]int32) {
	if f.placed && lastOrigin == f.params.Value.Origin {
		return
	}
	f.storeLeaving(lastOrigin)
	f.initEntering(lastOrigin)
	f.restoreEntering()
	f.carvePostponed()
}

// initEntering initializes what has entered: a strip for each axis, or after a jump the whole window.
func (f *Field) initEntering(lastOrigin [2]int32) {
	window := f.window()
	moved := [2]int32{window.low[0] - lastOrigin[0], window.low[1] - lastOrigin[1]}
	jumped := max(moved[0], -moved[0], moved[1], -moved[1]) >= f.params.Value.Size
	if !f.placed { // new buffers are clear already
		f.placed = true
		f.mapGround(window)
		return
	}
	if jumped {
		f.initStrip(window)
		return
	}
	for axis, texels := range moved {
		if texels == 0 {
			continue
		}
		strip := window
		if texels > 0 {
			strip.low[axis] = strip.high[axis] - texels
		} else {
			strip.high[axis] = strip.low[axis] - texels
		}
		f.initStrip(strip)
	}
}

// initStrip clears a strip and draws the ground map there.
func (f *Field) initStrip(strip rect) {
	width, height := strip.size()
	f.strip.Value.First = strip.low
	f.strip.Write()
	f.ctx.Run(pass.Field, "scroll", f.clearStrip, width/abi.FieldTile, height/abi.FieldTile)
	f.changed = true
	f.mapGround(strip)
}

// mapGround draws the base mesh into a strip of the ground map that has been cleared.
func (f *Field) mapGround(strip rect) {
	for rest := strip; rest != (rect{}); {
		var band rect
		band, rest = f.splitBand(rest)
		f.mapGroundBand(band)
	}
}

func (f *Field) mapGroundBand(band rect) {
	p := &f.params.Value
	r := f.beginTopDown("scroll", band)
	r.Use(f.drawGround)
	r.SetIndexBuffer(f.ground.core.BaseIndices)

	// Meshlets are culled against the band, and each run of consecutive ones is a single draw.
	low := cellCorner(band.low, p.Texel)
	high := cellCorner(band.high, p.Texel)
	var first, count int // of the triangles in the run
	for i := range f.ground.meshlets {
		m := &f.ground.meshlets[i]
		if m.Count == 0 || circleMisses(m.Center.XZ(), m.Radius, low, high) {
			continue
		}
		if count > 0 && int(m.First) != first+count {
			r.DrawIndexed(3*count, 1, 3*first, 0)
			count = 0
		}
		if count == 0 {
			first = int(m.First)
		}
		count += int(m.Count)
	}
	r.DrawIndexed(3*count, 1, 3*first, 0)
	r.End()
}

// circleMisses reports whether the square around a circle lies wholly outside a rectangle.
func circleMisses(center geom.Vec2, radius float32, low, high geom.Vec2) bool {
	missesX := center[0]+radius < low[0] || center[0]-radius > high[0]
	missesZ := center[1]+radius < low[1] || center[1]-radius > high[1]
	return missesX || missesZ
}
