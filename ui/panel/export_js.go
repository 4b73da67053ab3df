package panel

import (
	"syscall/js"
	"unsafe"

	"firn/internal/geom"
)

// groundGLB blocks, then returns all of the carved ground as a GLB file. The scene is left as it was.
func groundGLB(el js.Value) ([]byte, error) {
	mesh, err := channel(el, "wholeGround", object{})
	if err != nil {
		return nil, err
	}
	return encodeGLB(valuesOf[geom.Vec3](mesh.Get("positions")), valuesOf[uint32](mesh.Get("indices")))
}

// valuesOf copies a Uint8Array into the values that its bytes hold.
func valuesOf[T any](bytes js.Value) []T {
	size := int(unsafe.Sizeof(*new(T)))
	values := make([]T, bytes.Length()/size)
	js.CopyBytesToGo(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(values))), size*len(values)), bytes)
	return values
}
