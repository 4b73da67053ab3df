package main

import (
	_ "embed"
	"errors"
	"fmt"
	"sync"
	"time"

	"firn/internal/browser"
)

type object = map[string]any

//go:embed hooks.js
var hooksScript string

//go:embed poll_queue.js
var pollQueueScript string

//go:embed three_uniforms.js
var threeUniformsScript string

// callTimeout allows for the slowest call, a seek over nine minutes of a scene.
const callTimeout = 15 * time.Minute

// A bench is the two builds, and the measure that is running.
type bench struct {
	firn, other *build
	useFirefox  bool
	record      func(measure, lines string) error // in the file that -write names

	name string // of the measure
	rows []row  // that it has reported

	// This build's seeks and undos in a scene that is a minute old, once they have been timed.
	seeksAtMinute, undosAtMinute timing
}

// measure runs one measure. After a failure the pages are in an unknown state, so the next measure gets new ones.
func (b *bench) measure(m measure) error {
	b.name = m.name
	b.rows = nil
	err := m.run(b)
	if err != nil {
		b.close()
	}
	return err
}

// report prints a row, and records it.
func (b *bench) report(r row) error {
	fmt.Print(format(b.name, []row{r}))
	b.rows = append(b.rows, r)
	return b.record(b.name, format(b.name, b.rows))
}

func (b *bench) close() {
	b.firn.close()
	b.other.close()
}

// both returns the pages of this build and of the other.
func (b *bench) both() (firn, other side, err error) {
	open := (*build).inChrome
	if b.useFirefox {
		open = (*build).inFirefox
	}
	var errOther error
	var opening sync.WaitGroup
	opening.Go(func() { other, errOther = open(b.other) })
	firn, err = open(b.firn)
	opening.Wait()
	return firn, other, errors.Join(err, errOther)
}

// A build is one built site. Each has browsers of its own, so that neither finds shaders that the other compiled.
// They start on first use, and serve all later measures.
type build struct {
	name, dir    string
	manyUniforms bool // it may bind more than three uniform buffers to a stage, as the release does

	chrome  *browser.Browser
	page    *browser.Page
	firefox *browser.FirefoxPage
}

func (s *build) startChrome() (err error) {
	if s.chrome != nil {
		return nil
	}
	if s.chrome, err = browser.Start(s.dir); err != nil {
		return err
	}
	// Both builds are driven by this checkout's scripts and scenes.
	for _, dir := range []string{"bench", "web", "e2e/testdata", "node_modules/three"} {
		s.chrome.Mount("/source/"+dir+"/", dir)
	}
	return nil
}

// navigate opens the build's page in Chrome at a preset, and waits for its first frame.
func (s *build) navigate(preset string) (err error) {
	if err := s.startChrome(); err != nil {
		return err
	}
	if s.page, err = s.chrome.Open(s.chrome.URL("/embed.html#preset="+preset), width, height, hooksScript); err != nil {
		return err
	}
	s.page.Timeout = callTimeout
	return s.page.Ready()
}

func (s *build) inChrome() (side, error) {
	if s.page == nil {
		if err := s.navigate("blank"); err != nil {
			return side{}, err
		}
	}
	return side{s.page, "firn.js", s.name}, nil
}

func (s *build) inFirefox() (side, error) {
	if s.firefox != nil {
		return side{s.firefox, "firn.js", s.name}, nil
	}
	err := s.startChrome() // for its server
	if err != nil {
		return side{}, err
	}
	scripts := []string{hooksScript, pollQueueScript}
	if s.manyUniforms {
		scripts = append(scripts, threeUniformsScript)
	}
	s.firefox, err = s.chrome.OpenFirefox(s.chrome.URL("/embed.html#preset=blank"), width, height, scripts...)
	if err != nil {
		return side{}, err
	}
	s.firefox.Timeout = callTimeout
	return side{s.firefox, "firn.js", s.name}, s.firefox.Ready()
}

// openPeer opens a page for three.js. Closing it frees what the peer has put on the GPU.
func (s *build) openPeer(name string) (side, error) {
	page, err := s.chrome.Open(s.chrome.URL("/source/bench/three.html"), width, height)
	return side{page, "three.js", name}, err
}

func (s *build) closeFirefox() {
	if s.firefox != nil {
		s.firefox.Close()
		s.firefox = nil
	}
}

func (s *build) close() {
	s.closeFirefox()
	if s.chrome != nil {
		s.chrome.Close()
	}
	s.chrome = nil
	s.page = nil
}

// inFirefox runs a measure in Firefox instead of Chrome.
func inFirefox(run func(*bench) error) func(*bench) error {
	return func(b *bench) error {
		b.useFirefox = true
		defer func() { b.useFirefox = false }()
		return run(b)
	}
}
