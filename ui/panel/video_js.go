package panel

import (
	"errors"
	"strings"
	"syscall/js"
)

// videoFormat is a kind of file that a MediaRecorder may write.
type videoFormat struct{ name, mimeType string }

// videoFormats are in order of preference. H.264 is asked for by name, since every device plays it.
var videoFormats = []videoFormat{
	{"WebM", "video/webm;codecs=vp9"},
	{"WebM", "video/webm"},
	{"MP4", "video/mp4;codecs=avc1"},
	{"MP4", "video/mp4"},
}

func (f videoFormat) extension() string { return strings.ToLower(f.name) }

// supportedVideoFormat returns the best format that this browser can record.
func supportedVideoFormat() (videoFormat, error) {
	mediaRecorder := window.Get("MediaRecorder")
	for _, format := range videoFormats {
		if mediaRecorder.Truthy() && mediaRecorder.Call("isTypeSupported", format.mimeType).Bool() {
			return format, nil
		}
	}
	return videoFormat{}, errors.New("this browser can record neither WebM nor MP4")
}

// record starts a MediaRecorder on a canvas's stream. When that stops, done gets the video as a Blob, which is empty
// if there were no frames.
func (f videoFormat) record(stream js.Value, bitsPerSecond float64, done func(video js.Value)) (recorder js.Value) {
	options := object{"mimeType": f.mimeType, "videoBitsPerSecond": bitsPerSecond}
	recorder = window.Get("MediaRecorder").New(stream, options)

	// A recorder that is started without a time slice delivers the whole video once, when it stops.
	node{recorder}.on("dataavailable", func(e js.Value) {
		stream.Call("getTracks").Index(0).Call("stop")
		done(e.Get("data"))
	})
	recorder.Call("start")
	return recorder
}
