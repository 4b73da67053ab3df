package main

import (
	"syscall/js"
	"unsafe"

	"firn/internal/geom"
	"firn/internal/meshlet"
)

// goMeshlets takes the bytes of positions and indices, and returns the meshlets' mean radius.
func init() {
	js.Global().Set("goMeshlets", js.FuncOf(func(_ js.Value, args []js.Value) any {
		_, meshlets := meshlet.Build(benchArray[geom.Vec3](args[0]), benchArray[uint32](args[1]))
		sum := 0.0
		for _, m := range meshlets {
			sum += float64(m.Radius)
		}
		return sum / float64(len(meshlets))
	}))
}

func benchArray[T any](bytes js.Value) []T {
	list := make([]T, bytes.Length()/int(unsafe.Sizeof(*new(T))))
	js.CopyBytesToGo(unsafe.Slice((*byte)(unsafe.Pointer(&list[0])), bytes.Length()), bytes)
	return list
}
