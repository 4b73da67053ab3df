package site

import (
	"bytes"
	"cmp"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"
)

// mediaTypes stands in for package mime, whose answers depend on the machine: a browser refuses
// a module or streamed WebAssembly of the wrong type.
var mediaTypes = map[string]string{
	".css":  "text/css; charset=utf-8",
	".glb":  "model/gltf-binary",
	".html": "text/html; charset=utf-8",
	".jpg":  "image/jpeg",
	".js":   "text/javascript; charset=utf-8",
	".json": "application/json",
	".mp3":  "audio/mpeg",
	".mp4":  "video/mp4",
	".png":  "image/png",
	".svg":  "image/svg+xml",
	".txt":  "text/plain; charset=utf-8",
	".wasm": "application/wasm",
	".webm": "video/webm",
	".webp": "image/webp",
	".wgsl": "text/wgsl; charset=utf-8",
}

// ServeHTTP answers GET and HEAD with the best form of a file that the client accepts.
func (s Site) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	h := w.Header()
	// The site is public and sets no cookie, so a page on any origin may embed it.
	h.Set("Access-Control-Allow-Origin", "*")
	h.Set("Cross-Origin-Resource-Policy", "cross-origin")
	h.Set("X-Content-Type-Options", "nosniff")

	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		h.Set("Allow", "GET, HEAD")
		http.Error(w, "405 method not allowed", http.StatusMethodNotAllowed)
		return
	}
	name := r.URL.Path
	if page, fragment, ok := strings.Cut(name, "#"); ok { // a chat program has encoded a link's #
		h.Set("Location", "./"+url.PathEscape(page[strings.LastIndex(page, "/")+1:])+"#"+url.PathEscape(fragment))
		w.WriteHeader(http.StatusFound)
		return
	}
	if strings.HasSuffix(name, "/") {
		name += "index.html"
	}
	file := s[strings.TrimPrefix(name, "/")]
	if file == nil {
		http.NotFound(w, r)
		return
	}

	c := negotiate(strings.Join(r.Header.Values("Accept-Encoding"), ","), file)
	body := file[c.suffix]
	h.Set("Content-Type", cmp.Or(mediaTypes[path.Ext(name)], "application/octet-stream"))
	h.Set("Cache-Control", "no-cache") // names outlive versions, so always revalidate
	h.Set("Vary", "Accept-Encoding")
	h.Set("ETag", `"`+body.Digest+`"`)
	if c != identity {
		w = encodedWriter{w, c.name}
	}
	http.ServeContent(w, r, name, time.Time{}, bytes.NewReader(body.Data))
}

// An encodedWriter names the coding only on replies that carry the file. Setting it beforehand
// would make [http.ServeContent] leave out the length.
type encodedWriter struct {
	http.ResponseWriter
	coding string
}

func (w encodedWriter) WriteHeader(status int) {
	if status == http.StatusOK || status == http.StatusPartialContent {
		w.Header().Set("Content-Encoding", w.coding)
	}
	w.ResponseWriter.WriteHeader(status)
}
