package main

import (
	"errors"
	"syscall/js"

	"firn/gpu"
	"firn/ui"
)

// These calls are the playground's. They are not published.

// Tool implements ui.Host.
func (v *view) Tool() *ui.Tool { return &v.tool }

func (v *view) setTool(r request) (any, error) {
	tool, err := arguments[ui.Tool]("tool", r)
	if err == nil {
		v.tool = tool
	}
	return js.Undefined(), err
}

// freeze leaves the tessellator's camera where the camera now is, or lets it follow again.
func (v *view) freeze(r request) (any, error) {
	args, err := arguments[struct {
		On bool `key:"on" required:"true"`
	}]("freeze", r)
	if err == nil {
		err = v.world.Show()
	}
	if err != nil {
		return nil, err
	}
	if !args.On {
		v.renderer.Thaw()
	} else if err := v.renderer.Freeze(); err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Redraw()
}

// fieldMap returns an ImageData.
func (v *view) fieldMap(r request) (any, error) {
	args, err := arguments[struct {
		Name string  `key:"name" required:"true" choices:"ground,carve,relief,need"`
		Span float32 `key:"span" default:"12.8" range:"1,64" unit:"m"`
	}]("fieldMap", r)
	if err == nil {
		err = v.world.Show()
	}
	if err != nil {
		return nil, err
	}
	rgba, side, err := v.renderer.FieldMap(args.Name, args.Span)
	if err != nil {
		return nil, err
	}
	return js.Global().Get("ImageData").New(typedArray("Uint8ClampedArray", rgba), side, side), nil
}

// wholeGround returns the bytes of what groundMesh would, if the camera saw everything from close by.
func (v *view) wholeGround(request) (any, error) {
	if err := v.world.Show(); err != nil {
		return nil, err
	}
	positions, indices, err := v.renderer.WholeGround(v.world.Scene().Tessellation)
	return map[string]any{
		"positions": typedArray("Uint8Array", gpu.Bytes(positions)),
		"indices":   typedArray("Uint8Array", gpu.Bytes(indices)),
	}, errors.Join(err, v.world.Redraw())
}
