package browser

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"
)

// A FirefoxPage is like a [Page], in a Firefox of its own.
type FirefoxPage struct {
	// Timeout bounds each call.
	Timeout time.Duration

	process  *firefoxProcess
	client   *bidiClient
	tab      string // the ID of its browsing context
	console  console
	choosers chan json.RawMessage // the input element of a file chooser that has opened
}

// OpenFirefox is like [Browser.Open], and starts a headless Firefox for the page.
func (b *Browser) OpenFirefox(url string, width, height int, scripts ...string) (*FirefoxPage, error) {
	process, err := b.startFirefox()
	if err != nil {
		return nil, err
	}
	p := &FirefoxPage{
		Timeout:  3 * time.Minute,
		process:  process,
		console:  console{out: b.Console, since: b.started},
		choosers: make(chan json.RawMessage, 1),
	}
	err = p.connect()
	if err == nil {
		err = p.preload(harnessScript)
	}
	for _, source := range scripts {
		if err == nil {
			// A tab's first, blank document has no WebGPU for the scripts to wrap.
			err = p.preload("if (!globalThis.GPUAdapter) return;\n" + source)
		}
	}
	if err == nil {
		viewport := object{"width": width, "height": height}
		err = p.call(nil, "browsingContext.setViewport", object{"context": p.tab, "viewport": viewport})
	}
	if err == nil {
		err = p.Navigate(url)
	}
	if err != nil {
		p.Close()
		return nil, fmt.Errorf("open %s in Firefox: %w", url, err)
	}
	return p, nil
}

// connect starts a session, and opens the page's tab.
func (p *FirefoxPage) connect() error {
	url, err := p.process.bidiURL(p.Timeout)
	if err != nil {
		return err
	}
	if p.client, err = dialBiDi(p.process.ctx, url, p.listen); err != nil {
		return err
	}
	// A file chooser is reported and not shown. ChooseFiles answers it.
	wanted := object{"unhandledPromptBehavior": object{"file": "dismiss"}}
	if err := p.call(nil, "session.new", object{"capabilities": object{"alwaysMatch": wanted}}); err != nil {
		return err
	}
	var created struct{ Context string }
	if err := p.call(&created, "browsingContext.create", object{"type": "tab"}); err != nil {
		return err
	}
	p.tab = created.Context
	events := []string{"log.entryAdded", "input.fileDialogOpened"}
	return p.call(nil, "session.subscribe", object{"events": events, "contexts": []string{p.tab}})
}

// preload runs a script in each new document, before the document's own.
func (p *FirefoxPage) preload(source string) error {
	return p.call(nil, "script.addPreloadScript", object{"functionDeclaration": "() => {" + source + "\n}"})
}

func (p *FirefoxPage) listen(event bidiMessage) {
	var params struct {
		Level, Text string
		Element     json.RawMessage
	}
	if err := json.Unmarshal(event.Params, &params); err != nil {
		p.console.add("error", event.Method+": "+err.Error())
		return
	}
	switch event.Method {
	case "log.entryAdded":
		p.console.add(params.Level, params.Text)
	case "input.fileDialogOpened":
		select {
		case p.choosers <- params.Element:
		default:
			p.console.add("error", "a file chooser opened before the last one was answered")
		}
	}
}

func (p *FirefoxPage) call(result any, method string, params object) error {
	ctx, cancel := context.WithTimeout(p.process.ctx, p.Timeout)
	defer cancel()
	err := p.client.call(ctx, result, method, params)
	if err != nil {
		return errors.Join(err, context.Cause(p.process.ctx))
	}
	return nil
}

// Close ends the Firefox.
func (p *FirefoxPage) Close() { p.process.close() }

// Navigate goes to url, and waits for it to load.
func (p *FirefoxPage) Navigate(url string) error {
	return p.call(nil, "browsingContext.navigate", object{"context": p.tab, "url": url, "wait": "complete"})
}

// Eval is like [Page.Eval].
func (p *FirefoxPage) Eval(result any, body string, args ...any) error {
	expression, err := evalExpression(body, args)
	if err != nil {
		return err
	}
	var outcome struct {
		Result           struct{ Value string }
		ExceptionDetails *struct{ Text string }
	}
	params := object{"expression": expression, "target": object{"context": p.tab}, "awaitPromise": true}
	if err := p.call(&outcome, "script.evaluate", params); err != nil {
		return err
	}
	if outcome.ExceptionDetails != nil {
		return errors.New("in Firefox: " + outcome.ExceptionDetails.Text)
	}
	if result == nil {
		return nil
	}
	return json.Unmarshal([]byte(outcome.Result.Value), result)
}

// Ready is like [Page.Ready].
func (p *FirefoxPage) Ready() error { return p.Eval(nil, `await harness.ready(el)`) }

// Screenshot is like [Page.Screenshot].
func (p *FirefoxPage) Screenshot() ([]byte, error) {
	var shot struct{ Data []byte }
	err := p.call(&shot, "browsingContext.captureScreenshot", object{"context": p.tab})
	return shot.Data, err
}

// Faults is like [Page.Faults].
func (p *FirefoxPage) Faults() []string { return p.console.takeFaults() }
