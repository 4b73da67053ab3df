// Package gpu is a typed binding to WebGPU, with the specification's names.
//
// Resources are created one call at a time. Commands are not: an encoder records them into linear
// memory, and [Queue.Submit] crosses into JavaScript once to replay them all. A descriptor's zero
// values are the specification's defaults.
//
// Methods that say they block wait for a JavaScript promise, so they must run on a goroutine of
// their own and never inside a callback from the page.
package gpu

import (
	"errors"
	"strconv"
	"strings"

	"firn/internal/tinyjson"
)

// Error is a failure that WebGPU reported.
type Error struct {
	// Code is one of insecure-context, no-webgpu, no-adapter, validation, out-of-memory, internal,
	// shader and device-lost.
	Code    string
	Message string
	Line    int // of a shader error, counted from 1 in the module's code
}

func (e *Error) Error() string { return e.Message }

// HasCode reports whether err holds an [*Error] with a code.
func HasCode(err error, code string) bool {
	e, ok := errors.AsType[*Error](err)
	return ok && e.Code == code
}

// backend runs the calls: the browser, or a stub in tests. It keeps every object under the id that Go gave it.
type backend interface {
	// call runs a method of the host and returns a function that blocks until its result is in.
	call(method string, args ...any) (wait func() ([]byte, error))
	// replay submits a command stream.
	replay(stream []uint32)
	// write is GPUQueue.writeBuffer.
	write(buffer uint32, offset int, data []byte)
	// pending counts the submissions that the GPU has not finished.
	pending() int
}

// AdapterInfo describes the GPU behind a device.
type AdapterInfo struct {
	Name string `json:"name"`
	// PackedFloats says that passes can draw to rg11b10ufloat.
	PackedFloats bool          `json:"packedFloats"`
	Timestamps   bool          `json:"timestamps"`
	Format       TextureFormat `json:"format"` // the one that canvases prefer
}

// Device creates resources and owns the queue.
type Device struct {
	Info  AdapterInfo
	Queue *Queue

	backend backend
	lastID  uint32
	labels  map[string]uint32 // the ids of interned pass labels
}

func newDevice(b backend, info AdapterInfo) *Device {
	return &Device{
		Info:    info,
		Queue:   &Queue{b},
		backend: b,
		labels:  map[string]uint32{},
	}
}

// object is a handle to something the backend keeps.
type object struct {
	device *Device
	id     uint32
}

// MarshalJSON writes the reference that the backend swaps for the object itself.
func (o object) MarshalJSON() ([]byte, error) {
	return []byte(`{"$":` + strconv.Itoa(int(o.id)) + `}`), nil
}

// Release frees the object. Commands that use it must have been submitted.
func (o object) Release() { o.device.backend.call("release", o.id) }

func (d *Device) newObject() object {
	d.lastID++
	return object{d, d.lastID}
}

// create calls the WebGPU device's method of this name.
func (d *Device) create(method string, descriptor any) (object, func() ([]byte, error)) {
	o := d.newObject()
	return o, d.backend.call("create", o.id, method, descriptorJSON(descriptor))
}

func descriptorJSON(descriptor any) string {
	text, err := tinyjson.Marshal(descriptor)
	if err != nil {
		panic("gpu: " + err.Error()) // only a NaN in a descriptor gets here
	}
	return string(text)
}

// internLabel sends a string to the backend once, so that the command stream can name it by its id.
func (d *Device) internLabel(text string) uint32 {
	id, ok := d.labels[text]
	if !ok {
		id = d.newObject().id
		kept := strings.Clone(text) // or every descriptor that holds a label would escape to the heap
		d.labels[kept] = id
		d.backend.call("keep", id, kept)
	}
	return id
}

// PushErrorScope starts catching errors of one kind: validation, out-of-memory or internal.
func (d *Device) PushErrorScope(filter string) { d.backend.call("pushErrorScope", filter) }

// PopErrorScope ends the innermost scope. The result blocks, then gives the first error caught.
func (d *Device) PopErrorScope() (wait func() error) {
	return errorOf(d.backend.call("popErrorScope"))
}

// errorOf drops the result of a backend call, and keeps its error.
func errorOf(wait func() ([]byte, error)) func() error {
	return func() error {
		_, err := wait()
		return err
	}
}

// Queue runs commands in order.
type Queue struct{ backend backend }

// Submit runs what the encoder has recorded and empties it for reuse. It does not allocate.
func (q *Queue) Submit(e *CommandEncoder) {
	if len(e.stream) > 0 {
		q.backend.replay(e.stream)
		e.Discard()
	}
}

// WriteBuffer uploads data ahead of the next submission. For small writes in a frame, use
// [CommandEncoder.WriteBuffer].
func (q *Queue) WriteBuffer(b *Buffer, offset int, data []byte) {
	q.backend.write(b.id, offset, data)
}

// Pending counts the submissions that the GPU has not finished.
func (q *Queue) Pending() int { return q.backend.pending() }

// Wait blocks until the GPU has finished all that was submitted.
func (q *Queue) Wait() error { return errorOf(q.backend.call("wait"))() }
