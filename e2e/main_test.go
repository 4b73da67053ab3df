// Package e2e tests the built site from outside, through <firn-scene> and real input, with the
// real shaders. Run `make test`, or `make site` and then `go test ./e2e`.
//
// A software adapter compiles and draws slowly, so tests share their pages and keep to few, small frames.
package e2e

import (
	"cmp"
	"errors"
	"io/fs"
	"log"
	"os"
	"path/filepath"
	"testing"

	"firn/internal/browser"
)

const width, height = 240, 136

var (
	siteDir = cmp.Or(os.Getenv("FIRN_SITE"), "../build/site")

	chrome *browser.Browser
	pages  = map[string]*browser.Page{} // by path
)

func TestMain(m *testing.M) {
	var err error
	chrome, err = browser.Start(siteDir)
	if err != nil {
		log.Fatal(err)
	}
	defer chrome.Close()
	m.Run()
}

// load shows a scene, given as JSON, in the bare page.
func load(t *testing.T, scene string) element {
	t.Helper()
	return loadIn(t, "/embed.html", scene)
}

// loadIn shows a scene in the shared page at path. Any fault that the page reports fails the test.
// The scripts run before the page's own, if it has to be opened.
func loadIn(t *testing.T, path, scene string, scripts ...string) element {
	t.Helper()
	if pages[path] == nil {
		page, err := chrome.Open(chrome.URL(path+"#preset=blank"), width, height, scripts...)
		check(t, err)
		pages[path] = page
	}
	el := element{t, pages[path]}
	t.Cleanup(func() {
		if el.wantNoFaults() && !t.Failed() {
			return
		}
		el.page.Close() // it may be broken or hung, which is no fault of the next test
		delete(pages, path)
	})
	check(t, el.page.Ready())
	el.eval(nil, `await el.load(JSON.parse(args[0]))`, scene)
	return el
}

// publicModels is the folder, beside the checkout, of third-party models and sounds. See testdata/README.md.
const publicModels = "../../shared/models"

// publicModel reads a file of [publicModels]. Without it, the calling test or subtest is skipped.
func publicModel(t *testing.T, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(publicModels, name))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("needs the public file ../shared/models/%s", name)
	}
	check(t, err)
	return data
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
