package browser

import (
	"context"
	_ "embed"
	"encoding/json"
	"fmt"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"
)

//go:embed harness.js
var harnessScript string

// A Page is a tab. Each <firn-scene> in it starts paused, so that only `step` moves the clock.
type Page struct {
	// Timeout bounds each call, so that a hang is reported where it happens.
	Timeout time.Duration

	ctx     context.Context
	close   context.CancelFunc
	console console
}

// Open loads url in a new tab of the given size. The scripts run before the page's own.
func (b *Browser) Open(url string, width, height int, scripts ...string) (*Page, error) {
	p := &Page{
		Timeout: 3 * time.Minute,
		console: console{out: b.Console, since: b.started},
	}
	// A window of its own keeps the page visible, and so drawing, while others are open.
	p.ctx, p.close = chromedp.NewContext(b.ctx, chromedp.WithNewWindow(true))
	err := chromedp.Listen(p.ctx, p.console.listen)
	for _, source := range append([]string{harnessScript}, scripts...) {
		if err == nil {
			_, err = chromedp.Call(p.ctx, page.AddScriptToEvaluateOnNewDocument,
				page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
		}
	}
	if err == nil {
		err = p.Do(chromedp.EmulateViewport(int64(width), int64(height)), chromedp.Navigate(url))
	}
	if err != nil {
		p.Close()
		return nil, fmt.Errorf("open %s: %w", url, err)
	}
	return p, nil
}

// Close closes the tab.
func (p *Page) Close() { p.close() }

// Do runs actions in order.
func (p *Page) Do(actions ...chromedp.Action[chromedp.Void]) error {
	_, err := run(p, chromedp.Steps(actions...))
	return err
}

// Eval runs body as an async function and decodes what it returns into result, unless that is nil.
// In it, `el` is the page's <firn-scene>, `args` holds the arguments, and `harness` is harness.js.
func (p *Page) Eval(result any, body string, args ...any) error {
	expression, err := evalExpression(body, args)
	if err != nil {
		return err
	}
	text, err := run(p, chromedp.Evaluate[string](expression, chromedp.EvalAwaitPromise))
	if err != nil || result == nil {
		return err
	}
	return json.Unmarshal([]byte(text), result)
}

// evalExpression returns an expression for a promise of what body returns, as JSON.
func evalExpression(body string, args []any) (string, error) {
	list, err := json.Marshal(args)
	call := fmt.Sprintf("(async (el, args) => {%s\n})(document.querySelector('firn-scene'), %s)", body, list)
	return call + ".then(v => JSON.stringify(v ?? null))", err
}

// Ready waits for the element's first frame.
func (p *Page) Ready() error {
	return p.Eval(nil, `await harness.ready(el)`)
}

// Capture returns the element's picture as a PNG.
func (p *Page) Capture() (png []byte, err error) {
	err = p.Eval(&png, `return harness.base64(await el.capture())`)
	return png, err
}

// Screenshot returns the whole viewport as a PNG.
func (p *Page) Screenshot() ([]byte, error) {
	return run(p, chromedp.CaptureScreenshot())
}

// Faults returns what went wrong since the last call: console errors, uncaught exceptions,
// the element's error events and WebGPU errors.
func (p *Page) Faults() []string { return p.console.takeFaults() }

func run[T any](p *Page, action chromedp.Action[T]) (T, error) {
	ctx, cancel := context.WithTimeout(p.ctx, p.Timeout)
	defer cancel()
	return chromedp.Run(ctx, action)
}
