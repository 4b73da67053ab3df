package pass

import (
	"strings"
	"unsafe"

	"firn/gpu"
	"firn/internal/shader"
)

// Buffer creates a buffer of zeros that can also be copied to and from.
func (s *Resources) Buffer(name string, size int, usage gpu.BufferUsage) *gpu.Buffer {
	b := s.ctx.Device.CreateBuffer(gpu.BufferDescriptor{
		Label: strings.TrimSpace(s.Label + " " + name),
		Size:  size,
		Usage: usage | gpu.BufferCopySrc | gpu.BufferCopyDst,
	})
	s.own(b, size)
	s.Bind(name, b)
	return b
}

// SizeOf returns the bytes that one T takes in a buffer.
func SizeOf[T any]() int {
	var one T
	return int(unsafe.Sizeof(one))
}

// Array creates a storage buffer with room for count values, and at least one.
func Array[T any](s *Resources, name string, count int, usage gpu.BufferUsage) *gpu.Buffer {
	return s.Buffer(name, max(count, 1)*SizeOf[T](), usage|gpu.BufferStorage)
}

// Upload creates a storage buffer that holds values.
func Upload[T any](s *Resources, name string, values []T, usage gpu.BufferUsage) *gpu.Buffer {
	b := Array[T](s, name, len(values), usage)
	s.ctx.Device.Queue.WriteBuffer(b, 0, gpu.Bytes(values))
	return b
}

// Read blocks until all that was recorded is done, then returns count values from index first.
func Read[T any](c *Context, b *gpu.Buffer, first, count int) ([]T, error) {
	if count == 0 {
		return nil, nil
	}
	c.Submit()
	data, err := b.Read(first*SizeOf[T](), count*SizeOf[T]())
	values := make([]T, count)
	copy(gpu.Bytes(values), data)
	return values, err
}

// Uniform is a block of shader parameters with its copy on the CPU.
type Uniform[T any] struct {
	Value T

	ctx    *Context
	buffer *gpu.Buffer
	offset int
}

// NewUniform creates a uniform buffer. If the name is one of [shader.Globals], it claims that member instead.
func NewUniform[T any](s *Resources, name string) *Uniform[T] {
	size := (SizeOf[T]() + 15) &^ 15 // WGSL rounds a uniform struct up to 16 bytes
	if g, found := shader.FindGlobal(name); found {
		return &Uniform[T]{ctx: s.ctx, buffer: s.claimGlobal(g, size), offset: g.Offset}
	}
	return &Uniform[T]{ctx: s.ctx, buffer: s.Buffer(name, size, gpu.BufferUniform)}
}

// NewStorageBlock is like [NewUniform] for a block that is declared `var<storage>`, because a stage that reads it
// already has its three uniform buffers.
func NewStorageBlock[T any](s *Resources, name string) *Uniform[T] {
	return &Uniform[T]{ctx: s.ctx, buffer: Array[T](s, name, 1, 0)}
}

// Write sends Value to the passes recorded from here on.
func (u *Uniform[T]) Write() {
	u.ctx.Encoder.WriteBuffer(u.buffer, u.offset, gpu.Bytes(unsafe.Slice(&u.Value, 1)))
}

// CopyFrom is like Write for a value that a pass has left in a buffer. It does not change Value.
func (u *Uniform[T]) CopyFrom(source *gpu.Buffer) {
	u.ctx.Encoder.CopyBufferToBuffer(source, 0, u.buffer, u.offset, SizeOf[T]())
}
