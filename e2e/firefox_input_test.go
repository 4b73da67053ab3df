package e2e

import (
	"image"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"firn/internal/browser"
)

// A firefoxDriver is like an [inputDriver], for a page in Firefox.
type firefoxDriver struct {
	t    *testing.T
	page *browser.FirefoxPage
}

func openFirefox(t *testing.T, url string, width, height int, scripts ...string) firefoxDriver {
	t.Helper()
	page, err := chrome.OpenFirefox(url, width, height, scripts...)
	check(t, err)
	driver := firefoxDriver{t, page}
	t.Cleanup(func() {
		driver.wantNoFaults()
		page.Close()
	})
	return driver
}

func (driver firefoxDriver) wantNoFaults() {
	driver.t.Helper()
	for _, fault := range driver.page.Faults() {
		driver.t.Error("the page reported:", fault)
	}
}

func (driver firefoxDriver) eval(result any, body string, args ...any) {
	driver.t.Helper()
	check(driver.t, driver.page.Eval(result, body, args...))
}

func (driver firefoxDriver) until(condition string) {
	driver.t.Helper()
	driver.eval(nil, untilScript(condition), condition)
}

func (driver firefoxDriver) click(selector string) {
	driver.t.Helper()
	var at [2]float64
	driver.eval(&at, pointOnScript, selector, 0.5)
	check(driver.t, driver.page.Drag(image.Pt(int(at[0]), int(at[1]))))
}

func (driver firefoxDriver) heights(places []vec2) (heights []float32) {
	driver.t.Helper()
	driver.eval(&heights, `return Promise.all(args[0].map(([x, z]) => el.heightAt(x, z)))`, places)
	return heights
}

// keepScreenshot saves the window in the test's artifacts, which `go test -artifacts` keeps.
func (driver firefoxDriver) keepScreenshot(name string) {
	driver.t.Helper()
	png, err := driver.page.Screenshot()
	check(driver.t, err)
	check(driver.t, os.WriteFile(filepath.Join(driver.t.ArtifactDir(), name+".png"), png, 0o644))
}

// walkerScene has a camera that stands still toward +z, so the key W walks toward -z.
const walkerScene = `{
	"preset": "blank", "quality": "low", "actors": [{"model": "walker", "player": true}],
	"camera": {"position": [0, 4, 5], "target": [0, 0, 0]}}`

func TestFirefoxPlaysCarvesSharesAndOpensAModel(t *testing.T) {
	driver := openFirefox(t, chrome.URL("/#preset=patch"), 640, 480)
	driver.until(`$(".dock")`)
	driver.eval(nil, `await el.load(JSON.parse(args[0]))`, walkerScene)
	acrossTheWalk := line(vec2{-0.6, -0.6}, vec2{0.6, -0.6}, 13)
	acrossTheDrag := line(vec2{2, -0.6}, vec2{2, 0.6}, 13)

	driver.click(labelled("Play"))
	driver.until(`el.scene.time > 0`)
	check(t, driver.page.KeyDown("w"))
	driver.eval(nil, `globalThis.pressedAt = el.scene.time`)
	driver.until(`el.scene.time > pressedAt + 1.5`)
	check(t, driver.page.KeyUp("w"))

	// The middle row shows z = 0.
	check(t, driver.page.Drag(image.Pt(400, 240), image.Pt(480, 240), image.Pt(560, 240)))
	driver.eval(nil, `globalThis.draggedAt = el.scene.time`)
	driver.until(`el.scene.time > draggedAt + 0.3`)
	driver.click(labelled("Pause"))
	driver.until(`el.hasAttribute("paused")`)
	driver.eval(nil, `await el.step(0)`)
	driver.keepScreenshot("played")
	wantBetween(t, "the floor of the walker's trench", slices.Min(driver.heights(acrossTheWalk)), -1, -0.05)
	wantBetween(t, "the floor of the pointer's trench", slices.Min(driver.heights(acrossTheDrag)), -1, -0.05)

	driver.wantLinkToKeepTheSnow(slices.Concat(acrossTheWalk, acrossTheDrag))
	driver.openWedge()
}

// wantLinkToKeepTheSnow opens the link of the Share dialog in a new document, and compares the snow at some places.
func (driver firefoxDriver) wantLinkToKeepTheSnow(places []vec2) {
	t := driver.t
	before := driver.heights(places)
	driver.click("button" + labelled("Share"))
	driver.until(`$(".share[open]")`)
	driver.keepScreenshot("share")
	var link string
	driver.eval(&link, `return document.querySelector(".share textarea").value`)

	check(t, driver.page.Navigate("about:blank"))
	check(t, driver.page.Navigate(link))
	driver.until(`$(".dock")`)
	for i, after := range driver.heights(places) {
		wantNear(t, "the snow of the link", after, before[i], 0.002)
	}
}

// openWedge opens a model through the menu and the file chooser.
func (driver firefoxDriver) openWedge() {
	dir := wedgeFolder(driver.t)
	driver.click(labelled("Save and open"))
	driver.until(`$(".menu:popover-open")`)
	driver.keepScreenshot("menu")
	var overflow int
	driver.eval(&overflow, `
		const menu = document.querySelector(".menu");
		return menu.scrollWidth - menu.clientWidth`)
	wantBetween(driver.t, "the pixels that are cut off the menu", overflow, 0, 0)
	driver.click(".menu button:last-of-type") // Open files
	check(driver.t, driver.page.ChooseFiles(filepath.Join(dir, "wedge.gltf"), filepath.Join(dir, "data", "a b.bin")))
	driver.until(`$(".opening[open]")`)
	driver.keepScreenshot("opening")
	driver.click(".opening .sheet > .button")
	driver.until(`el.scene.events.some(event => event.enter?.file == "wedge.gltf")`)
	driver.eval(nil, `await el.step(2)`)
	driver.keepScreenshot("opened")
}
