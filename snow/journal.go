package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/stage"
)

const (
	journalFile = "field/journal.wgsl"
	// texelsPerSlot sizes the journal by the field: 4 MiB for 2,048 texels a side, and 1 MiB for 1,024.
	// Either holds about the same time, since blocks grow with texels.
	texelsPerSlot = 1024
)

// journal is the undo log behind the field's checkpoints; see wgsl/field/journal.wgsl. The host knows
// which blocks a carver may change, so nothing is read back.
type journal struct {
	checkpoints [stage.CheckpointSlots]checkpoint

	entries []journalEntry     // a ring, by slot
	logged  int                // entries so far, of which the ring has the last
	unsaved []abi.JournalBlock // the newest entries, whose blocks are yet to be copied

	// An epoch is the time from one checkpoint to the next. A block is logged once in each.
	epoch      uint32
	tileEpochs []tileEpoch // by toroidal index

	blockBuffer *gpu.Buffer
	saveBlocks  *pass.Pipeline
}

type journalEntry struct {
	block  abi.JournalBlock
	origin [2]int32 // of a window that holds it, if it is a tile
}

// tileEpoch is the last epoch in which a tile was logged.
type tileEpoch struct {
	first [2]int32
	epoch uint32
}

func (f *Field) initJournal() {
	size := int(f.params.Value.Size)
	slots := size * size / texelsPerSlot
	pass.Array[uint32](f.set, "journalWords", slots*abi.JournalWords, 0)
	f.journal = journal{
		entries:     make([]journalEntry, slots),
		unsaved:     make([]abi.JournalBlock, 0, slots),
		tileEpochs:  make([]tileEpoch, f.tilesOnSide()*f.tilesOnSide()),
		blockBuffer: pass.Array[abi.JournalBlock](f.set, "journalBlocks", slots, 0),
		saveBlocks:  f.ctx.Compute(journalFile, "save_blocks"),
	}
}

// logTiles must be called before some whole tiles of the window change.
func (f *Field) logTiles(tiles rect) {
	for z := tiles.low[1]; z < tiles.high[1]; z += abi.FieldTile {
		for x := tiles.low[0]; x < tiles.high[0]; x += abi.FieldTile {
			f.logTile([2]int32{x, z})
		}
	}
}

// logTile must be called before a tile changes. It also makes the tile resident in the carve map.
func (f *Field) logTile(first [2]int32) {
	f.carveMap.makeResident(tileAt(first))
	tile := [2]int32{first[0] / abi.FieldTile, first[1] / abi.FieldTile}
	last := &f.tileEpochs[toroidalIndex(tile, f.params.Value.Size/abi.FieldTile)]
	now := tileEpoch{first: first, epoch: f.epoch}
	if *last == now {
		return
	}
	*last = now
	f.logBlock(abi.JournalCarve, first)
	if f.hasHeap {
		f.logBlock(abi.JournalHeap, first)
	}
}

// logBlock gives a block the next slot, and drops the checkpoints that needed what the slot held.
func (f *Field) logBlock(source uint32, first [2]int32) {
	needed := false
	for i := range f.checkpoints {
		c := &f.checkpoints[i]
		c.valid = c.valid && f.logged-c.logged < len(f.entries)
		needed = needed || c.valid
	}
	if !needed {
		return
	}
	block := abi.JournalBlock{First: first, Source: source, Slot: uint32(f.logged % len(f.entries))}
	f.entries[block.Slot] = journalEntry{block: block, origin: f.params.Value.Origin}
	f.unsaved = append(f.unsaved, block)
	f.logged++
}

// saveLogged copies the blocks that have been logged. It must precede the passes that change them.
func (f *Field) saveLogged() {
	f.writePageTable()
	f.runOnBlocks(f.saveBlocks, f.unsaved)
	f.unsaved = f.unsaved[:0]
}

func (f *Field) runOnBlocks(pipeline *pass.Pipeline, blocks []abi.JournalBlock) {
	if len(blocks) > 0 {
		f.ctx.Encoder.WriteBuffer(f.blockBuffer, 0, gpu.Bytes(blocks))
		f.ctx.Run(pass.Field, "carve", pipeline, len(blocks), 1)
	}
}

// entriesSince returns the oldest copy of each block that was logged after a checkpoint.
func (f *Field) entriesSince(c *checkpoint) (oldest []journalEntry) {
	seen := map[abi.JournalBlock]bool{}
	for i := c.logged; i < f.logged; i++ {
		entry := f.entries[i%len(f.entries)]
		key := abi.JournalBlock{First: entry.block.First, Source: entry.block.Source}
		if !seen[key] {
			seen[key] = true
			oldest = append(oldest, entry)
		}
	}
	return oldest
}
