package panel

import (
	"errors"
	"slices"
	"syscall/js"
)

const (
	clipRate    = 60   // frames a second, at most
	clipBitrate = 12e6 // glints and flakes are the first things that an encoder drops
)

var clipTypes = []string{"video/webm;codecs=vp9", "video/webm"}

// recorder returns a function that starts a clip, and the button that shows until it is stopped.
func (p *playground) recorder() (badge node, start func()) {
	var recorder js.Value
	badge = h("button", "glass button recording", "Stop recording").attr("type", "button", "hidden", "").
		on("click", func(js.Value) { recorder.Call("stop") })

	begin := func() error {
		if !badge.Get("hidden").Bool() {
			return nil
		}
		class := window.Get("MediaRecorder")
		i := slices.IndexFunc(clipTypes, func(mime string) bool { return class.Truthy() && class.Call("isTypeSupported", mime).Bool() })
		if i < 0 {
			return errors.New("this browser cannot record WebM")
		}
		stream := p.el.Get("shadowRoot").Call("querySelector", "canvas").Call("captureStream", clipRate)
		recorder = class.New(stream, object{"mimeType": clipTypes[i], "videoBitsPerSecond": clipBitrate})
		// With no time slice, the whole clip comes at once when it stops.
		node{recorder}.on("dataavailable", func(e js.Value) {
			badge.show(false)
			stream.Call("getTracks").Index(0).Call("stop")
			if clip := e.Get("data"); clip.Get("size").Int() > 0 {
				p.download(clip, "webm")
			} else {
				p.say("Nothing was recorded: a clip takes the frames that are drawn while the scene plays.")
			}
		})
		recorder.Call("start")
		badge.show(true)
		return nil
	}
	return badge, func() { p.do(begin) }
}
