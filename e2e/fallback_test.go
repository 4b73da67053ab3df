package e2e

import (
	"net/url"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"firn/internal/link"
	"firn/internal/scene"
)

const noWebGPU = `delete Navigator.prototype.gpu`

// wantOnlyNoWebGPU takes a page's faults, which must all be that one.
func (el element) wantOnlyNoWebGPU() {
	el.t.Helper()
	for _, fault := range el.page.Faults() {
		if !strings.Contains(fault, "no-webgpu") {
			el.t.Error(fault)
		}
	}
}

func TestEverySceneThatNamesAPresetHasItsPoster(t *testing.T) {
	el := openPage(t, chrome.URL("/index.html#preset=herd"), noWebGPU)
	var paths []string
	el.eval(&paths, `
		const poster = el.shadowRoot.querySelector("img");
		await watch.until(() => poster.checkVisibility(), "the poster shows");
		return [location.href, ...performance.getEntriesByType("resource").map(({name}) => name)]
			.map((url) => new URL(url).pathname)`)
	total := 0
	for _, path := range paths {
		total += gzipped(t, path)
	}
	wantBetween(t, "bytes up to the heaviest poster", total, 0, 100_000)

	sources := [][2]string{
		{"dunes", `data:application/json,` + url.PathEscape(`{"preset": "dunes"}`)},
		{"wall", "https://firn.example/%23preset%3Dwall"},
		{"lake", chrome.Upload("lake.json", []byte(`{"seed": 2, "preset": "lake"}`)).URL},
	}
	for _, name := range presetNames() {
		sc, _, err := scene.Parse([]byte(`{"seed": 7, "preset": "` + name + `"}`))
		check(t, err)
		payload, err := link.Pack(sc)
		check(t, err)
		sources = append(sources, [2]string{name, "#s=" + payload})
	}
	el.expect(`
		const poster = el.shadowRoot.querySelector("img");
		const shows = (preset) => poster.src.endsWith("/posters/" + preset + ".webp") && poster.complete;
		for (const [preset, src] of args[0]) {
			el.setAttribute("src", src);
			await until(() => shows(preset), src + " has the poster of " + preset);
			same([poster.naturalWidth, poster.naturalHeight], [960, 540], "its size");
		}
		await el.load({preset: "portal"}).catch(() => {});
		await until(() => shows("portal"), "a scene given to load has its poster")`, sources)
	el.wantOnlyNoWebGPU()
}

func TestShareSavesWhatAnEmbedShowsWithoutWebGPU(t *testing.T) {
	const noWebM = `
		const {isTypeSupported} = MediaRecorder;
		MediaRecorder.isTypeSupported = (type) => !(globalThis.noWebM && type.includes("webm")) && isTypeSupported(type)`
	driver := openPanels(t, "#preset=patch", 320, 260, noWebM)
	driver.eval(nil, `
		await el.update({view: "plain", quality: "low", tessellation: {maxTriangles: 1000}});
		await el.step(3);
		el.setAttribute("fallback-video", "unused.webm");
		globalThis.before = JSON.stringify(el.scene)`)
	driver.until(`$('[aria-label=Undo]').ariaDisabled == "false"`)
	driver.click("button" + labelled("Share"))
	driver.until(`$(".share").open`)

	const (
		posterButton = ".fallbacks :nth-child(2)"
		clipButton   = ".fallbacks :nth-child(3)"
		stopButton   = ".fallbacks :nth-child(4)"
		idle         = `document.querySelectorAll("firn-scene").length == 1 && $(".fallbacks progress").hidden`
	)
	driver.click(clipButton)
	driver.click(stopButton)
	driver.until(idle + ` && !saved.webm`)
	driver.click(posterButton)
	driver.until(idle + ` && saved.jpg && (await createImageBitmap(saved.jpg)).height == 180`)
	driver.click(clipButton)
	driver.until(idle + ` && saved.webm && (await saved.webm.slice(0, 64).text()).includes("webm")`)
	driver.eval(nil, `globalThis.noWebM = true`)
	driver.click(clipButton)
	driver.until(idle + ` && saved.mp4 && await saved.mp4.slice(4, 8).text() == "ftyp"`)
	driver.until(`$("[aria-label=Element]").value.includes('poster="firn-patch.jpg" fallback-video="firn-patch.mp4"')`)
	driver.until(`JSON.stringify(el.scene) == before && el.paused`)
	driver.until(`!performance.getEntriesByType("resource").some(({name}) => /unused|fallback|posters\//.test(name))`)

	for _, extension := range []string{"webm", "mp4"} {
		var clip []byte
		driver.eval(&clip, `return harness.base64(saved[args[0]])`, extension)
		t.Run(extension, func(t *testing.T) { wantClipPlays(t, chrome.Upload("clip."+extension, clip).URL) })
	}
}

// wantClipPlays checks an embed that has a clip and no WebGPU, for a reader who prefers reduced motion.
func wantClipPlays(t *testing.T, clipURL string) {
	const policy = "default-src 'none'; script-src FIRN; img-src FIRN 'self'; media-src FIRN"
	el := hostPage(t, policy, firnScript, noWebGPU)
	send(el, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{
		Features: []*emulation.MediaFeature{{Name: "prefers-reduced-motion", Value: "reduce"}},
	})
	el.expect(`
		const root = add({"fallback-video": new URL(args[0], args[1]).href}).shadowRoot;
		root.host.style.width = "300px";
		await until(() => root.querySelector("video") && root.querySelector("img").checkVisibility(), "the poster shows");
		await frames(3);
		globalThis.video = root.querySelector("video");
		same([video.paused, video.readyState], [true, 0], "the clip waits");
		same([video.muted, video.loop, video.playsInline], [true, true, true], "muted, looping and inline")`,
		clipURL, chrome.URL("/"))
	wantAccessible(t, el.page)
	el.do(chromedp.KeyEvent("\t"), chromedp.KeyEvent("\r"))
	el.expect(`await until(() => video.checkVisibility() && video.currentTime > 0, "Play starts it")`)
	el.do(chromedp.KeyEvent("\r"))
	el.expect(`
		ok(video.paused, "Pause stops it");
		el.setAttribute("fallback-video", args[0]);
		el.paused = false;
		await frames(3);
		await until(() => !el.shadowRoot.querySelector("video"), "what is no video is dropped");
		ok(el.shadowRoot.querySelector("img").checkVisibility(), "the poster stays")`, chrome.URL("/icon.svg"))
	el.wantOnlyNoWebGPU()
}
