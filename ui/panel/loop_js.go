package panel

// A looping clip is made in two stages. Its frames are rendered one by one, however long each takes. They are then
// shown to a MediaRecorder at their true pace, since that stamps each frame with the time of its arrival.

import (
	"errors"
	"syscall/js"
	"time"

	"firn/internal/stage"
)

const (
	loopFrameRate = 30
	loopFrames    = 3 * loopFrameRate
	fadeFrames    = loopFrameRate / 2 // of the cross-fade from the end to the start; tuned by eye to hide the cut
	loopBitrate   = 3e6               // bits a second, for a file of about a megabyte

	// settleTicks let temporal anti-aliasing converge before the first picture.
	settleTicks = 8

	// frameQuality is that of the JPEGs that hold the frames meanwhile. As raw pixels they would take 200 MB.
	frameQuality = 0.95
)

// renderLoop returns the frames of a loop, as image files. It renders a little more than the loop's length, and
// cross-fades that surplus into the opening frames. It gives up if progress returns an error.
func (o *offstage) renderLoop(progress func(share float64) error) ([]js.Value, error) {
	const total = loopFrames + fadeFrames
	var frames []js.Value
	ticks := settleTicks
	for i := range total {
		if err := progress(float64(i) / total); err != nil {
			return nil, err
		}
		if err := o.shoot(ticks); err != nil {
			return nil, err
		}
		ticks = stage.TickRate / loopFrameRate
		if opening := i - loopFrames; opening >= 0 {
			if err := o.draw(frames[opening], float64(opening+1)/(fadeFrames+1)); err != nil {
				return nil, err
			}
		}
		frames = append(frames, o.jpeg(frameQuality))
	}
	return frames[fadeFrames:], nil
}

// encodeLoop returns frames as a video file.
func (o *offstage) encodeLoop(frames []js.Value, format videoFormat) (js.Value, error) {
	for {
		for document.Get("hidden").Bool() { // a hidden tab's timers are too coarse to pace the frames
			time.Sleep(pollInterval)
		}
		video, stayedVisible, err := o.recordFrames(frames, format)
		if err != nil || stayedVisible {
			return video, err
		}
	}
}

// recordFrames shows each frame to a recorder at its time. It stops early if the tab is hidden.
func (o *offstage) recordFrames(frames []js.Value, format videoFormat) (video js.Value, complete bool, err error) {
	recorded := make(chan js.Value, 1)
	stream := o.canvas.Call("captureStream") // takes a frame whenever the canvas changes
	recorder := format.record(stream, loopBitrate, func(video js.Value) { recorded <- video })

	start := time.Now()
	shown := 0
	for shown < len(frames) && err == nil && !document.Get("hidden").Bool() {
		err = o.draw(frames[shown], 1)
		shown++
		time.Sleep(time.Until(start.Add(time.Duration(shown) * time.Second / loopFrameRate)))
	}
	recorder.Call("stop")
	video = <-recorded
	complete = shown == len(frames)
	if err == nil && complete && video.Get("size").Int() == 0 {
		err = errors.New("the browser's " + format.name + " encoder recorded nothing")
	}
	return video, complete, err
}
