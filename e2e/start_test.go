package e2e

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func TestMissingWebGPUIsExplained(t *testing.T) {
	const page = "/embed.html#preset=blank"
	codes := map[string]string{}
	for _, c := range []struct{ name, url, script, hint string }{
		{"no WebGPU", chrome.URL(page), `delete Navigator.prototype.gpu`, "browser"},
		{"no adapter", chrome.URL(page), `GPU.prototype.requestAdapter = async () => null`, "driver"},
		{"not secure", chrome.InsecureURL(page), ``, "https"},
	} {
		t.Run(c.name, func(t *testing.T) {
			p, err := chrome.Open(c.url, width, height, c.script)
			check(t, err)
			defer p.Close()

			var got struct{ Code, Message, Shown string }
			element{t, p}.eval(&got, `
				const {code, message} = await el.ready.then(() => ({}), error => error);
				const shown = [...el.shadowRoot.children].filter(e => e.checkVisibility()).map(e => e.innerText).join(" ");
				return {code, message, shown}`)
			if !strings.Contains(strings.ToLower(got.Message), c.hint) {
				t.Errorf("ready rejected with %q, which does not mention %q", got.Message, c.hint)
			}
			if !strings.Contains(got.Shown, got.Message) {
				t.Errorf("the element shows %q, not %q", got.Shown, got.Message)
			}
			if other, ok := codes[got.Code]; ok {
				t.Errorf("code %q also stands for %s", got.Code, other)
			}
			codes[got.Code] = c.name

			want := "error event: " + got.Code + ": " + got.Message
			if faults := p.Faults(); len(faults) != 1 || faults[0] != want {
				t.Errorf("the page reported %q, want only %q", faults, want)
			}
		})
	}
}

func TestLoadingBarFills(t *testing.T) {
	p, err := chrome.Open(chrome.URL("/embed.html#preset=patch"), width, height, `
		globalThis.shown = [];
		addEventListener("progress", ({target}) => {
			const bar = target.shadowRoot.querySelector("[role=progressbar]");
			if (bar.checkVisibility()) shown.push(Number(bar.ariaValueNow));
		}, {capture: true})`)
	check(t, err)
	defer p.Close()
	check(t, p.Ready())

	el := element{t, p}
	var percents []int
	el.eval(&percents, `return shown`)
	if len(percents) < 2 || !slices.IsSorted(percents) || percents[0] == 100 || percents[len(percents)-1] != 100 {
		t.Errorf("the bar showed %v", percents)
	}
	el.wantNoFaults()
}

// gzipped returns the size of a file of the site on a host that has no brotli.
func gzipped(t *testing.T, path string) int {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(siteDir, path))
	check(t, err)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, err = w.Write(data)
	check(t, cmp.Or(err, w.Close()))
	return packed.Len()
}

func TestPosterComesWithinTheFirst100KB(t *testing.T) {
	// With WebGPU it is the thumbnail; fallback_test.go has the other case.
	const holdModule = `globalThis.fetch = () => {
		globalThis.moduleAskedAt ??= performance.now();
		return new Promise(() => {});
	}`
	el := openPage(t, chrome.URL("/index.html#preset=herd"), holdModule) // the heaviest page and poster
	var paths []string
	el.eval(&paths, `
		const poster = el.shadowRoot.querySelector("img");
		await watch.until(() => poster.checkVisibility() && globalThis.moduleAskedAt, "the poster shows");
		watch.ok(poster.src.endsWith("/herd.jpg"), "it is the preset's");
		const [{responseEnd}] = performance.getEntriesByName(poster.src);
		watch.ok(responseEnd <= moduleAskedAt, "the module does not share the connection with it");
		return [location.href, ...performance.getEntriesByType("resource").map(({name}) => name)]
			.map((url) => new URL(url).pathname)`)
	total := 0
	for _, path := range paths {
		total += gzipped(t, path)
	}
	t.Logf("%d bytes in %v", total, paths)
	if total > 100_000 {
		t.Error("that is over 100 KB")
	}

	el.expect(`
		const poster = el.shadowRoot.querySelector("img");
		for (const preset of args[0]) {
			el.setAttribute("preset", preset);
			await poster.decode();
			ok(poster.src.endsWith("/" + preset + ".jpg"), preset + " has a poster");
		}
		for (const [name, value, want] of [
			["preset", "moon", null], ["src", "scene.json", null], ["poster", "icon.svg", "icon.svg"], ["poster", "", null],
		]) {
			el.setAttribute("preset", "dunes");
			el.setAttribute(name, value);
			same(poster.getAttribute("src"), want, "the poster with " + name + "=" + value);
			el.removeAttribute(name);
		}`, presetNames())
}

func TestAnIdleElementCompilesForTheFirstClick(t *testing.T) {
	el := hostPage(t, "", firnScript)
	el.expect(`
		const e = add({src: args[0], paused: ""});
		await e.ready;
		await e.load({preset: "blank", view: "plain", quality: "low", actors: [{id: "ball", model: "sphere"}]});
		const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
		const needed = gpu.pipelines;
		await wait(1500);
		same(gpu.pipelines, needed, "pipelines while it is paused and has no controls");

		e.setAttribute("controls", "");
		await e.stats();
		const objects = gpu.live.size;
		await until(() => gpu.pipelines > needed, "it compiles ahead");
		let ahead;
		await until(async () => {
			ahead = gpu.pipelines;
			await wait(2000);
			return gpu.pipelines === ahead;
		}, "it finishes");
		same(gpu.live.size, objects, "buffers and textures");

		await e.disintegrate("ball");
		await e.step(2);
		same(gpu.pipelines, ahead, "pipelines after a disintegration")`, plainSnow)
}
