// Package snow is deformable ground: a deformation field that records what pressed into it, and a
// compute tessellator that gives any mesh just enough triangles to show that. The method follows
// Surricchio, "Re-inventing the Wheel for Snow Rendering", GDC 2023.
//
// A tick moves the window ([Field.Follow]) and carves into it ([Field.Carve], [Field.CarveMesh],
// [Printer.Press]). Before a frame, [Field.Composite] turns what was carved into a displacement map
// and a tessellation density, which the [Tessellator] reads. Shapes and marks wait in batches until
// then, so the ticks between two frames share their passes.
//
// docs/snow.md and docs/tessellation.md describe the methods. The field's shaders are in wgsl/field.
package snow

import (
	"math"
	"math/bits"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

const (
	// maxRefillStep is the most that a tile fills between two of its composites, in metres: too little
	// to show as a step between rows of tiles.
	maxRefillStep = 0.002
	// maxUnshownFall is the most of a seek's snowfall, in metres, that is left to those composites. It is
	// the archive's error too.
	maxUnshownFall = 0.0005
	// fadeMarginTiles lie between the end of the displacement and the window's edge. The origin snaps to
	// a tile, which takes up to one, and the other keeps the blur from reading across the toroidal seam.
	fadeMarginTiles = 2
	// pyramidGroups have a thread for each tile that a herd makes dirty in a tick, within a small factor.
	pyramidGroups  = 16
	ticksPerMinute = 60 * stage.TickRate
)

// Field is the deformation field: a top-down, toroidally addressed window that follows the camera
// and holds the state of the snow within it. wgsl/field/window.wgsl describes its maps.
type Field struct {
	ctx    *pass.Context
	set    *pass.Resources
	ground *Tessellator
	marks  *Marks // or nil
	slump  *Slump // or nil
	params *pass.Uniform[abi.Field]
	wanted abi.Field // what params would be, if it did not lag during a seek

	fallen        float64 // metres of snow since the scene began
	lastFall      float64 // in the last tick
	unshownFall   float64 // during seeks, since the whole displacement map was last composited
	allDirty      bool    // every tile that holds anything is dirty
	seeking       bool    // more ticks follow before the next picture
	settlingTicks int     // counts down from the last tick in which sediment may have settled
	placed        bool    // the window has a position, and its ground map has been drawn
	hasHeap       bool    // a Heap is attached
	changed       bool    // some tile may be dirty

	carveMap       *sparseMap
	pageTable      *pass.Uniform[abi.PageTable]
	pageTableStale bool // the GPU has an older one

	dirtyTiles *gpu.Buffer
	probe      *gpu.Buffer

	composite      *pass.Pipeline
	buildPyramid   *pass.Pipeline
	dirtyDisplaced *pass.Pipeline

	topDown
	scroller
	carver
	archive
	journal
}

// NewField creates an untouched field of size texels a side over a tessellator's ground.
func NewField(ctx *pass.Kit, t *Tessellator, size int) *Field {
	set := ctx.Shared()
	tiles := size * size / (abi.FieldTile * abi.FieldTile)
	cells := size * size / (abi.FieldCell * abi.FieldCell)
	f := &Field{
		ctx:            ctx,
		set:            set,
		ground:         t,
		allDirty:       true,
		params:         pass.NewUniform[abi.Field](set, "field"),
		pageTable:      pass.NewUniform[abi.PageTable](set, "pageTable"),
		dirtyTiles:     pass.Array[uint32](set, "dirtyTiles", 1+tiles, 0), // a count, then the list
		probe:          pass.Array[geom.Vec2](set, "probe", 1, 0),
		composite:      ctx.Compute("field/composite.wgsl", "composite"),
		buildPyramid:   ctx.Compute("field/composite.wgsl", "build_density_pyramid"),
		dirtyDisplaced: ctx.Compute("field/scroll.wgsl", "dirty_displaced"),
	}
	pass.Array[uint32](set, "groundMap", size*size, 0)
	pass.Array[float32](set, "densityPyramid", cells*4/3, 0) // 1 + 1/4 + 1/16 + ... < 4/3
	pass.Array[uint32](set, "dirtyFlags", tiles, 0)
	set.Texture("displacementMap", pass.Image(size, size, "rgba16float", gpu.TextureStorageBinding))

	texel := abi.FieldMetres / float32(size)
	f.params.Value = abi.Field{
		Size:     int32(size),
		PageLog2: uint32(bits.TrailingZeros(uint(size / abi.FieldPages))),
		Texel:    texel,
		Blur:     blurWeights(texel),
		Reach:    abi.FieldMetres/2 - fadeMarginTiles*abi.FieldTile*texel,
		Floor:    geom.Floor(t.ground.Bounds.Min[1]) - 1,
	}
	f.wanted = f.params.Value
	pass.Array[float32](set, "compositeScratch", f.compositeGroups()*abi.CompositeScratch, 0)
	f.carveMap = newSparseMap(f, "carveMap", abi.CarveSlotShift)
	f.initTopDown()
	f.initScroller()
	f.initCarver()
	f.initArchive()
	f.initJournal()
	return f
}

// Release frees the field.
func (f *Field) Release() {
	f.resetArchive()
	f.carveMap.release()
	f.set.Release()
}

// Reset removes every track.
func (f *Field) Reset() {
	f.fallen = 0
	f.lastFall = 0
	f.allDirty = true
	f.postponed = nil
	f.shapes.reset()
	f.dropCheckpoints()
	f.resetArchive()
	f.carveMap.reset()
	if f.placed {
		f.invalidateRows(0, f.tilesOnSide())
	}
}

func (f *Field) tilesOnSide() int { return int(f.params.Value.Size) / abi.FieldTile }

// invalidateRows marks the displaced tiles in some rows of tiles as dirty.
func (f *Field) invalidateRows(firstRow, rows int) {
	f.strip.Value.First = [2]int32{0, int32(firstRow * abi.FieldTile)}
	f.strip.Write()
	f.ctx.Run(pass.Field, "composite", f.dirtyDisplaced, f.tilesOnSide()/abi.TileGroup, rows)
	f.changed = true
}

// Refill lets a tick's snowfall into the tracks. They fill so slowly that the composite is amortized,
// a few rows of tiles a tick. ticksUntilDraw is above 0 during a seek, which puts it all off to the end.
func (f *Field) Refill(st *stage.Stage, ticksUntilDraw int) {
	weather := &st.Settings.Weather
	f.lastFall = float64(weather.Snowfall*weather.Refill) / ticksPerMinute
	f.fallen += f.lastFall
	f.seeking = ticksUntilDraw > 0
	f.settlingTicks = max(f.settlingTicks-1, 0)

	side := f.tilesOnSide()
	switch {
	case f.seeking || !f.placed:
		f.unshownFall += f.lastFall
	case math.Abs(f.unshownFall) > maxUnshownFall:
		f.unshownFall = 0
		f.invalidateRows(0, side)
	case f.lastFall > 0:
		rows := refillRows(f.lastFall, side)
		f.invalidateRows(st.Tick*rows&(side-1), rows)
	}
}

// refillRows returns how many of side rows to composite in each tick, so that each has its turn before
// maxRefillStep has fallen. It is a power of two, and so divides the side.
func refillRows(fallPerTick float64, side int) int {
	needed := uint(fallPerTick * float64(side) / maxRefillStep)
	return min(1<<bits.Len(needed), side)
}

// Follow moves the window to the stage's focus and applies the stage's settings. During a seek the
// window lags, until something is carved that it does not hold.
func (f *Field) Follow(st *stage.Stage) {
	settings := &st.Settings.Snow
	p := &f.wanted
	p.Center = st.Focus
	p.Origin = f.originAround(st.Focus)
	p.SnowDepth = settings.Depth
	p.Rim = settings.Rim
	p.Lumpiness = float32(abi.Bool(settings.Material != "sand"))
	p.Fallen = uint32(f.fallen / abi.CarveUnit)
	p.LastFall = p.Fallen - uint32(max(f.fallen-f.lastFall, 0)/abi.CarveUnit)
	p.HasHeap = abi.Bool(f.hasHeap)

	// The herd and sediment write anywhere in the window, and postponed strokes wait for it to come.
	mayLag := f.seeking && f.placed && st.Herd == nil && !f.heapChanges(st) && len(f.postponed) == 0
	if !mayLag || !sameSnow(p, &f.params.Value) {
		f.catchUp()
	}
	if st.Herd != nil {
		f.carveMap.makeResident(f.window())
	}
	f.writePageTable()
}

// sameSnow reports whether a carver leaves the same track under both sets of parameters.
func sameSnow(a, b *abi.Field) bool {
	return a.SnowDepth == b.SnowDepth && a.Lumpiness == b.Lumpiness && a.HasHeap == b.HasHeap
}

// catchUp gives the GPU the window and the settings of the last call of Follow.
func (f *Field) catchUp() {
	f.writePageTable()
	before := f.params.Value
	p := &f.wanted
	if *p == before && f.placed {
		return
	}
	if p.Origin != before.Origin || !sameSnow(p, &before) {
		f.flush()
	}
	f.params.Value = *p
	f.params.Write()
	f.scroll(before.Origin)
	if p.Rim != before.Rim || p.SnowDepth != before.SnowDepth || p.HasHeap < before.HasHeap {
		f.invalidateRows(0, f.tilesOnSide())
	}
}

// writeFallen brings the GPU's count of fallen snow up to date, and leaves the window where it is.
func (f *Field) writeFallen() {
	p := &f.params.Value
	if p.Fallen != f.wanted.Fallen || p.LastFall != f.wanted.LastFall {
		p.Fallen = f.wanted.Fallen
		p.LastFall = f.wanted.LastFall
		f.params.Write()
	}
}

// compositeGroups is the number of tiles that are composited at once: more than a few walkers make dirty in a tick.
func (f *Field) compositeGroups() int { return f.tilesOnSide() }

// Composite brings the displacement map and the tessellation density up to date. Only the GPU knows
// which tiles are dirty, so a fixed number of workgroups share the list.
func (f *Field) Composite() {
	f.catchUp()
	f.flush()
	if f.allDirty {
		f.allDirty = false
		f.unshownFall = 0
	}
	if !f.changed {
		return
	}
	f.changed = false
	c := f.ctx.BeginCompute(pass.Field, "composite")
	c.Run(f.composite, f.compositeGroups(), 1)
	c.Run(f.buildPyramid, pyramidGroups, 1)
	c.End()
	f.ctx.Encoder.WriteBuffer(f.dirtyTiles, 0, gpu.Bytes([]uint32{0}))
}

// Displacement blocks, then returns how far the top layer of snow has moved up at a point.
func (f *Field) Displacement(at geom.Vec2) (float32, error) {
	probeHeight := f.ctx.Compute("field/probe.wgsl", "probe_height") // only now, since most scenes never ask
	if err := f.ctx.Wait(); err != nil {
		return 0, err
	}
	f.Composite()
	f.ctx.Encoder.WriteBuffer(f.probe, 0, gpu.Bytes(at[:]))
	c := f.ctx.BeginUntimed("probe")
	c.Run(probeHeight, 1, 1)
	c.End()
	height, err := pass.Read[float32](f.ctx, f.probe, 0, 1)
	return height[0], err
}
