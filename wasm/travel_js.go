package main

import (
	"syscall/js"

	"firn/gpu"
	"firn/internal/scene"
)

// These calls are the playground's map's. They are not published.

// landMap returns the bytes of the manifest's lists, or null where the ground is not streamed.
func (v *view) landMap(request) (any, error) {
	s, _ := v.world.Whereabouts()
	if s == nil {
		return js.Null(), nil
	}
	return map[string]any{
		"tiles":   s.Tiles,
		"heights": typedArray("Uint8Array", gpu.Bytes(s.Heights)),
		"cover":   typedArray("Uint8Array", s.Cover),
		"growth":  typedArray("Uint8Array", s.Growth),
	}, nil
}

func (v *view) whereabouts(request) (any, error) {
	_, at := v.world.Whereabouts()
	return map[string]any{"x": at[0], "z": at[1], "heading": v.world.Facing()}, nil
}

func (v *view) jump(r request) (any, error) {
	place, err := arguments[scene.Destination]("jump", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Jump(place)
}

func (v *view) prefetch(r request) (any, error) {
	place, err := arguments[scene.Destination]("prefetch", r)
	if s, _ := v.world.Whereabouts(); s != nil && err == nil {
		s.Prefetch(place.To)
	}
	return js.Undefined(), err
}
