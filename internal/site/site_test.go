package site

import (
	"net/http"
	"net/http/httptest"
	"strconv"
	"testing"
	"testing/fstest"
)

// request serves one request from a site whose files hold their own names. Headers come in pairs.
func request(t *testing.T, method, target string, headers ...string) *httptest.ResponseRecorder {
	t.Helper()
	files := fstest.MapFS{}
	for _, name := range []string{
		"index.html", "firn.js", "firn.js.gz", "firn.wasm", "firn.wasm.br", "firn.wasm.gz",
		"firn.css", "sounds/step.mp3", "archive.gz", ".keep", ".git/config",
	} {
		files[name] = &fstest.MapFile{Data: []byte(name)}
	}
	s, err := Load(files)
	if err != nil {
		t.Fatal(err)
	}
	r := httptest.NewRequest(method, target, nil)
	for i := 0; i < len(headers); i += 2 {
		r.Header.Add(headers[i], headers[i+1])
	}
	w := httptest.NewRecorder()
	s.ServeHTTP(w, r)
	return w
}

func wantHeaders(t *testing.T, w *httptest.ResponseRecorder, want map[string]string) {
	t.Helper()
	for name, value := range want {
		if got := w.Header().Get(name); got != value {
			t.Errorf("%s is %q, want %q", name, got, value)
		}
	}
}

func TestMediaTypes(t *testing.T) {
	for target, want := range map[string]string{
		"/":                "text/html; charset=utf-8",
		"/firn.js":         "text/javascript; charset=utf-8",
		"/firn.css":        "text/css; charset=utf-8",
		"/firn.wasm":       "application/wasm",
		"/sounds/step.mp3": "audio/mpeg",
		"/archive.gz":      "application/octet-stream",
	} {
		w := request(t, http.MethodGet, target, "Accept-Encoding", "br, gzip")
		wantHeaders(t, w, map[string]string{"Content-Type": want, "Access-Control-Allow-Origin": "*"})
	}
}

func TestEncodedFragmentIsRedirected(t *testing.T) {
	for target, want := range map[string]string{"/%23s%3DAQ-_": "./#s=AQ-_", "/embed.html%23s=AQ": "./embed.html#s=AQ"} {
		wantHeaders(t, request(t, http.MethodGet, target), map[string]string{"Location": want})
	}
}

func TestNegotiation(t *testing.T) {
	for _, c := range []struct{ file, accept, coding, suffix string }{
		{"firn.wasm", "", "", ""},
		{"firn.wasm", "gzip, deflate, br, zstd", "br", Brotli},
		{"firn.wasm", "GZIP", "gzip", Gzip},
		{"firn.wasm", "br;q=0, gzip", "gzip", Gzip},
		{"firn.wasm", "br ; q=0.4, gzip;q=0.5", "gzip", Gzip},
		{"firn.wasm", "br;q=0.5, identity", "", ""},
		{"firn.wasm", "br;q=high", "", ""},
		{"firn.wasm", "*", "br", Brotli},
		{"firn.wasm", "*, br;q=0", "gzip", Gzip},
		{"firn.wasm", "brotli, *;q=0", "", ""},
		{"firn.js", "br, gzip;q=0.1", "gzip", Gzip},
		{"firn.css", "br, gzip", "", ""},
	} {
		t.Run(c.file+" "+c.accept, func(t *testing.T) {
			w := request(t, http.MethodGet, "/"+c.file, "Accept-Encoding", c.accept)
			want := c.file + c.suffix
			if w.Body.String() != want {
				t.Errorf("got %s, want %s", w.Body, want)
			}
			wantHeaders(t, w, map[string]string{
				"Content-Encoding": c.coding, "Content-Length": strconv.Itoa(len(want)), "Vary": "Accept-Encoding",
			})
		})
	}
}

func TestETagMatchesOnlyItsOwnCoding(t *testing.T) {
	for _, cached := range codings {
		etag := request(t, http.MethodGet, "/firn.wasm", "Accept-Encoding", cached.name).Header().Get("ETag")
		for _, asked := range codings {
			want := http.StatusOK
			if asked == cached {
				want = http.StatusNotModified
			}
			w := request(t, http.MethodGet, "/firn.wasm", "Accept-Encoding", asked.name, "If-None-Match", etag)
			if w.Code != want {
				t.Errorf("cached as %s, asked as %s: status %d, want %d", cached.name, asked.name, w.Code, want)
			}
		}
	}
}

func TestHead(t *testing.T) {
	w := request(t, http.MethodHead, "/firn.wasm", "Accept-Encoding", "br")
	if w.Code != http.StatusOK || w.Body.Len() > 0 {
		t.Errorf("status %d with body %q", w.Code, w.Body)
	}
	wantHeaders(t, w, map[string]string{"Content-Length": "12", "Content-Encoding": "br"})
}

func TestRanges(t *testing.T) {
	w := request(t, http.MethodGet, "/firn.wasm", "Accept-Encoding", "br", "Range", "bytes=5-")
	if w.Code != http.StatusPartialContent || w.Body.String() != "wasm.br" {
		t.Errorf("status %d with body %q", w.Code, w.Body)
	}
	wantHeaders(t, w, map[string]string{"Content-Range": "bytes 5-11/12", "Content-Encoding": "br"})

	w = request(t, http.MethodGet, "/firn.wasm", "Accept-Encoding", "br", "Range", "bytes=99-")
	if w.Code != http.StatusRequestedRangeNotSatisfiable {
		t.Errorf("past the end: status %d", w.Code)
	}
	wantHeaders(t, w, map[string]string{"Content-Encoding": ""})
}

func TestNothingElseIsServed(t *testing.T) {
	for _, target := range []string{
		"/missing", "/sounds", "/sounds/", "/.keep", "/.git/config", "/firn.wasm.br",
		"/site.go", "/../site/site.go", "/%2e%2e/site/site.go", "/sounds/../firn.js",
	} {
		if w := request(t, http.MethodGet, target); w.Code != http.StatusNotFound {
			t.Errorf("%s: status %d", target, w.Code)
		}
	}
	if w := request(t, http.MethodPost, "/"); w.Code != http.StatusMethodNotAllowed {
		t.Errorf("POST: status %d", w.Code)
	}
}
