package panel

import "syscall/js"

const (
	clipFrameRate = 60   // at most
	clipBitrate   = 12e6 // bits a second; high, because glints and snowflakes are the first detail that an encoder drops
)

// clipRecorder records the canvas as a video.
type clipRecorder struct {
	p          *playground
	stopButton node     // visible while it records
	recorder   js.Value // a MediaRecorder
}

func newClipRecorder(p *playground) *clipRecorder {
	r := &clipRecorder{p: p}
	r.stopButton = buttonElement("glass button recording", "Stop recording").attr("hidden", "")
	r.stopButton.onClick(func() { r.recorder.Call("stop") })
	return r
}

func (r *clipRecorder) start() error {
	if r.stopButton.isVisible() {
		return nil
	}
	format, err := supportedVideoFormat()
	if err != nil {
		return err
	}
	canvas := r.p.element.Get("shadowRoot").Call("querySelector", "canvas")
	r.recorder = format.record(canvas.Call("captureStream", clipFrameRate), clipBitrate, func(clip js.Value) {
		r.stopButton.setVisible(false)
		if clip.Get("size").Int() > 0 {
			r.p.download(clip, format.extension())
		} else {
			r.p.showToast("Nothing was recorded: a clip takes the frames that are drawn while the scene plays.")
		}
	})
	r.stopButton.setVisible(true)
	return nil
}
