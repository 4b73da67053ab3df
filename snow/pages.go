package snow

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
)

const (
	fieldPages = abi.FieldPages * abi.FieldPages
	// A map's buffer grows by a sixteenth of the window. Growing allocates in the middle of play, so it
	// starts with an eighth, which holds the trails of a few walkers.
	pageGrowth = fieldPages / 16
	leastPages = fieldPages / 8
	slotMask   = 0xffff
)

// sparseMap is the carve map or the heap map; see wgsl/field/pages.wgsl. A page is a square of the window's
// storage, not of the world, and stays resident until a reset. So a tile that comes back from the archive
// or the journal finds its page still there.
type sparseMap struct {
	field     *Field
	name      string
	slotShift uint32 // where its slots are in the page table's entries

	set      *pass.Resources
	buffer   *gpu.Buffer
	capacity int // in pages, without the one of zeros
	resident int
}

func newSparseMap(f *Field, name string, slotShift uint32) *sparseMap {
	m := &sparseMap{field: f, name: name, slotShift: slotShift}
	m.allocate(leastPages)
	return m
}

func (m *sparseMap) allocate(pages int) {
	pageTexels := 1 << (2 * m.field.params.Value.PageLog2)
	m.set = m.field.ctx.Shared()
	m.buffer = pass.Array[uint32](m.set, m.name, (1+pages)*pageTexels, 0)
	m.capacity = pages
}

// release frees the buffer.
func (m *sparseMap) release() {
	m.evictAll()
	m.set.Release()
}

// reset clears the map, and gives back what it had grown by.
func (m *sparseMap) reset() {
	if m.capacity > leastPages {
		m.set.Release()
		m.allocate(leastPages)
	} else if m.resident > 0 {
		m.field.ctx.Encoder.ClearBuffer(m.buffer)
	}
	m.evictAll()
	m.field.writePageTable()
}

func (m *sparseMap) evictAll() {
	for page := range fieldPages {
		*m.field.pageEntry(page) &^= slotMask << m.slotShift
	}
	m.field.pageTableStale = m.field.pageTableStale || m.resident > 0
	m.resident = 0
}

// makeResident gives a slot to each page under some texels. The GPU learns of it in [Field.writePageTable].
func (m *sparseMap) makeResident(texels rect) {
	if m.resident == fieldPages || texels == (rect{}) {
		return
	}
	f := m.field
	shift := f.params.Value.PageLog2
	for z := texels.low[1] >> shift; z <= (texels.high[1]-1)>>shift; z++ {
		for x := texels.low[0] >> shift; x <= (texels.high[0]-1)>>shift; x++ {
			entry := f.pageEntry(toroidalIndex([2]int32{x, z}, abi.FieldPages))
			if *entry>>m.slotShift&slotMask == 0 {
				m.resident++
				*entry |= uint32(m.resident) << m.slotShift
				f.pageTableStale = true
			}
		}
	}
	if m.resident > m.capacity {
		m.grow()
	}
}

// grow moves the map to a buffer that holds all its resident pages.
func (m *sparseMap) grow() {
	old := m.set
	oldBuffer := m.buffer
	old.Unbind()
	m.allocate(pass.Groups(m.resident, pageGrowth) * pageGrowth)
	m.field.ctx.Encoder.CopyBufferToBuffer(oldBuffer, 0, m.buffer, 0, oldBuffer.Size())
	old.Release()
}

func (f *Field) pageEntry(page int) *uint32 { return &f.pageTable.Value.Entries[page/4][page%4] }

// writePageTable must precede the passes that write to pages that have just been made resident.
func (f *Field) writePageTable() {
	if f.pageTableStale {
		f.pageTableStale = false
		f.pageTable.Write()
	}
}
