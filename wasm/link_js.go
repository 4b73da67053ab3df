package main

import (
	"syscall/js"

	"firn/internal/json"
	"firn/internal/link"
	"firn/internal/scene"
)

// load takes a scene, or a string with its JSON or a link to it. In place of either it takes
// a promise of a file's text or bytes, which holds its place in the queue.
func (v *view) load(r request) (any, error) {
	if r.extra.Truthy() {
		file, err := await(r.extra)
		if err != nil {
			return nil, scene.Errorf(scene.MissingFile, "%v", err)
		}
		if file.Type() == js.TypeString {
			return warn(v.loadText([]byte(file.String())))
		}
		return warn(v.loadText(bytesOf(file)))
	}
	var text string
	if len(r.json) > 0 && r.json[0] == '"' && json.Unmarshal(r.json, &text) == nil {
		return warn(v.loadText([]byte(text)))
	}
	return warn(v.world.Load(r.json))
}

func (v *view) loadText(text []byte) (warnings []string, err error) {
	text, warnings, err = link.Resolve(text)
	if err != nil {
		return nil, err
	}
	more, err := v.world.Load(text)
	return append(warnings, more...), err
}

// openScene loads a scene file that was given to open, or dropped.
func (v *view) openScene(name string, data []byte) (any, error) {
	warnings, err := v.loadText(data)
	if refusal, ok := err.(*scene.Error); ok { //nolint:errorlint // a wrapped error has its own message
		return nil, scene.Errorf(refusal.Code, "%s: %v", name, err)
	} else if err != nil {
		return nil, err
	}
	result, _ := warn(warnings, nil)
	opened := js.ValueOf(map[string]any{"id": "scene", "triangles": 0, "animations": []any{}})
	return js.Global().Get("Object").Call("assign", opened, result), nil
}

// pack returns what follows #s= in a link to the scene.
func (v *view) pack(request) (any, error) { return link.Pack(v.world.Scene()) }
