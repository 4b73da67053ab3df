package snow

import (
	"slices"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/geom"
	"firn/internal/pass"
	"firn/internal/stage"
)

const (
	atlasSlots    = abi.MarkAtlas * abi.MarkAtlas
	markInterval  = 3    // ticks between writes; a foot rests for many more, and a rolling body overlaps itself
	maxDragRadius = 0.8  // metres; a wider groove would use up the pages
	markMargin    = 0.02 // metres around a carver that its mark may reach
)

// Marks is a sparse virtual texture of what is too small for the field: treads, claws and drag lines.
// The host allocates its pages; see wgsl/field/marks.wgsl.
type Marks struct {
	ctx        *pass.Context
	set        *pass.Resources
	field      *Field
	pageBlocks int32 // blocks on a side of a page

	table       []abi.MarkEntry // the host's copy of the page table
	tableBuffer *gpu.Buffer
	owners      [][2]int32 // the world page in each slot of the atlas that is in use

	waiting       *batch     // a bin is a block of the atlas
	cleared       [][2]int32 // the first texels of the pages that wait to be cleared
	clearedBuffer *gpu.Buffer
	blockEpochs   []uint32 // the journal's epoch in which each block was last logged
	writeMarks    *pass.Pipeline
	clearPage     *pass.Pipeline
}

// NewMarks creates an empty atlas whose pages have this many texels a side, a multiple of 16.
func NewMarks(ctx *pass.Kit, pageSize int) *Marks {
	const tableSize = abi.MarkTable * abi.MarkTable
	set := ctx.Shared()
	atlasSize := pageSize * abi.MarkAtlas
	blocks := atlasSize * atlasSize / (abi.MarkBlock * abi.MarkBlock)
	set.Texture("marks", pass.Image(atlasSize, atlasSize, "rgba8snorm", gpu.TextureStorageBinding))
	return &Marks{
		ctx:           ctx,
		set:           set,
		pageBlocks:    int32(pageSize / abi.MarkBlock),
		table:         make([]abi.MarkEntry, tableSize),
		tableBuffer:   pass.Array[abi.MarkEntry](set, "markPages", tableSize, 0),
		owners:        make([][2]int32, 0, atlasSlots),
		waiting:       newBatch(blocks),
		blockEpochs:   make([]uint32, blocks),
		cleared:       make([][2]int32, 0, atlasSlots),
		clearedBuffer: pass.Array[[2]int32](set, "clearedPages", atlasSlots, 0),
		writeMarks:    ctx.Compute("field/marks_write.wgsl", "write_marks"),
		clearPage:     ctx.Compute("field/marks_write.wgsl", "clear_page"),
	}
}

// Release frees the atlas.
func (m *Marks) Release() {
	if m.field != nil {
		m.field.join(nil)
	}
	m.set.Release()
}

// Reset frees every page.
func (m *Marks) Reset() {
	clear(m.table)
	m.owners = m.owners[:0]
	m.cleared = m.cleared[:0]
	m.waiting.reset()
	m.ctx.Encoder.ClearBuffer(m.tableBuffer)
}

// Stamp writes the marks of a tick's carvers. Call it after they have carved the field. A scene's
// stamps are another thing: see [Printer]. The marks wait in a batch, as the field's shapes do.
func (m *Marks) Stamp(st *stage.Stage) {
	for i := range st.Carvers {
		if c := &st.Carvers[i]; leavesMark(c, st.Tick) {
			m.addCarver(c, st.Focus)
		}
	}
}

// leavesMark reports whether a carver's mark is written in a tick.
func leavesMark(c *stage.Carver, tick int) bool {
	axis := c.B.Sub(c.A)
	mostlyLevel := axis.XZ().Len() > 2*geom.Abs(axis[1])
	dragged := c.Radius < maxDragRadius && mostlyLevel
	if c.Shape == stage.Stroke {
		return dragged // a stroke lasts one tick, and cannot wait
	}
	isSole := c.Shape >= stage.Boot
	return tick%markInterval == 0 && (isSole || dragged)
}

// addCarver bins a carver into the blocks that it may touch.
func (m *Marks) addCarver(c *stage.Carver, focus geom.Vec2) {
	m.waiting.begin(c, m.field.wanted.Fallen)
	if m.waiting.renew() {
		return
	}
	blockSide := abi.MarkPage / float32(m.pageBlocks)
	whole := m.field.withinReach(c)
	for block := range cellsNear(c, c.Radius+markMargin, blockSide, focus) {
		corner := cellCorner(block, blockSide)
		tile := m.field.tileOf(corner.Add(geom.Vec2{blockSide / 2, blockSide / 2}))
		if !nearSquare(c, m.field.reachIn(tile, c), corner, blockSide) {
			continue
		}
		if m.waiting.full() {
			m.field.flush()
			whole = false
		}
		page := [2]int32{floorDivide(block[0], m.pageBlocks), floorDivide(block[1], m.pageBlocks)}
		texel := m.slotOrigin(m.slotFor(page, focus))
		for axis := range texel {
			texel[axis] += (block[axis] - page[axis]*m.pageBlocks) * abi.MarkBlock
		}
		m.logBlock(texel)
		bin := m.waiting.add(m.blockIndex(texel))
		bin.First = texel
		bin.Corner = corner
	}
	if whole {
		m.waiting.remember()
	}
}

// logBlock must be called before a block of the atlas changes.
func (m *Marks) logBlock(first [2]int32) {
	if last := &m.blockEpochs[m.blockIndex(first)]; *last != m.field.epoch {
		*last = m.field.epoch
		m.field.logBlock(abi.JournalMarks, first)
	}
}

// blockIndex numbers the block of the atlas that starts at a texel.
func (m *Marks) blockIndex(texel [2]int32) int {
	return int(texel[1]/abi.MarkBlock*m.pageBlocks*abi.MarkAtlas + texel[0]/abi.MarkBlock)
}

// floorDivide rounds down, where Go's division rounds toward zero.
func floorDivide(a, b int32) int32 { return (a - (a%b+b)%b) / b }

// slotOrigin returns the first texel of a slot of the atlas.
func (m *Marks) slotOrigin(slot int) [2]int32 {
	pageSize := m.pageBlocks * abi.MarkBlock
	return [2]int32{int32(slot%abi.MarkAtlas) * pageSize, int32(slot/abi.MarkAtlas) * pageSize}
}

// slotFor returns a page's slot in the atlas. A page that has none is given one, cleared.
func (m *Marks) slotFor(page [2]int32, focus geom.Vec2) int {
	if entry := m.table[toroidalIndex(page, abi.MarkTable)]; entry.Slot != 0 && entry.Owner == page {
		return int(entry.Slot) - 1
	}
	slot := len(m.owners)
	evicts := slot == atlasSlots
	if !evicts {
		m.owners = append(m.owners, page)
	} else {
		slot = m.evictFurthest(focus)
		m.owners[slot] = page
	}
	m.setEntry(page, uint32(slot+1))
	m.clearSlot(slot, evicts)
	return slot
}

// clearSlot has a slot cleared before the batch is written. If it held another page, that goes to the
// journal, and the marks that wait for it are dropped.
func (m *Marks) clearSlot(slot int, evicts bool) {
	origin := m.slotOrigin(slot)
	for i := range m.pageBlocks * m.pageBlocks {
		texel := [2]int32{origin[0] + i%m.pageBlocks*abi.MarkBlock, origin[1] + i/m.pageBlocks*abi.MarkBlock}
		if evicts {
			m.logBlock(texel)
			m.waiting.drop(m.blockIndex(texel))
		} else {
			m.blockEpochs[m.blockIndex(texel)] = m.field.epoch // no checkpoint has anything there
		}
	}
	if !slices.Contains(m.cleared, origin) {
		m.cleared = append(m.cleared, origin)
	}
}

// evictFurthest unmaps the page that is furthest from the focus, and returns its slot.
func (m *Marks) evictFurthest(focus geom.Vec2) (slot int) {
	furthest := float32(-1) // squared
	for i := range m.owners {
		// In scalars, since Go copies arrays through memory, and a fast traveller evicts in every tick.
		x := float32(m.owners[i][0])*abi.MarkPage - focus[0]
		z := float32(m.owners[i][1])*abi.MarkPage - focus[1]
		if squared := x*x + z*z; squared > furthest {
			slot = i
			furthest = squared
		}
	}
	// A page a whole table away may have taken over its entry already.
	if page := m.owners[slot]; m.table[toroidalIndex(page, abi.MarkTable)].Slot == uint32(slot+1) {
		m.setEntry(page, 0)
	}
	return slot
}

// setEntry writes a page's entry to both copies of the table. Here slots count from 1, and 0 is none.
func (m *Marks) setEntry(page [2]int32, slot uint32) {
	i := toroidalIndex(page, abi.MarkTable)
	m.table[i] = abi.MarkEntry{Owner: page, Slot: slot}
	m.ctx.Encoder.WriteBuffer(m.tableBuffer, i*pass.SizeOf[abi.MarkEntry](), gpu.Bytes(m.table[i:i+1]))
}

// markPage is what a checkpoint keeps of a slot of the atlas.
type markPage struct {
	owner  [2]int32
	mapped bool // a page a whole table away has not taken over its entry
}

func (m *Marks) appendPages(pages []markPage) []markPage {
	for slot, owner := range m.owners {
		mapped := m.table[toroidalIndex(owner, abi.MarkTable)].Slot == uint32(slot+1)
		pages = append(pages, markPage{owner, mapped})
	}
	return pages
}

func (m *Marks) restorePages(pages []markPage) {
	m.Reset()
	for slot, page := range pages {
		m.owners = append(m.owners, page.owner)
		if page.mapped {
			m.table[toroidalIndex(page.owner, abi.MarkTable)] = abi.MarkEntry{Owner: page.owner, Slot: uint32(slot + 1)}
		}
	}
	m.ctx.Encoder.WriteBuffer(m.tableBuffer, 0, gpu.Bytes(m.table))
}

// flush clears the new pages, and writes the marks that wait.
func (m *Marks) flush() {
	if m.waiting.empty() {
		return
	}
	m.field.saveLogged()
	m.field.writeFallen()
	m.ctx.Encoder.WriteBuffer(m.clearedBuffer, 0, gpu.Bytes(m.cleared))
	bins := m.waiting.upload(m.ctx, m.field.batches)
	c := m.ctx.BeginCompute(pass.Field, "marks")
	if len(m.cleared) > 0 {
		c.Run(m.clearPage, len(m.cleared), int(m.pageBlocks))
	}
	c.Run(m.writeMarks, bins, 1)
	c.End()
	m.cleared = m.cleared[:0]
}
