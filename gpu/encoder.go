package gpu

import "slices"

// The command stream is 32-bit words: an opcode, then its arguments. web/replay.js holds the same list.
const (
	opWriteBuffer uint32 = iota
	opClearBuffer
	opCopyBuffer
	opCopyTexture
	opCopyToSurface
	opResolveQuerySet
	opBeginComputePass
	opBeginRenderPass
	opEnd
	opSetPipeline
	opSetBindGroup
	opDispatch
	opDispatchIndirect
	opSetScissorRect
	opSetIndexBuffer
	opDraw
	opDrawIndexed
	opDrawIndirect
	opDrawIndexedIndirect
)

// CommandEncoder records commands. Unlike WebGPU's, it is kept and reused, so that a steady frame
// allocates nothing.
type CommandEncoder struct {
	device *Device
	stream []uint32

	untimedCompute bool // the pass that is open, or was last, is a compute pass without timestamps
	passEnd        int  // the length of the stream after the last pass, or 0

	// What the open pass has set. No object has the id 0.
	pipeline, indexBuffer uint32
}

// CreateCommandEncoder creates an empty encoder.
func (d *Device) CreateCommandEncoder() *CommandEncoder { return &CommandEncoder{device: d} }

// Discard drops what has been recorded.
func (e *CommandEncoder) Discard() { *e = CommandEncoder{device: e.device, stream: e.stream[:0]} }

func (e *CommandEncoder) put(words ...uint32) { e.stream = append(e.stream, words...) }

// WriteBuffer writes data, a multiple of 4 bytes, in order with the commands around it. The data
// is stored in the command stream, which is uploaded whole, so any number of writes costs one upload.
func (e *CommandEncoder) WriteBuffer(b *Buffer, offset int, data []byte) {
	words := len(data) / 4
	if words == 0 {
		return
	}
	e.put(opWriteBuffer, b.id, uint32(offset), uint32(words))
	start := len(e.stream)
	e.stream = slices.Grow(e.stream, words)[:start+words]
	copy(Bytes(e.stream[start:]), data)
}

// ClearBuffer sets a whole buffer to zero.
func (e *CommandEncoder) ClearBuffer(b *Buffer) { e.put(opClearBuffer, b.id) }

// CopyBufferToBuffer copies size bytes.
func (e *CommandEncoder) CopyBufferToBuffer(from *Buffer, fromOffset int, to *Buffer, toOffset, size int) {
	e.put(opCopyBuffer, from.id, uint32(fromOffset), to.id, uint32(toOffset), uint32(size))
}

// CopyTextureToTexture copies the first level of a texture to another of its size and format. Each layer
// of an array goes to the same layer of the other, which may have more.
func (e *CommandEncoder) CopyTextureToTexture(from, to *Texture) {
	e.put(opCopyTexture, from.id, to.id)
}

// CopyTextureToSurface shows a texture of the preferred format, resizing the canvas to match.
func (e *CommandEncoder) CopyTextureToSurface(from *Texture, to *Surface) {
	e.put(opCopyToSurface, from.id, to.id)
}

// ResolveQuerySet writes the first count queries to a buffer, as 64-bit nanoseconds.
func (e *CommandEncoder) ResolveQuerySet(q *QuerySet, count int, to *Buffer) {
	e.put(opResolveQuerySet, q.id, uint32(count), to.id)
}

// TimestampWrites asks for a pass's start at Index and its end at Index + 1. The zero value asks
// for nothing.
type TimestampWrites struct {
	QuerySet *QuerySet
	Index    int
}

// set records a command that changes one object of a pass's state, unless that is the object already.
func (e *CommandEncoder) set(op uint32, current *uint32, id uint32) {
	if *current != id {
		*current = id
		e.put(op, id)
	}
}

func (e *CommandEncoder) beginPass(op uint32, label string, t TimestampWrites) {
	var set uint32
	if t.QuerySet != nil {
		set = t.QuerySet.id
	}
	e.untimedCompute = op == opBeginComputePass && t.QuerySet == nil
	e.pipeline = 0
	e.indexBuffer = 0
	e.put(op, e.device.internLabel(label), set, uint32(t.Index))
}
