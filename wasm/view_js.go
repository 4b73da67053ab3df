package main

import (
	"syscall/js"
	"time"

	"firn/gpu"
	"firn/internal/engine"
	"firn/internal/render"
	"firn/ui"
)

// view is the Go side of one <firn-scene>.
type view struct {
	id       int32
	page     js.Value // the Page of web/engine.js
	shared   *shared
	device   *device // the one that the surface and the renderer were created on
	surface  *gpu.Surface
	renderer *render.Renderer
	engine   *engine.Engine
	tool     ui.Tool

	localFiles map[fileKey]js.Value // the File objects that each was read from, kept for save

	jobs         []func()
	runningJobs  bool // frames wait meanwhile, since a job may be blocked inside the engine
	awaitingFile bool // the job is blocked at a point where frames are safe

	precompile precompileState
	timedUntil time.Time // frames are timed until then; zero if they are not

	halted          bool // frames would only fail again; the next call that draws resumes them
	rendererInvalid bool // the renderer must be recreated before it is used

	cleanups []func()
}

func newView(s *shared, id int32, page js.Value) *view {
	v := &view{id: id, page: page, shared: s, localFiles: map[fileKey]js.Value{}}
	v.attachDevice(s.device)
	v.engine = engine.New(checkedRenderer{v.renderer, v.device}, v.device.Queue, v)
	v.engine.ShareGrounds(s.grounds)
	v.engine.SharePacer(s.pacer)
	v.engine.SetTerrainOpener(v.openTerrain)
	v.engine.Fetch = v.fetch

	stopListening := ui.Listen(page.Get("element"), v.engine, v)
	v.cleanups = []func(){stopListening, v.releaseGPU}
	views[id] = v
	return v
}

// attachDevice creates the view's surface and renderer on a device.
func (v *view) attachDevice(d *device) {
	v.device = d
	v.surface = d.NewSurface(v.page.Get("canvas"))
	v.renderer = render.New(d.Device, v.surface, d.pipelines)
	v.renderer.LimitSubmissions(v.shared.losses)
}

// jsHandle returns the object through which JavaScript drives the view: the View of web/engine.js.
func (v *view) jsHandle() object {
	handle := object{}
	function := func(name string, f func(args []js.Value) any) {
		fn := js.FuncOf(func(_ js.Value, args []js.Value) any { return f(args) })
		handle[name] = fn
		v.cleanups = append(v.cleanups, fn.Release)
	}
	procedure := func(name string, f func(args []js.Value)) {
		function(name, func(args []js.Value) any {
			f(args)
			return nil
		})
	}

	function("scene", func([]js.Value) any {
		if !v.engine.Loaded() {
			return "null"
		}
		return string(v.engine.Scene().JSON())
	})
	procedure("call", func(args []js.Value) {
		r := request{json: []byte(args[1].String()), extra: args[2]}
		resolve, reject := args[3], args[4]
		v.call(args[0].String(), r, resolve, reject)
	})
	procedure("pause", func(args []js.Value) {
		v.engine.Pause(args[0].Bool())
		v.requestFrame()
		v.schedulePrecompile()
	})
	procedure("listen", func(args []js.Value) { v.setAudioOutput(args[0]) })
	procedure("resize", func([]js.Value) { v.enqueue(v.measureCanvas) })
	procedure("prepare", func([]js.Value) { v.enqueue(v.prepare) })
	procedure("sleep", func([]js.Value) { v.enqueue(v.sleep) })
	procedure("release", func([]js.Value) { v.enqueue(v.release) })
	return handle
}

// requestFrame has the page call frame at the next animation frame, if the element is on screen.
func (v *view) requestFrame() { v.page.Call("wake") }

func (v *view) measureCanvas() {
	canvas := v.page.Get("canvas")
	width, height := canvas.Get("clientWidth").Float(), canvas.Get("clientHeight").Float()
	v.engine.Resize(width, height, js.Global().Get("devicePixelRatio").Float())
}

func (v *view) prepare() { v.runBackground(v.engine.Prepare) }

// sleep frees the GPU memory of a view that is off screen. The scene is replayed when a picture is next needed.
func (v *view) sleep() {
	if !v.rendererInvalid {
		v.renderer.Unload()
		v.renderer.SetTiming(false)
	}
	v.engine.Invalidate()

	// The browser owns the canvas's textures, so the way to free them is to shrink it.
	canvas := v.page.Get("canvas")
	canvas.Set("width", 1)
	canvas.Set("height", 1)
}

func (v *view) release() {
	delete(views, v.id)
	for _, cleanup := range v.cleanups {
		cleanup()
	}
}

func (v *view) released() bool { return views[v.id] == nil }

func (v *view) releaseGPU() {
	v.renderer.Abandon()
	v.surface.Release()
}

// Changed implements [engine.Observer].
func (v *view) Changed() { v.page.Call("changed") }

// Progress implements [engine.Observer].
func (v *view) Progress(share float64) { v.page.Call("progress", share) }

// SteppedDown implements [engine.Observer].
func (v *view) SteppedDown(quality string) {
	message := "The GPU ran out of memory, so Firn has stepped down to " + quality + " quality."
	v.page.Call("warn", "out-of-memory", message)
}
