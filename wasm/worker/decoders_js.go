package main

import (
	"errors"
	"syscall/js"

	"firn/internal/model/gltf"
)

// The upstream decoders are reached through web/decoders.js.
func init() { gltf.DefaultDecoders = gltf.Decoders{Draco: decodeDraco, Meshopt: decodeMeshopt} }

func decodeDraco(data []byte, wanted []gltf.DracoAttribute) (indices []byte, attributes [][]byte, err error) {
	list := make([]any, len(wanted))
	for i, a := range wanted {
		list[i] = []any{a.ID, a.ComponentType, a.Components}
	}
	buffers, err := callDecoder("draco", data, list)
	if err != nil {
		return nil, nil, err
	}
	for i := range wanted {
		attributes = append(attributes, take[byte](buffers.Index(1+i)))
	}
	return take[byte](buffers.Index(0)), attributes, nil
}

func decodeMeshopt(data []byte, count, stride int, mode, filter string) ([]byte, error) {
	buffer, err := callDecoder("meshopt", data, count, stride, mode, filter)
	if err != nil {
		return nil, err
	}
	return take[byte](buffer), nil
}

func callDecoder(name string, data []byte, args ...any) (js.Value, error) {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	answer := js.Global().Get("firnDecoders").Call(name, append([]any{array}, args...)...)
	if cause := answer.Get("error"); cause.Truthy() {
		return js.Value{}, errors.New(cause.String())
	}
	return answer.Get("value"), nil
}
