package e2e

import (
	"context"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
)

// drop lets go of files over the middle of the page, as a file manager does.
func (h hands) drop(paths ...string) {
	h.t.Helper()
	data := &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1}
	for _, kind := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		h.do(chromedp.Func(func(ctx context.Context, _ *chromedp.Target) error {
			_, err := chromedp.Call(ctx, input.DispatchDragEvent, input.DispatchDragEventParams{Type: kind, X: 240, Y: 190, Data: data})
			return err
		}))
	}
}

func TestImportInThePlayground(t *testing.T) {
	h, dir := openPanels(t, "#preset=patch", 480, 400), wedgeFolder(t)
	h.eval(nil, `await el.load(JSON.parse(args[0]))`, importScene)

	h.drop(dir)
	h.until(`el.scene.events?.[0]?.enter.file == "wedge.gltf"`)

	h.do(chromedp.SetUploadFiles(".menu input", []string{filepath.Join(dir, "data", "a b.bin"), filepath.Join(dir, "wedge.gltf")}))
	h.until(`$(".opening[open]")`)
	h.click(labelled("Z is up"))
	h.click(labelled("Make it the player"))
	wantAccessible(t, h.page)
	h.click(".opening .sheet > .button")
	h.until(`el.scene.events[1]?.enter.player && el.scene.events[1].enter.up == "z"`)

	h.click("button" + labelled("Share"))
	h.until(`$(".share[open] .warning")?.textContent.includes("wedge.gltf")`)
	h.click(".share .warning button")
	h.until(`saved.json`)
	h.click(".share " + labelled("Close"))

	stalled := httptest.NewServer(http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() }))
	defer stalled.Close()
	defer stalled.CloseClientConnections()
	h.eval(nil, `el.update({ground: {file: args[0]}}).catch(error => globalThis.code = error.code)`, stalled.URL+"/slow.glb")
	h.until(`!$(".reading").hidden`)
	h.click(".reading button")
	h.until(`globalThis.code == "cancelled" && $(".reading").hidden && !el.scene.ground.file`)

	// The other page knows another file by the same name.
	var file, names string
	h.eval(&file, `return saved.json.text()`)
	other := load(t, importScene)
	other.eval(nil, `await el.open(await harness.files(args))`,
		chrome.Upload("wedge.gltf", []byte(wedgeGLTF)), chrome.Upload("a b.bin", []byte(strings.Replace(wedgeBin, f0, f1, 2))))
	other.eval(&names, `
		await el.open([new File([args[0]], "saved.json")]);
		await el.step(1);
		return el.scene.events.map(e => e.enter.file).join()`, file)
	if names != "2-wedge.gltf,2-wedge.gltf" {
		t.Errorf("the saved scene came back with %q", names)
	}
}
