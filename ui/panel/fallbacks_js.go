package panel

import (
	"errors"
	"syscall/js"
)

// posterQuality is that of a poster's JPEG. It keeps most scenes near 100 KB.
const posterQuality = 0.8

const fallbacksAdvice = "Readers without WebGPU can see a poster or a short looping clip instead. " +
	"What you save is added to the code above."

var errStopped = errors.New("stopped")

// fallbackSection is the part of the Share dialog that saves a poster and a looping clip of the scene.
type fallbackSection struct {
	node
	p     *playground
	saved fallbackFiles
	// onSaved is called when saved has changed.
	onSaved func()

	posterButton, clipButton, stopButton node
	progress, status                     node
	stopped                              bool
}

func newFallbackSection(p *playground, onSaved func()) *fallbackSection {
	s := &fallbackSection{p: p, onSaved: onSaved, status: note().attr("role", "status")}
	s.progress = h("progress", "").attr("aria-label", "Rendering")
	s.posterButton = button("Save poster", func() { s.start(s.savePoster) })
	s.clipButton = button("Save clip", func() { s.start(s.saveClip) })
	s.stopButton = button("Stop", s.stop)
	s.node = h("div", "fallbacks", h("h3", "", "Without WebGPU"))
	s.add(s.posterButton, s.clipButton, s.stopButton, s.progress, s.status)
	s.showBusy(false)
	return s
}

// reset forgets the files, which may be of an earlier scene.
func (s *fallbackSection) reset() {
	s.saved = fallbackFiles{}
	s.status.setText(fallbacksAdvice)
}

func (s *fallbackSection) stop() { s.stopped = true }

func (s *fallbackSection) showBusy(busy bool) {
	s.posterButton.setVisible(!busy)
	s.clipButton.setVisible(!busy)
	s.stopButton.setVisible(busy)
	s.progress.setVisible(busy)
	s.progress.Call("removeAttribute", "value")
}

// start saves a file in the background. It is not a job, since it may take minutes and leaves the scene alone.
func (s *fallbackSection) start(save func(*offstage) error) {
	pressed := document.Get("activeElement")
	s.stopped = false
	s.showBusy(true)
	s.stopButton.Call("focus")
	s.status.setText("Rendering…")
	go func() {
		err := catchJS(func() error { return s.withOffstage(save) })
		hadFocus := document.Get("activeElement").Equal(s.stopButton.Value)
		s.showBusy(false)
		if hadFocus {
			pressed.Call("focus")
		}
		switch {
		case errors.Is(err, errStopped):
			s.status.setText(fallbacksAdvice)
		case err != nil:
			s.status.setText("Nothing was saved: " + err.Error())
		default:
			s.onSaved()
		}
	}()
}

// withOffstage calls a function with a copy of the scene. The scene itself is paused meanwhile, which frees the GPU.
func (s *fallbackSection) withOffstage(use func(*offstage) error) error {
	if !s.p.element.Get("paused").Bool() {
		s.p.element.Set("paused", true)
		defer s.p.element.Set("paused", false)
	}
	o, err := s.p.newOffstage()
	if err != nil {
		return err
	}
	defer o.release()
	return use(o)
}

func (s *fallbackSection) savePoster(o *offstage) error {
	if err := o.shoot(settleTicks); err != nil {
		return err
	}
	return s.download(o.jpeg(posterQuality), "jpg", &s.saved.poster)
}

func (s *fallbackSection) saveClip(o *offstage) error {
	format, err := supportedVideoFormat()
	if err != nil {
		return err
	}
	frames, err := o.renderLoop(func(share float64) error {
		s.progress.Set("value", share)
		return s.checkStopped()
	})
	if err != nil {
		return err
	}
	s.status.setText("Encoding…")
	video, err := o.encodeLoop(frames, format)
	if err != nil {
		return err
	}
	return s.download(video, format.extension(), &s.saved.video)
}

// download saves a file and notes its name, unless the user has stopped the work.
func (s *fallbackSection) download(file js.Value, extension string, name *string) error {
	if err := s.checkStopped(); err != nil {
		return err
	}
	*name = s.p.download(file, extension)
	s.status.setText("Saved " + *name + ", which the code above now names. Put it beside your page, " +
		"or beside embed.html for the iframe.")
	return nil
}

func (s *fallbackSection) checkStopped() error {
	if s.stopped {
		return errStopped
	}
	return nil
}
