package e2e

// The page that checks a visitor's GPU.

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

// checkReport opens the page under a sub-path of a static host, with a strict policy, and returns its final report.
// The scripts run first.
func checkReport(t *testing.T, query string, scripts ...string) (report string) {
	t.Helper()
	const policy = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:"
	files := http.StripPrefix("/docs/firn/", http.FileServer(http.Dir(siteDir)))
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		files.ServeHTTP(w, r)
	}))
	defer server.Close()
	page, err := chrome.Open(server.URL+"/docs/firn/check.html?"+query, 380, 760, scripts...)
	check(t, err)
	defer page.Close()
	check(t, page.Eval(&report, `
		const report = document.querySelector("#report");
		while (!/not run, after|could not run/.test(report.textContent)) await new Promise((r) => setTimeout(r, 100));
		return report.textContent`))
	t.Log(report)
	return report
}

func wantInReport(t *testing.T, report string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(report, text) {
			t.Errorf("the report lacks %q", text)
		}
	}
}

// TestGoldenPresets covers the other presets, more strictly.
func TestCheckPagePasses(t *testing.T) {
	report := checkReport(t, "only=Mesa,cracks,pixels,frame,blank&seconds=150")
	wantInReport(t, report, "swiftshader", "Chrome", "all 64 match", "6 passed, 0 failed, 9 not run",
		"NOT RUN preset world")
}

func TestCheckPageFindsFaults(t *testing.T) {
	// Once the self-test has passed, this spoils what is read back or drawn.
	const faults = `{
		const running = (name) => document.querySelector("#report").textContent.includes("running " + name);
		const draw = GPURenderPassEncoder.prototype.drawIndexedIndirect;
		GPURenderPassEncoder.prototype.drawIndexedIndirect = function (...args) {
			if (!running("preset")) draw.apply(this, args);
		};
		const read = GPUBuffer.prototype.getMappedRange;
		GPUBuffer.prototype.getMappedRange = function (...args) {
			const range = read.apply(this, args);
			const words = new Uint32Array(range);
			const isMesh = running("cracks") && words.length > 30000 || running("Mesa") && words.length > 200;
			if (isMesh) words.fill(0, words.length / 2, words.length / 2 + 60);
			return range;
		};
		const dispatch = GPUComputePassEncoder.prototype.dispatchWorkgroupsIndirect;
		GPUComputePassEncoder.prototype.dispatchWorkgroupsIndirect = function (...args) {
			if (!running("pixels")) dispatch.apply(this, args);
		};
	}`
	report := checkReport(t, "only=Mesa,cracks,pixels,blank&seconds=150", faults)
	wantInReport(t, report, "PASS    start-up", "FAIL    Mesa", "FAIL    cracks", "FAIL    pixels", "FAIL    preset blank")
}

func TestCheckPageJudgesPicturesAndTimes(t *testing.T) {
	el := load(t, `{"preset": "patch"}`)
	var results map[string]string
	el.eval(&results, `
		const { compare } = await import("/check/compare.js");
		const { decode, fetchReference } = await import("/check/io.js");
		const { checkFrameTimes } = await import("/check/timing.js");
		const reference = await decode(await (await fetchReference("snowfield.png")).blob());
		const judge = (change) => {
			const data = reference.data.map((level, i) => change(level, (i >> 2) % 240, Math.floor(i / 960)));
			return compare(new ImageData(data, 240), reference, []).result;
		};
		const step = (frames) => new Promise((resolve) => setTimeout(resolve, 50 * frames));
		return {
			rounded: judge((level, x, y) => level + (7 * x + 13 * y) % 7 - 2),
			black: judge(() => 0),
			speckled: judge((level, x, y) => x % 23 === 0 && y % 23 === 0 ? 0 : level),
			slow: (await checkFrameTimes({ style: {}, load() {}, step }, "a GPU")).result,
		}`)
	for name, want := range map[string]string{"rounded": "pass", "black": "fail", "speckled": "fail", "slow": "fail"} {
		if results[name] != want {
			t.Errorf("%s: got %q, want %q", name, results[name], want)
		}
	}
}

func TestCheckPageWithoutAWorkingGPU(t *testing.T) {
	const unstarted = "0 passed, 1 failed, 14 not run"
	t.Run("no WebGPU", func(t *testing.T) {
		wantInReport(t, checkReport(t, "", `delete Navigator.prototype.gpu`), "no WebGPU", unstarted)
	})
	t.Run("a driver that draws nothing", func(t *testing.T) {
		report := checkReport(t, "", `GPURenderPassEncoder.prototype.drawIndexedIndirect = () => {}`)
		wantInReport(t, report, "a picture with wrong pixels", "/docs/firn/check.html", unstarted)
	})
	t.Run("a hang", func(t *testing.T) {
		report := checkReport(t, "seconds=1", `GPUAdapter.prototype.requestDevice = () => new Promise(() => {})`)
		wantInReport(t, report, "0 passed, 0 failed, 15 not run")
	})
}
