package main

import (
	"syscall/js"
	"unsafe"

	"firn/gpu"
	"firn/internal/sound"
	"firn/internal/stage"
)

// ear implements world.Ear: it hands a mixer's cues to web/speaker.js, without allocating.
type ear struct {
	*sound.Mixer
	play          js.Value
	bytes, floats js.Value // two views of one buffer
}

// listen has the view's sound played by a function, or by nothing if that is null.
func (v *view) listen(play js.Value) {
	if !play.Truthy() {
		v.world.Listen(nil)
		return
	}
	bytes := js.Global().Get("Uint8Array").New(sound.MaxCues * int(unsafe.Sizeof(sound.Cue{})))
	v.world.Listen(&ear{sound.NewMixer(), play, bytes, js.Global().Get("Float32Array").New(bytes.Get("buffer"))})
}

func (e *ear) Play(camera *stage.Camera) {
	cues := e.Cues(camera)
	js.CopyBytesToJS(e.bytes, gpu.Bytes(cues))
	e.play.Invoke(e.floats, len(cues))
}

func (e *ear) Hush() {
	e.Mixer.Hush()
	e.play.Invoke(e.floats, 0)
}
