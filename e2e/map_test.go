package e2e

import (
	"testing"

	"github.com/chromedp/chromedp"
)

func TestMapTravelsByMouseAndKeys(t *testing.T) {
	h := openPanels(t, "#preset=blank", 480, 400)
	h.until(`$("button[aria-label=Map]").hidden`)
	h.eval(nil, `el.paused = true; await el.load({preset: "world", quality: "low", view: "plain", runUp: 0, ground: {tiles: 4}})`)
	open := func() {
		h.click("button" + labelled("Map"))
		h.until(`$(".travel").open`)
	}
	h.until(`!$("button[aria-label=Map]").hidden`)
	open()
	h.until(`new Set($(".chart canvas").getContext("2d").getImageData(0, 0, 720, 720).data).size > 40`)
	h.do(chromedp.MouseClickXY(h.spot(".chart", 0.75)))
	h.until(`!$(".travel").open && Math.hypot(el.scene.events?.[0]?.jump.to[0] - 200, el.scene.events?.[0]?.jump.to[1]) < 6`)

	open()
	h.until(`Math.abs(parseFloat($(".chart .mark").style.left) - 75) < 1`)
	h.press("ArrowUp", "ArrowUp", withShift)
	h.do(chromedp.KeyEvent("\r"))
	h.until(`Math.abs(el.scene.events[1]?.jump.to[1] + 80) < 6`)

	h.click("button" + labelled("Settings and inspector"))
	h.click(".tabs > :last-child")
	h.until(`parseInt($(".key b").textContent) > 0 && /Held[\d.]+ MiB/.test($(".inspector").textContent)`)
}
