// Shot takes pictures of a scene in headless Chrome. Run `make site` first.
//
//	go run ./e2e/shot -scene '{"view": "wireframe"}' -seek 8 -o trail.png
//	go run ./e2e/shot -open Fox.glb -js 'await el.disintegrate(opened.id); await el.step(20); await shot("ash.png")'
//
// It loads the scene, opens the files, seeks, steps, runs the script and takes the picture, in
// that order. It fails if the page logs an error.
package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/chromedp/chromedp"

	"firn/internal/browser"
)

var (
	siteDir = flag.String("site", "build/site", "the built site's `folder`")
	size    = flag.String("size", "640x360", "the viewport in `pixels`")
	output  = flag.String("o", "", "the PNG `file` to write last (default build/shot.png, unless -js is given)")
	scene   = flag.String("scene", "", "the scene to load, as `JSON`")
	open    = flag.String("open", "", "comma-separated `files` to open, the main one first")
	options = flag.String("options", `{"as": "actor"}`, "the options for -open, as `JSON`")
	seek    = flag.Float64("seek", 0, "the time to seek to, in `seconds`")
	steps   = flag.Int("step", 0, "how many `ticks` to step")
	script  = flag.String("js", "", "an async function's body, or a .js file that holds one: its `code` sees el, opened and shot(file)")
	whole   = flag.Bool("page", false, "photograph the playground with its controls, not the bare scene")
	timeout = flag.Duration("timeout", 3*time.Minute, "the limit on each stage")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	if *output == "" && *script == "" {
		*output = "build/shot.png"
	}
	if err := run(); err != nil {
		log.Fatal("shot: ", err)
	}
}

func run() error {
	var width, height int
	if _, err := fmt.Sscanf(*size, "%dx%d", &width, &height); err != nil {
		return fmt.Errorf("-size %s: want WIDTHxHEIGHT", *size)
	}
	b, err := browser.Start(*siteDir)
	if err != nil {
		return err
	}
	defer b.Close()
	b.Console = os.Stdout

	body, uploads, err := inputs(b)
	if err != nil {
		return err
	}
	path := "/embed.html"
	if *whole {
		path = "/"
	}
	if *scene != "" {
		path += "#preset=blank" // the quickest to load, and about to be replaced
	}
	page, err := b.Open(b.URL(path), width, height)
	if err != nil {
		return err
	}
	page.Timeout = *timeout
	if err := direct(page, body, uploads); err != nil {
		return err
	}
	if n := len(page.Faults()); n > 0 {
		return fmt.Errorf("the page logged %d errors", n)
	}
	return nil
}

// inputs reads the script and puts the files to open on the server.
func inputs(b *browser.Browser) (body string, uploads []browser.Upload, err error) {
	for name := range strings.FieldsFuncSeq(*open, func(r rune) bool { return r == ',' }) {
		data, err := os.ReadFile(name)
		if err != nil {
			return "", nil, err
		}
		uploads = append(uploads, b.Upload(filepath.Base(name), data))
	}
	if !strings.HasSuffix(*script, ".js") {
		return *script, uploads, nil
	}
	data, err := os.ReadFile(*script)
	return string(data), uploads, err
}

// direct runs each stage that the flags ask for, and prints its time and its result.
func direct(page *browser.Page, body string, uploads []browser.Upload) error {
	shot := func(_ context.Context, file string) (chromedp.Void, error) { return chromedp.Void{}, save(page, file) }
	if err := page.Do(chromedp.ExposeFunc("shot", shot)); err != nil {
		return err
	}
	for _, stage := range []struct {
		name   string
		wanted bool
		body   string
		args   []any
	}{
		{"ready", true, `await harness.ready(el)`, nil},
		{"load", *scene != "", `await el.load(JSON.parse(args[0]))`, []any{*scene}},
		{"open", *open != "", `return globalThis.opened = await el.open(await harness.files(args[0]), JSON.parse(args[1]))`, []any{uploads, *options}},
		{"seek", *seek > 0, `await el.seek(args[0])`, []any{*seek}},
		{"step", *steps > 0, `await el.step(args[0])`, []any{*steps}},
		{"script", body != "", body, nil},
		{"shot", *output != "", `await shot(args[0])`, []any{*output}},
	} {
		if !stage.wanted {
			continue
		}
		start := time.Now()
		var result json.RawMessage
		if err := page.Eval(&result, stage.body, stage.args...); err != nil {
			return fmt.Errorf("%s: %w", stage.name, err)
		}
		fmt.Printf("%s took %.2fs %s\n", stage.name, time.Since(start).Seconds(), strings.TrimPrefix(string(result), "null"))
	}
	return nil
}

func save(page *browser.Page, file string) error {
	take := page.Capture
	if *whole {
		take = page.Screenshot
	}
	png, err := take()
	if err != nil {
		return err
	}
	fmt.Println("wrote", file)
	return errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, png, 0o644))
}
