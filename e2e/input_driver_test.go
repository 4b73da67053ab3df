package e2e

import (
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// watchDownloads keeps each file that the page offers, by its extension, in place of saving it.
const watchDownloads = `
	globalThis.saved = {};
	const blobs = new Map();
	const {createObjectURL} = URL;
	URL.createObjectURL = blob => {
		const url = createObjectURL(blob);
		blobs.set(url, blob);
		return url;
	};
	HTMLAnchorElement.prototype.click = function () { saved[this.download.split(".").pop()] = blobs.get(this.href) };`

// quickScene is the cheapest scene that the playground can draw.
const quickScene = `{"preset": "blank", "quality": "low", "view": "plain", "orbit": {"pitch": 60}}`

// An inputDriver works the playground's controls with real input.
type inputDriver struct{ element }

// openPanels opens the playground in a tab of its own, and waits for its controls.
func openPanels(t *testing.T, fragment string, width, height int, scripts ...string) inputDriver {
	t.Helper()
	page, err := chrome.Open(chrome.URL("/"+fragment), width, height, append(scripts, watchDownloads)...)
	check(t, err)
	driver := inputDriver{element{t, page}}
	t.Cleanup(func() {
		driver.wantNoFaults()
		page.Close()
	})
	driver.until(`$(".dock")`)
	return driver
}

// until waits for an expression to hold. In it, $ is querySelector.
func (driver inputDriver) until(condition string) {
	driver.t.Helper()
	driver.eval(nil, untilScript(condition), condition)
}

func untilScript(condition string) string {
	return `
		const $ = selector => document.querySelector(selector);
		for (let tries = 0; !(` + condition + `); tries++) {
			if (tries > 1200) throw new Error("never true: " + args[0] + "; the page says: " + $(".toast").textContent);
			await new Promise(resolve => setTimeout(resolve, 50));
		}`
}

const pointOnScript = `
	const control = document.querySelector(args[0]);
	control.scrollIntoView({block: "nearest"});
	const box = control.getBoundingClientRect();
	const at = [box.left + box.width * args[1], box.top + box.height / 2];
	if (!control.contains(document.elementFromPoint(...at))) throw new Error(args[0] + " is out of reach");
	return at`

// pointOn returns a point some way across a control, which must be on top there.
func (driver inputDriver) pointOn(selector string, across float64) (x, y float64) {
	driver.t.Helper()
	var at [2]float64
	driver.eval(&at, pointOnScript, selector, across)
	return at[0], at[1]
}

func (driver inputDriver) click(selector string) {
	driver.t.Helper()
	driver.do(chromedp.MouseClickXY(driver.pointOn(selector, 0.5)))
}

func (driver inputDriver) tap(selector string) {
	driver.t.Helper()
	x, y := driver.pointOn(selector, 0.5)
	driver.touch(input.DispatchTouchEventTypeTouchStart, vec2{float32(x), float32(y)})
	driver.touch(input.DispatchTouchEventTypeTouchEnd)
}

// Modifiers, as the DevTools protocol numbers them.
const (
	withCtrl  = 2
	withShift = 8
)

func (driver inputDriver) press(code, key string, modifiers int64) {
	driver.t.Helper()
	event := input.DispatchKeyEventParams{Type: "keyDown", Code: code, Key: key, Modifiers: modifiers}
	send(driver.element, input.DispatchKeyEvent, event)
	event.Type = "keyUp"
	send(driver.element, input.DispatchKeyEvent, event)
}

func (driver inputDriver) reload() {
	driver.t.Helper()
	driver.do(chromedp.Reload())
	driver.until(`$(".dock")`)
}

func labelled(label string) string { return `[aria-label="` + label + `"]` }
