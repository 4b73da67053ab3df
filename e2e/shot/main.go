// Shot takes pictures of a scene in headless Chrome. Run `make site` first.
//
//	go run ./e2e/shot -scene '{"view": "wireframe"}' -seek 8 -o trail.png
//	go run ./e2e/shot -open Fox.glb -js 'await el.disintegrate(opened.id); await el.step(20); await shot("ash.png")'
//
// It loads the scene, opens the files, seeks, steps, times the passes, runs the script and takes the picture, in
// that order. It fails if the page logs an error.
package main

import (
	"bytes"
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"image/jpeg"
	"image/png"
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
	output  = flag.String("o", "", "the .png, .jpg or .webp `file` to write last (build/shot.png without -js)")
	scene   = flag.String("scene", "", "the scene to load, as `JSON` or a .json file")
	open    = flag.String("open", "", "comma-separated `files` to open, the main one first")
	options = flag.String("options", `{"as": "actor"}`, "the options for -open, as `JSON`")
	seek    = flag.Float64("seek", 0, "the time to seek to, in `seconds`")
	steps   = flag.Int("step", 0, "how many `ticks` to step")
	passes  = flag.Int("passes", 0, "how many `frames` to time the passes over, after the steps")
	script  = flag.String("js", "",
		"an async function's body, or a .js file that holds one: its `code` sees el, opened and shot(file)")
	whole   = flag.Bool("page", false, "photograph the playground with its controls, not the bare scene")
	limit   = flag.Int("limit", 100_000, "the most `bytes` in a .webp file, which gets the best quality that fits")
	timeout = flag.Duration("timeout", 3*time.Minute, "the limit on each stage")
)

const jpegQuality = 88

// scenePage opens a scene straight away, so that no other scene's pipelines are compiled first.
const scenePage = `<!doctype html><script type="module" src="/firn.js"></script>
<body style="margin: 0"><firn-scene src=%q loading="eager" style="width: 100vw; height: 100vh"></firn-scene>`

// toWebP has the browser encode a PNG, since Go has no encoder. Its arguments are the PNG and a limit in bytes.
const toWebP = `
	const image = await createImageBitmap(await (await fetch("data:image/png;base64," + args[0])).blob());
	const canvas = new OffscreenCanvas(image.width, image.height);
	canvas.getContext("2d", {willReadFrequently: true}).drawImage(image, 0, 0);
	for (let percent = 85; percent > 0; percent -= 5) {
		const file = await canvas.convertToBlob({type: "image/webp", quality: percent / 100});
		if (file.size <= args[1]) return harness.base64(file);
	}
	throw new Error("the picture does not fit in " + args[1] + " bytes")`

//go:embed passes.js
var passesScript string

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
	if err := errors.Join(inline(scene, ".json"), inline(script, ".js")); err != nil {
		return err
	}
	b, err := browser.Start(*siteDir)
	if err != nil {
		return err
	}
	defer b.Close()
	b.Console = os.Stdout

	uploads, err := upload(b)
	if err != nil {
		return err
	}
	path := "/embed.html"
	if *whole {
		path = "/"
	}
	url := b.URL(path)
	switch {
	case *scene != "" && *whole:
		url += "#preset=blank" // the quickest to load, and about to be replaced
	case *scene != "":
		url = b.Upload("shot.html", fmt.Appendf(nil, scenePage, b.Upload("scene.json", []byte(*scene)).URL)).URL
	}
	page, err := b.Open(url, width, height, passesScript)
	if err != nil {
		return err
	}
	page.Timeout = *timeout
	if err := runStages(page, uploads); err != nil {
		return err
	}
	if n := len(page.Faults()); n > 0 {
		return fmt.Errorf("the page logged %d errors", n)
	}
	return nil
}

// inline replaces a flag that names a file of some type with the file's text.
func inline(value *string, extension string) error {
	if !strings.HasSuffix(*value, extension) {
		return nil
	}
	text, err := os.ReadFile(*value)
	*value = string(text)
	return err
}

// upload puts the files to open on the server.
func upload(b *browser.Browser) (uploads []browser.Upload, err error) {
	for name := range strings.FieldsFuncSeq(*open, func(r rune) bool { return r == ',' }) {
		data, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		uploads = append(uploads, b.Upload(filepath.Base(name), data))
	}
	return uploads, nil
}

// runStages runs each stage that the flags ask for, and prints its time and its result.
func runStages(page *browser.Page, uploads []browser.Upload) error {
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
		{"load", *scene != "" && *whole, `await el.load(JSON.parse(args[0]))`, []any{*scene}},
		{"open", *open != "", `
			globalThis.opened = await el.open(await harness.files(args[0]), JSON.parse(args[1]));
			return opened`, []any{uploads, *options}},
		{"seek", *seek > 0, `await el.seek(args[0])`, []any{*seek}},
		{"step", *steps > 0, `await el.step(args[0])`, []any{*steps}},
		{"passes", *passes > 0, `return timePasses(el, args[0])`, []any{*passes}},
		{"script", *script != "", *script, nil},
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
	picture, err := take()
	if err != nil {
		return err
	}
	switch strings.ToLower(filepath.Ext(file)) {
	case ".jpg", ".jpeg":
		picture, err = toJPEG(picture)
	case ".webp":
		err = page.Eval(&picture, toWebP, picture, *limit)
	}
	if err != nil {
		return err
	}
	fmt.Println("wrote", file)
	return errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, picture, 0o644))
}

func toJPEG(pngData []byte) ([]byte, error) {
	picture, err := png.Decode(bytes.NewReader(pngData))
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = jpeg.Encode(&out, picture, &jpeg.Options{Quality: jpegQuality})
	return out.Bytes(), err
}
