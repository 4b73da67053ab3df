package main

import (
	"syscall/js"
	"unsafe"
)

type number interface{ byte | uint32 | float32 }

func asBytes[T number](s []T) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(T(0))))
}

// take copies an ArrayBuffer into the module.
func take[T number](buffer js.Value) []T {
	array := js.Global().Get("Uint8Array").New(buffer)
	s := make([]T, array.Length()/int(unsafe.Sizeof(T(0))))
	js.CopyBytesToGo(asBytes(s), array)
	return s
}

// give copies numbers into an ArrayBuffer for a task's result.
func give[T number](t *task, s []T) js.Value {
	data := asBytes(s)
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	buffer := array.Get("buffer")
	t.transfer = append(t.transfer, buffer)
	return buffer
}
