package pass

import (
	"slices"
	"strings"
	"unsafe"

	"firn/gpu"
)

// resource is something bound under a name.
type resource struct {
	slot    int
	serial  uint32
	binding gpu.BindingResource
}

// Set is a group of named resources that live and die together.
type Set struct {
	// Label goes before the names of its buffers in errors and debuggers.
	Label string

	kit    *Kit
	shared bool
	named  []resource
	owned  []interface{ Release() }
	bytes  int
}

// Shared returns a set whose resources every program sees.
func (k *Kit) Shared() *Set { return &Set{kit: k, shared: true} }

// Local returns a set whose resources a program sees only when it is handed the set.
func (k *Kit) Local() *Set { return &Set{kit: k} }

// Fallback returns the kit's one set whose resources a program sees when no other has the name.
func (k *Kit) Fallback() *Set {
	k.fallback = k.Local()
	return k.fallback
}

// Bind gives a resource a name, without taking it over.
func (s *Set) Bind(name string, binding gpu.BindingResource) {
	s.kit.serial++
	s.named = slices.DeleteFunc(s.named, func(r resource) bool { return r.slot == s.kit.slot(name) })
	s.named = append(s.named, resource{s.kit.slot(name), s.kit.serial, binding})
	if s.shared {
		s.kit.shared[s.kit.slot(name)] = s.named[len(s.named)-1]
	}
}

func (s *Set) find(slot int) resource {
	for _, r := range s.named {
		if r.slot == slot {
			return r
		}
	}
	return resource{}
}

func (s *Set) own(object interface{ Release() }, bytes int) {
	s.owned = append(s.owned, object)
	s.bytes += bytes
	s.kit.bytes += bytes
}

// Release frees the set's resources. A nil set has none.
func (s *Set) Release() {
	if s == nil {
		return
	}
	s.kit.Submit() // recorded commands may still refer to them
	if s.shared {
		s.kit.dropGroups()
	} else { // these come and go in mid-play
		s.kit.dropGroupsOf(s)
	}
	for _, r := range s.named {
		if s.kit.shared[r.slot].serial == r.serial {
			s.kit.shared[r.slot] = resource{}
		}
	}
	for _, object := range s.owned {
		object.Release()
	}
	s.kit.bytes -= s.bytes
	s.named, s.owned, s.bytes = nil, nil, 0
}

// Buffer creates a buffer of zeros that can also be copied to and from.
func (s *Set) Buffer(name string, size int, usage gpu.BufferUsage) *gpu.Buffer {
	b := s.kit.Device.CreateBuffer(gpu.BufferDescriptor{Label: strings.TrimSpace(s.Label + " " + name), Size: size, Usage: usage | gpu.BufferCopySrc | gpu.BufferCopyDst})
	s.own(b, size)
	s.Bind(name, b)
	return b
}

// Sampler creates a sampler.
func (s *Set) Sampler(name string, desc gpu.SamplerDescriptor) {
	desc.Label = name
	sampler := s.kit.Device.CreateSampler(desc)
	s.own(sampler, 0)
	s.Bind(name, sampler)
}

// SizeOf returns the bytes that one T takes in a buffer.
func SizeOf[T any]() int {
	var one T
	return int(unsafe.Sizeof(one))
}

// Array creates a storage buffer with room for count values, and at least one.
func Array[T any](s *Set, name string, count int, usage gpu.BufferUsage) *gpu.Buffer {
	return s.Buffer(name, max(count, 1)*SizeOf[T](), usage|gpu.BufferStorage)
}

// Upload creates a storage buffer that holds values.
func Upload[T any](s *Set, name string, values []T, usage gpu.BufferUsage) *gpu.Buffer {
	b := Array[T](s, name, len(values), usage)
	s.kit.Device.Queue.WriteBuffer(b, 0, gpu.Bytes(values))
	return b
}

// Read blocks until all that was recorded is done, then returns count values from index first.
func Read[T any](k *Kit, b *gpu.Buffer, first, count int) ([]T, error) {
	if count == 0 {
		return nil, nil
	}
	k.Submit()
	data, err := b.Read(first*SizeOf[T](), count*SizeOf[T]())
	values := make([]T, count)
	copy(gpu.Bytes(values), data)
	return values, err
}

// Uniform is a uniform buffer with its copy on the CPU.
type Uniform[T any] struct {
	Value T

	kit    *Kit
	buffer *gpu.Buffer
}

// NewUniform creates a uniform buffer.
func NewUniform[T any](s *Set, name string) *Uniform[T] {
	return &Uniform[T]{kit: s.kit, buffer: s.Buffer(name, (SizeOf[T]()+15)&^15, gpu.BufferUniform)}
}

// Write sends Value to the passes recorded from here on.
func (u *Uniform[T]) Write() {
	u.kit.Encoder.WriteBuffer(u.buffer, 0, gpu.Bytes(unsafe.Slice(&u.Value, 1)))
}
