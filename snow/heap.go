package snow

import (
	"slices"

	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/sediment"
	"firn/internal/stage"
)

// heapRange is how far from an actor its sediment is taken to settle, in metres.
const heapRange = 5

// Heap is the heap map: a height field of the matter that disintegration leaves on a field. It raises
// and stains the surface, and is carved with it.
type Heap struct {
	set     *pass.Resources
	field   *Field
	heapMap *sparseMap
	params  *pass.Uniform[abi.Reclaim]
	reclaim *pass.Pipeline
}

// NewHeap gives a field a heap map.
func NewHeap(ctx *pass.Kit, field *Field) *Heap {
	set := ctx.Shared()
	field.hasHeap = true
	field.dropHeapCheckpoints()
	return &Heap{
		set:     set,
		field:   field,
		heapMap: newSparseMap(field, "heapMap", abi.HeapSlotShift),
		params:  pass.NewUniform[abi.Reclaim](set, "reclaim"),
		reclaim: ctx.Compute("field/reclaim.wgsl", "reclaim_heap"),
	}
}

// Release frees the map.
func (h *Heap) Release() {
	h.field.hasHeap = false
	h.heapMap.release()
	h.set.Release()
}

// Reset clears the map.
func (h *Heap) Reset() { h.heapMap.reset() }

func init() {
	sediment.Reserve = func(heap any, box geom.Box) { heap.(*Heap).reserve(box) }
}

// reserve makes the map resident under a box, as far as the window holds it.
func (h *Heap) reserve(box geom.Box) {
	f := h.field
	// The box may be too large for its texels to be counted in 32 bits.
	center := f.params.Value.Center
	for axis, metres := range center {
		box.Min[2*axis] = max(box.Min[2*axis], metres-abi.FieldMetres)
		box.Max[2*axis] = min(box.Max[2*axis], metres+abi.FieldMetres)
	}
	h.heapMap.makeResident(f.overlap(box))
	f.writePageTable()
}

// Touch says that sediment may have settled, so that the next composite runs.
func (h *Heap) Touch() {
	h.field.changed = true
	h.field.settlingTicks = 2 // this tick and the next
	h.field.dropHeapCheckpoints()
}

// dropHeapCheckpoints drops the checkpoints that have a heap map. Only the GPU knows where sediment lands,
// so the journal cannot undo that.
func (f *Field) dropHeapCheckpoints() {
	f.dropCheckpointsIf(func(c *checkpoint) bool { return c.hasHeap })
}

// heapChanges reports whether heaps may grow or shrink in a tick.
func (f *Field) heapChanges(st *stage.Stage) bool {
	dissolving := func(a *stage.Actor) bool { return a.Dissolve.Look != nil }
	return f.hasHeap && (f.settlingTicks > 0 || slices.ContainsFunc(st.Actors, dissolving))
}

// Reclaim scales the heaps around a box by kept, from 0 to 1, for an actor that is assembling.
func (h *Heap) Reclaim(around geom.Box, kept float32) {
	f := h.field
	f.catchUp()
	f.flushShapes()
	box := around.Grow(heapRange)
	window := f.window()
	var tiles [2]int
	for axis := range tiles {
		first := tileStart(max(f.texelAt(box.Min.XZ()[axis]), window.low[axis]))
		last := min(f.texelAt(box.Max.XZ()[axis]), window.high[axis])
		h.params.Value.First[axis] = first
		tiles[axis] = pass.Groups(int(max(last-first, 0)), abi.FieldTile)
	}
	if tiles[0] == 0 || tiles[1] == 0 {
		return
	}
	h.params.Value.Kept = kept
	h.params.Write()
	f.ctx.Run(pass.Field, "carve", h.reclaim, tiles[0], tiles[1])
	h.Touch()
}
