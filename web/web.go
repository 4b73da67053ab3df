// Package web is the site: its pages, the <firn-scene> element and the JavaScript half of package gpu.
package web

import (
	"embed"
	"io/fs"
)

// packed is filled by `make build`. Its one tracked file lets a fresh clone compile.
//
//go:embed all:packed
var packed embed.FS

// Site returns the built site, with a .br and a .gz beside each file that compresses.
func Site() (fs.FS, error) {
	return fs.Sub(packed, "packed")
}
