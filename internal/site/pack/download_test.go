package main

import (
	"cmp"
	"os"
	"testing"

	"firn/internal/site"
)

// maxFirstDownload is the limit of docs/architecture.md, in bytes after brotli.
const maxFirstDownload = 1_400_000

// firstDownload lists what embed.html asks for before its first frame. The benchmark's `start` finds the same files
// by watching a browser.
var firstDownload = []string{
	"embed.html", "embed.js", "page.css", "page.js", "icon.svg", "thumbnails/snowfield.jpg",
	"firn.js", "engine.js", "patience.js", "sound.js", "wasm_exec.js", "firn.wasm",
}

// The module takes about half a minute to compress, unless this test or `make packed` has met it before.
func TestFirstDownloadIsWithinItsLimit(t *testing.T) {
	built, err := site.Load(os.DirFS(cmp.Or(os.Getenv("FIRN_SITE"), "../../../build/site")))
	if err != nil {
		t.Fatalf("%v: run `make site`", err)
	}
	streams := userCache()
	total := 0
	for _, name := range firstDownload {
		body, found := built[name][""]
		if !found {
			t.Fatalf("the site has no %s", name)
		}
		stream := streams.get(body)
		if stream == nil {
			stream = toBrotli(body.Data)
			streams.put(body, stream)
		}
		total += min(len(stream), len(body.Data))
	}
	streams.trim()
	t.Logf("%d bytes", total)
	if total > maxFirstDownload {
		t.Errorf("the download up to the first frame is %d bytes, and its limit is %d", total, maxFirstDownload)
	}
}
