package main

import (
	"errors"
	"syscall/js"

	"firn/gpu"
	"firn/internal/json"
	"firn/internal/scene"
)

// errorValue returns a JavaScript Error with a code.
func errorValue(err error) js.Value {
	code := "internal"
	if e, ok := errors.AsType[*scene.Error](err); ok {
		code = e.Code
	} else if e, ok := errors.AsType[*gpu.Error](err); ok {
		code = e.Code
	}
	value := js.Global().Get("Error").New(err.Error())
	value.Set("code", code)
	return value
}

// await blocks until a promise settles.
func await(promise js.Value) (value js.Value, err error) {
	settled := make(chan struct{})
	resolve := js.FuncOf(func(_ js.Value, args []js.Value) any {
		value = args[0]
		close(settled)
		return nil
	})
	defer resolve.Release()
	reject := js.FuncOf(func(_ js.Value, args []js.Value) any {
		err = errors.New(args[0].Get("message").String())
		if code := args[0].Get("code"); code.Type() == js.TypeString {
			err = scene.Errorf(code.String(), "%v", err)
		}
		close(settled)
		return nil
	})
	defer reject.Release()
	promise.Call("then", resolve, reject)
	<-settled
	return value, err
}

// plain returns v as plain JavaScript data.
func plain(v any) (any, error) {
	text, err := json.Marshal(v)
	if err != nil {
		return nil, err
	}
	return js.Global().Get("JSON").Call("parse", string(text)), nil
}

// bytesOf copies an ArrayBuffer.
func bytesOf(buffer js.Value) []byte {
	array := js.Global().Get("Uint8Array").New(buffer)
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

// typedArray copies bytes into a new array of the named class.
func typedArray(class string, data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return js.Global().Get(class).New(array.Get("buffer"))
}
