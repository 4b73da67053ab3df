package e2e

import (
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
