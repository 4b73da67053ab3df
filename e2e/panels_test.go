package e2e

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/chromedp/chromedp"
)

// The steps share one page, since each page compiles every shader anew.
func TestPanelsByMouseAndKeys(t *testing.T) {
	page := openPanels(t, "#preset=blank", 660, 420)
	page.eval(nil, `await el.load(JSON.parse(args[0]))`, quickScene)
	run := func(name string, step func(h hands)) {
		t.Run(name, func(t *testing.T) { step(hands{element{t, page.page}}) })
	}

	run("a stroke is one step to undo", func(h hands) {
		h.click(labelled("Carve"))
		h.do(chromedp.MouseClickXY(h.spot(`.options [type=range][aria-label=Radius]`, 0.25)))
		h.do(chromedp.DragAndDropXY(250, 210, 410, 210))
		h.until(`el.scene.events.length && el.scene.events.every(e => e.carve.radius > 0.4)`)
		h.click(labelled("Step one tick"))
		h.until(`await el.heightAt(0, 0) < -0.1 && $(".marks i") && $(".clock").textContent == "0:00.02"`)
		h.press("KeyZ", "z", withCtrl)
		h.until(`!el.scene.events.length && el.scene.view == "plain" && await el.heightAt(0, 0) > -0.001`)
		h.press("KeyZ", "Z", withCtrl|withShift)
		h.until(`await el.heightAt(0, 0) < -0.1`)
		h.press("Digit3", "3", 0)
		h.until(`$(".tool[aria-pressed=true]").ariaLabel == "Stamp"`)
	})
	run("the timeline scrubs", func(h hands) {
		h.do(chromedp.MouseClickXY(h.spot(labelled("Time"), 0.1)))
		h.until(`el.scene.time > 0.6 && el.scene.time < 1.2`)
		h.do(chromedp.MouseClickXY(h.spot(labelled("Time"), 0.005)))
		h.until(`el.scene.time == 0 && await el.heightAt(0, 0) > -0.001`)
	})
	run("a setting is set, refused, reset and undone", func(h hands) {
		const rim = `[data-key="snow.rim"] `
		h.click("button" + labelled("Settings and inspector"))
		h.do(chromedp.MouseClickXY(h.spot(rim+"[type=range]", 0.99)))
		h.until(`el.scene.snow.rim == 2`)
		h.click(rim + "[type=number]")
		h.do(chromedp.KeyEvent("5\r"))
		h.until(`$(".toast").textContent.includes("snow.rim") && $('` + rim + `[type=number]').value == "2"`)
		wantAccessible(h.t, h.page)
		h.click(rim + "button")
		h.until(`el.scene.snow.rim == 1`)
		h.click(labelled("Undo"))
		h.until(`el.scene.snow.rim == 2`)
		h.click(labelled("Close the panel"))
	})
	run("files are saved", func(h hands) {
		menu := func(item string) {
			h.click(labelled("Save and open"))
			h.click(".menu > :nth-child(" + item + ")")
		}
		menu("1")
		h.until(`saved.png && (await createImageBitmap(saved.png)).width == 660`)
		menu("4")
		h.until(`saved.json && JSON.parse(await saved.json.text()).snow.rim == 2`)
		menu("3")
		h.until(`await saved.glb?.slice(0, 4).text() == "glTF"`)
		menu("2")
		h.until(`!$(".recording").hidden`)
		h.step(8)
		h.click(".recording")
		h.until(`saved.webm && (await saved.webm.slice(0, 64).text()).includes("webm")`)
	})
	run("a scene file opens, or says why not", func(h hands) {
		open := func(text string) {
			file := filepath.Join(h.t.TempDir(), "mine.json")
			check(h.t, os.WriteFile(file, []byte(text), 0o600))
			h.do(chromedp.SetUploadFiles(".menu input", []string{file}))
		}
		open("{\n oops")
		h.until(`/mine.json.*line 2/.test($(".toast").textContent) && el.scene.snow.rim == 2`)
		open(`{"preset": "blank", "quality": "low", "view": "plain", "seed": 7}`)
		h.until(`el.scene.seed == 7`)
	})
	run("a link too long for chat offers the file", func(h hands) {
		h.click("button" + labelled("Share"))
		h.until(`$(".share").open && $(".warning").hidden && $("textarea").value == await el.shareURL()`)
		h.click(".share " + labelled("Close"))
		h.eval(nil, `for (let i = 0; i < 700; i++) el.carve({from: [9 * Math.sin(i * i), 9 * Math.sin(i ** 3)], to: [9 * Math.cos(i * i * 7), 0]})`)
		h.click("button" + labelled("Share"))
		h.until(`$(".share").open && $(".warning").innerText.includes("2,000")`)
		wantAccessible(h.t, h.page)
	})
}

func TestPanelsByTouchWithStorageBlocked(t *testing.T) {
	h := openPanels(t, "#preset=blank", 360, 520, `
		for (const area of ["localStorage", "sessionStorage"])
			Object.defineProperty(window, area, {get() { throw new DOMException("denied", "SecurityError") }})`)
	h.update(`{"quality": "low", "view": "plain"}`)
	h.until(`$(".toast").textContent.includes("storage") && $(".hint").checkVisibility()`)
	h.until(`[...document.querySelectorAll("button, input")].every(b => b.getBoundingClientRect().right <= 360)`)
	h.tap(labelled("Dismiss the hint"))
	h.tap(labelled("Turn sound off"))
	h.until(`el.hasAttribute("muted") && $(".hint").hidden`)
	h.tap(labelled("Stamp"))
	h.tap("firn-scene")
	h.until(`el.scene.events[0]?.stamp`)

	const thumbnails = `performance.getEntriesByType("resource").filter(r => r.name.includes("thumbnails")).length`
	h.until(thumbnails + ` == 0`)
	h.tap(".brand")
	h.until(thumbnails + ` > 6 && [...document.images].every(image => image.naturalWidth == 320)`)
	wantAccessible(t, h.page)
	h.tap("[data-preset=patch]")
	h.until(`el.scene.preset == "patch" && !$(".gallery").open`)
}

func TestWorkSurvivesReloadsAndLinks(t *testing.T) {
	h := openPanels(t, "#preset=patch", width, height)
	defer h.eval(nil, `localStorage.clear()`)
	h.eval(nil, `localStorage.setItem("firn.work", args[0]); await el.update({seed: 5})`, quickScene)
	h.reload()
	h.until(`el.scene.preset == "patch" && el.scene.seed == 5`)

	h.eval(nil, `location.hash = ""`)
	h.until(`el.scene.preset == "blank" && el.scene.view == "plain"`)
	h.eval(nil, `await el.carve({from: [-1, 0], to: [1, 0]}); await el.step(2)`)
	h.reload()
	h.until(`el.scene.preset == "blank" && await el.heightAt(0, 0) < -0.1`)

	h.eval(nil, `location.hash = "preset=patch"`)
	h.until(`$(".preset").textContent == "Patch" && el.scene.seed == 1 && JSON.parse(localStorage["firn.work"]).events.length == 1`)
}
