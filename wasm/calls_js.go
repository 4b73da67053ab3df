package main

import (
	"syscall/js"

	"firn/gpu"
	"firn/internal/scene"
)

// request holds the arguments of a call.
type request struct {
	json  []byte
	extra js.Value // whatever JSON cannot carry, such as files
}

// calls are the methods that JavaScript can call on a view, by name. Each returns what its promise resolves to.
var calls = map[string]func(*view, request) (any, error){
	// Behind the element's methods.
	"load":         (*view).load,
	"pack":         (*view).linkPayload,
	"update":       (*view).update,
	"step":         (*view).step,
	"seek":         (*view).seek,
	"carve":        (*view).carve,
	"disintegrate": (*view).disintegrate,
	"assemble":     (*view).assemble,
	"open":         (*view).open,
	"heightAt":     (*view).heightAt,
	"groundMesh":   (*view).groundMesh,
	"capture":      (*view).capture,
	"stats":        (*view).stats,
	"show":         (*view).show,

	// For the playground only.
	"read":        (*view).read,
	"place":       (*view).place,
	"save":        (*view).save,
	"tool":        (*view).setTool,
	"time":        (*view).time,
	"freeze":      (*view).freezeFrustum,
	"fieldMap":    (*view).fieldMap,
	"wholeGround": (*view).wholeGround,
	"landMap":     (*view).terrainOverview,
	"streaming":   (*view).streamingStatus,
	"whereabouts": (*view).location,
	"jump":        (*view).teleport,
	"prefetch":    (*view).prefetch,
}

func (v *view) update(r request) (any, error) { return logWarnings(v.engine.Update(r.json)) }

func (v *view) step(r request) (any, error) {
	args, err := decodeArgs[struct {
		N int `key:"n" default:"1" range:"0,100000" unit:"ticks"`
	}]("step", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.engine.Step(args.N)
}

func (v *view) seek(r request) (any, error) {
	args, err := decodeArgs[struct {
		Seconds float64 `key:"seconds" required:"true" range:"0,14400"`
	}]("seek", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.engine.Seek(args.Seconds)
}

func (v *view) carve(r request) (any, error) {
	stroke, err := decodeArgs[scene.Stroke]("carve", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.engine.Record(scene.Event{Carve: new(stroke.Rounded())})
}

func (v *view) disintegrate(r request) (any, error) {
	options, err := decodeArgs[scene.Disintegration]("disintegrate", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.engine.Record(scene.Event{Disintegrate: &options})
}

func (v *view) assemble(r request) (any, error) {
	options, err := decodeArgs[scene.Disintegration]("assemble", r)
	if err != nil {
		return nil, err
	}
	return js.Undefined(), v.engine.Record(scene.Event{Assemble: &options})
}

func (v *view) heightAt(r request) (any, error) {
	at, err := decodeArgs[struct {
		X float32 `key:"x" required:"true" range:"-100000,100000" unit:"m"`
		Z float32 `key:"z" required:"true" range:"-100000,100000" unit:"m"`
	}]("heightAt", r)
	if err != nil {
		return nil, err
	}
	return v.engine.HeightAt(at.X, at.Z)
}

func (v *view) groundMesh(request) (any, error) {
	if err := v.engine.Show(); err != nil {
		return nil, err
	}
	positions, indices, err := v.renderer.GroundMesh()
	return object{
		"positions": typedArray("Float32Array", gpu.Bytes(positions)),
		"indices":   typedArray("Uint32Array", gpu.Bytes(indices)),
	}, err
}

// capture returns an ImageData, for the browser to encode.
func (v *view) capture(request) (any, error) {
	if err := v.engine.Show(); err != nil {
		return nil, err
	}
	rgba, width, height, err := v.renderer.Capture()
	if err != nil {
		return nil, err
	}
	return imageData(rgba, width, height), nil
}

// show brings the picture up to date, as when a sleeping view comes back on screen.
func (v *view) show(request) (any, error) { return js.Undefined(), v.engine.Show() }

// decodeArgs decodes and validates a call's JSON. T has the struct tags of package scene: key, default, range.
func decodeArgs[T any](call string, r request) (T, error) {
	args, warnings, err := scene.Decode[T](call, r.json)
	_, err = logWarnings(warnings, err)
	return args, err
}

// logWarnings logs warnings to the console, and returns them as a call's result. The error passes through.
func logWarnings(warnings []string, err error) (any, error) {
	list := make([]any, len(warnings))
	for i, warning := range warnings {
		js.Global().Get("console").Call("warn", "firn: "+warning)
		list[i] = warning
	}
	return object{"warnings": list}, err
}
