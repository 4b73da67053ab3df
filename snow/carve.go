package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/snowreplay"
	"firn/internal/stage"
)

const (
	// A moving mesh is drawn once for each sweepSpacing texels that it travels. Each draw is dilated by
	// a texel, so they overlap. maxSweepSteps bounds the cost of a jump.
	sweepSpacing  = 1.5
	maxSweepSteps = 32

	carveMargin = 2 // texels around a shape that its ragged edge may reach
)

// carver presses shapes and meshes into the carve map.
type carver struct {
	shapes      *batch // that wait to be pressed; a bin is a cell of FieldCell texels
	batches     batchBuffers
	ceilings    []tileCeiling
	postponed   []postponedStroke
	sweep       *pass.Uniform[abi.MeshSweep]
	carveShapes *pass.Pipeline
	carveMesh   *pass.Pipeline // nil until it is needed, since only actors from files carve with their meshes
}

func (f *Field) initCarver() {
	cells := int(f.params.Value.Size) / abi.FieldCell
	f.carver = carver{
		shapes:      newBatch(cells * cells),
		batches:     newBatchBuffers(f.set),
		ceilings:    make([]tileCeiling, ceilingCacheSide*ceilingCacheSide),
		sweep:       pass.NewUniform[abi.MeshSweep](f.set, "sweep"),
		carveShapes: f.ctx.Compute("field/carve.wgsl", "carve_shapes"),
	}
}

// Carve presses a tick's shapes into the snow. They wait in a batch until something reads the carve map.
func (f *Field) Carve(st *stage.Stage) {
	for i := range st.Carvers {
		c := &st.Carvers[i]
		f.addShape(c)
		if c.Shape == stage.Stroke && !f.withinReach(c) {
			f.postpone(c)
		}
	}
	// The archive must also make room for the heaps of actors that are disintegrating.
	for _, a := range st.Actors {
		if a.Dissolve.Amount > 0 {
			f.touch(a.Bounds.Grow(heapRange))
			f.heaped = f.heaped.Union(a.Bounds.Grow(heapRange))
		}
	}
	if f.heapChanges(st) {
		f.flushShapes() // cutting a heap and adding to it do not commute
	}
}

// addShape bins a shape into the cells that it may touch.
func (f *Field) addShape(c *stage.Carver) {
	p := &f.wanted
	f.shapes.begin(c, p.Fallen)
	if f.shapes.renew() {
		return
	}
	reach := c.Radius + carveMargin*p.Texel
	if c.Shape != stage.Stroke {
		reach += p.SnowDepth / abi.WallSlope // the run of its wall
	}
	bounds := boundsOf(c, reach)
	if !f.holds(bounds) {
		f.catchUp()
		f.shapes.begin(c, p.Fallen) // catching up may have carved postponed strokes
	}
	f.touch(bounds)

	// Part of a carver may be out of reach, or go with the batch before.
	whole := f.withinReach(c)
	for tile := range cellsNear(c, reach, abi.FieldTile*p.Texel, p.Center) {
		flushed := f.addToTile(c, tile)
		whole = whole && !flushed
	}
	if whole {
		f.shapes.remember()
	}
}

// addToTile bins the batch's current shape into those cells of a tile that it may touch. It reports
// whether the batch was full, and had to be dispatched.
func (f *Field) addToTile(c *stage.Carver, tile [2]int32) (flushed bool) {
	const side = abi.FieldTile / abi.FieldCell
	p := &f.wanted
	reach := float32(abi.FieldMetres) // it may cut a heap at any height
	if !f.hasHeap {
		reach = f.reachIn(tile, c)
	}
	for i := range int32(side * side) {
		cell := [2]int32{tile[0]*side + i%side, tile[1]*side + i/side}
		first := [2]int32{cell[0] * abi.FieldCell, cell[1] * abi.FieldCell}
		if !nearSquare(c, reach, f.texelCenter(first[0], first[1]).XZ(), (abi.FieldCell-1)*p.Texel) {
			continue
		}
		if f.shapes.full() {
			f.flushShapes()
			flushed = true
		}
		f.logTile([2]int32{tile[0] * abi.FieldTile, tile[1] * abi.FieldTile})
		bin := f.shapes.add(toroidalIndex(cell, p.Size/abi.FieldCell))
		bin.First = first
	}
	return flushed
}

// flushShapes presses the shapes that wait.
func (f *Field) flushShapes() {
	if f.shapes.empty() {
		return
	}
	f.saveLogged()
	f.writeFallen()
	f.shapes.pad(abi.CarveGroupBins)
	bins := f.shapes.upload(f.ctx, f.batches)
	f.ctx.Run(pass.Field, "carve", f.carveShapes, bins/abi.CarveGroupBins, 1)
	f.changed = true
}

// flush records all that waits in batches. Marks come last, since they read the carve map.
func (f *Field) flush() {
	f.flushShapes()
	if f.marks != nil {
		f.marks.flush()
	}
}

func init() {
	snowreplay.CompileMeshCarving = func(field any) { field.(*Field).compileMeshCarving() }
}

func (f *Field) compileMeshCarving() {
	if f.carveMesh == nil {
		f.carveMesh = f.topDownPipeline("field/carve_mesh.wgsl", "mesh_from_above", "press_mesh")
	}
}

// CarveMesh presses an actor's triangles into the snow, swept through the last tick. skinned holds
// its skinned vertices, and count is the number of indices.
func (f *Field) CarveMesh(a *stage.Actor, skinned *pass.Set, indices *gpu.Buffer, count int) {
	f.compileMeshCarving()
	swept := a.Bounds.Grow(a.Travel)
	f.beginPress(swept)
	steps := min(1+int(a.Travel/(sweepSpacing*f.params.Value.Texel)), maxSweepSteps)
	f.sweep.Value = abi.MeshSweep{Steps: float32(steps), Top: a.Bounds.Max[1]}
	f.sweep.Write()
	for rest := f.overlap(swept.Grow(carveMargin * f.wanted.Texel)); rest != (rect{}); {
		var band rect
		band, rest = f.splitBand(rest)
		r := f.beginTopDown("carve", band)
		r.Use(f.carveMesh, skinned)
		r.SetIndexBuffer(indices)
		r.DrawIndexed(count, steps, 0, 0)
		r.End()
	}
	f.changed = true
}

// beginPress prepares for a pass that presses the snow under a box at once, and not in a batch.
func (f *Field) beginPress(box geom.Box) {
	// The window clips such a pass, so it may lag only if the box is whole in both its places.
	margin := box.Grow(carveMargin * f.wanted.Texel)
	if tiles := f.tilesUnder(margin); !f.window().contains(tiles) || !windowOf(&f.wanted).contains(tiles) {
		f.catchUp()
	}
	f.logTiles(f.overlap(margin))
	f.saveLogged()
	f.writeFallen()
	f.touch(box)
}

// PressedAnywhere tells the field that a pass of the caller's has called press, in field/press.wgsl,
// on texels that only the GPU knows. The stage must have a herd, which keeps the whole carve map resident.
func (f *Field) PressedAnywhere() {
	f.dropCheckpoints()
	center := f.params.Value.Center.AtHeight(0)
	f.touch(geom.EmptyBox().Extend(center).Grow(abi.FieldMetres))
	f.changed = true
}
