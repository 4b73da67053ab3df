package main

import (
	"syscall/js"

	"firn/gpu"
	"firn/internal/render"
	"firn/internal/scene"
)

// request is the arguments of a call: JSON, and whatever JSON cannot carry.
type request struct {
	json  []byte
	extra js.Value
}

// calls are the element's methods. Each returns what its promise resolves to.
var calls = map[string]func(*view, request) (any, error){
	"load":         (*view).load,
	"pack":         (*view).pack,
	"update":       (*view).update,
	"step":         (*view).step,
	"seek":         (*view).seek,
	"carve":        (*view).carve,
	"disintegrate": (*view).disintegrate,
	"assemble":     (*view).assemble,
	"open":         (*view).open,
	"read":         (*view).read,
	"place":        (*view).place,
	"save":         (*view).save,
	"heightAt":     (*view).heightAt,
	"groundMesh":   (*view).groundMesh,
	"capture":      (*view).capture,
	"show":         (*view).show,
	"tool":         (*view).setTool,
	"freeze":       (*view).freeze,
	"fieldMap":     (*view).fieldMap,
	"wholeGround":  (*view).wholeGround,
	"landMap":      (*view).landMap,
	"whereabouts":  (*view).whereabouts,
	"jump":         (*view).jump,
	"prefetch":     (*view).prefetch,
	"time":         (*view).time,
	"streaming":    (*view).streaming,
	"stats":        (*view).stats,
}

func (v *view) update(r request) (any, error) { return warn(v.world.Update(r.json)) }

func (v *view) step(r request) (any, error) {
	args, err := arguments[struct {
		N int `key:"n" default:"1" range:"0,100000" unit:"ticks"`
	}]("step", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Step(args.N)
}

func (v *view) seek(r request) (any, error) {
	args, err := arguments[struct {
		Seconds float64 `key:"seconds" required:"true" range:"0,14400"`
	}]("seek", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Seek(args.Seconds)
}

func (v *view) carve(r request) (any, error) {
	stroke, err := arguments[scene.Stroke]("carve", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Record(scene.Event{Carve: new(stroke.Rounded())})
}

func (v *view) disintegrate(r request) (any, error) {
	d, err := arguments[scene.Disintegration]("disintegrate", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Record(scene.Event{Disintegrate: &d})
}

func (v *view) assemble(r request) (any, error) {
	d, err := arguments[scene.Disintegration]("assemble", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.world.Record(scene.Event{Assemble: &d})
}

func (v *view) heightAt(r request) (any, error) {
	at, err := arguments[struct {
		X float32 `key:"x" required:"true" range:"-100000,100000" unit:"m"`
		Z float32 `key:"z" required:"true" range:"-100000,100000" unit:"m"`
	}]("heightAt", r)
	if err != nil {
		return nil, err
	}
	return v.world.HeightAt(at.X, at.Z)
}

func (v *view) groundMesh(request) (any, error) {
	if err := v.world.Show(); err != nil {
		return nil, err
	}
	positions, indices, err := v.renderer.GroundMesh()
	return map[string]any{
		"positions": typedArray("Float32Array", gpu.Bytes(positions)),
		"indices":   typedArray("Uint32Array", gpu.Bytes(indices)),
	}, err
}

// capture returns an ImageData, for the browser to encode.
func (v *view) capture(request) (any, error) {
	if err := v.world.Show(); err != nil {
		return nil, err
	}
	rgba, width, height, err := v.renderer.Capture()
	if err != nil {
		return nil, err
	}
	return js.Global().Get("ImageData").New(typedArray("Uint8ClampedArray", rgba), width, height), nil
}

func (v *view) stats(request) (any, error) {
	if err := v.world.Show(); err != nil {
		return nil, err
	}
	stats, err := v.renderer.Stats()
	if err != nil {
		return nil, err
	}
	return plain(struct {
		Time  float64 `json:"time"`
		CPUMs float64 `json:"cpuMs"`
		render.Stats
	}{v.world.Scene().Time, v.world.CPU().Seconds() * 1000, stats})
}

// time is for the playground's timeline, which asks too often to read the whole scene.
func (v *view) time(request) (any, error) { return v.world.Scene().Time, nil }

// arguments reads a call's JSON into a struct tagged as a scene's are.
func arguments[T any](call string, r request) (T, error) {
	args, warnings, err := scene.Decode[T](call, r.json)
	_, err = warn(warnings, err)
	return args, err
}

// warn logs warnings, and returns them as a call's result.
func warn(warnings []string, err error) (any, error) {
	list := make([]any, len(warnings))
	for i, w := range warnings {
		js.Global().Get("console").Call("warn", "firn: "+w)
		list[i] = w
	}
	return map[string]any{"warnings": list}, err
}
