package e2e

import (
	"context"
	"errors"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// watchDownloads keeps each file that the page offers, by its extension, in place of saving it.
const watchDownloads = `
	globalThis.saved = {};
	const blobs = new Map(), {createObjectURL} = URL;
	URL.createObjectURL = blob => { const url = createObjectURL(blob); blobs.set(url, blob); return url };
	HTMLAnchorElement.prototype.click = function () { saved[this.download.split(".").pop()] = blobs.get(this.href) };`

// quickScene is the least that the playground can draw.
const quickScene = `{"preset": "blank", "quality": "low", "view": "plain", "orbit": {"pitch": 60}}`

// hands work the playground's controls with real input.
type hands struct{ element }

// openPanels opens the playground in a tab of its own, and waits for its controls.
func openPanels(t *testing.T, fragment string, width, height int, scripts ...string) hands {
	t.Helper()
	page, err := chrome.Open(chrome.URL("/"+fragment), width, height, append(scripts, watchDownloads)...)
	check(t, err)
	h := hands{element{t, page}}
	t.Cleanup(func() {
		h.wantNoFaults()
		page.Close()
	})
	h.until(`$(".dock")`)
	return h
}

// until waits for an expression to hold. In it, $ is querySelector.
func (h hands) until(condition string) {
	h.t.Helper()
	h.eval(nil, `
		const $ = selector => document.querySelector(selector);
		for (let tries = 0; !(`+condition+`); tries++) {
			if (tries > 1200) throw new Error("never true: " + args[0] + "; the page says: " + $(".toast").textContent);
			await new Promise(resolve => setTimeout(resolve, 50));
		}`, condition)
}

// spot returns a point some way across a control, which must be on top there.
func (h hands) spot(selector string, across float64) (x, y float64) {
	h.t.Helper()
	var at [2]float64
	h.eval(&at, `
		const control = document.querySelector(args[0]);
		control.scrollIntoView({block: "nearest"});
		const box = control.getBoundingClientRect(), at = [box.left + box.width * args[1], box.top + box.height / 2];
		if (!control.contains(document.elementFromPoint(...at))) throw new Error(args[0] + " is out of reach");
		return at`, selector, across)
	return at[0], at[1]
}

func (h hands) click(selector string) {
	h.t.Helper()
	h.do(chromedp.MouseClickXY(h.spot(selector, 0.5)))
}

func (h hands) tap(selector string) {
	h.t.Helper()
	x, y := h.spot(selector, 0.5)
	h.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		_, down := chromedp.Call(ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchStart", TouchPoints: []*input.TouchPoint{{X: x, Y: y}}})
		_, up := chromedp.Call(ctx, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: "touchEnd", TouchPoints: []*input.TouchPoint{}})
		return errors.Join(down, up)
	}))
}

// Modifiers, as the DevTools protocol numbers them.
const withCtrl, withShift = 2, 8

func (h hands) press(code, key string, modifiers int64) {
	h.t.Helper()
	h.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
		stroke := input.DispatchKeyEventParams{Type: "keyDown", Code: code, Key: key, Modifiers: modifiers}
		_, down := chromedp.Call(ctx, input.DispatchKeyEvent, stroke)
		stroke.Type = "keyUp"
		_, up := chromedp.Call(ctx, input.DispatchKeyEvent, stroke)
		return errors.Join(down, up)
	}))
}

func (h hands) reload() {
	h.t.Helper()
	h.do(chromedp.Reload())
	h.until(`$(".dock")`)
}

func labelled(label string) string { return `[aria-label="` + label + `"]` }
