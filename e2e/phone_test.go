package e2e

import (
	"image"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
)

func TestAnUprightPhoneSpeaksOfTouchAndCarvesUnderTheFinger(t *testing.T) {
	driver := openPanels(t, "#preset=patch", 320, 640)
	const says = `($(".hint").innerText + $(".options").innerText)`
	driver.until(`/WASD.*Click/s.test(` + says + `) && !/Tap/.test(` + says + `)`)

	send(driver.element, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true})
	driver.reload()
	driver.until(`/Two fingers.*Tap/s.test(` + says + `) && !/WASD|Click|Right-drag/.test(` + says + `)`)
	driver.click(labelled("Carve"))
	driver.until(`/WASD/.test(` + says + `)`) // a tablet with a mouse
	driver.tap(labelled("Walk"))
	driver.until(`/Tap where/.test(` + says + `)`)

	driver.eval(nil, `await el.load(JSON.parse(args[0]))`, quickScene)
	before := driver.capture()
	from, to := vec2{220, 400}, vec2{280, 400}
	driver.touch(input.DispatchTouchEventTypeTouchStart, from)
	driver.touch(input.DispatchTouchEventTypeTouchMove, to)
	driver.touch(input.DispatchTouchEventTypeTouchEnd)
	driver.wantScene(`s.events.some((event) => event.carve)`)
	driver.step(1)

	changed := change(before, driver.capture())
	var sum vec2
	var pixels float32
	for y := range 640 {
		for x := range 320 {
			if changed(image.Pt(x, y)) > 20 {
				sum = sum.Add(vec2{float32(x), float32(y)})
				pixels++
			}
		}
	}
	miss := sum.Mul(1 / max(pixels, 1)).Sub(from.Add(to).Mul(0.5))
	wantBetween(t, "pixels from the stroke's middle to the trench's", miss.Len(), 0, 15)
}
