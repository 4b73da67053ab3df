// Pack mirrors a built site into the folder that package web embeds, adding a brotli and a gzip
// form of each file. Brotli takes many seconds on the module, so unchanged files are left alone.
//
// Usage:
//
//	pack SITE PACKED
package main

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"log"
	"os"
	"path/filepath"

	"github.com/andybalholm/brotli"

	"firn/internal/site"
)

// worthwhile is the largest ratio of sizes at which a compressed form is kept. Images and sound
// do not reach it.
const worthwhile = 0.9

func main() {
	log.SetFlags(0)
	if len(os.Args) != 3 {
		log.Fatal("usage: pack SITE PACKED")
	}
	if err := pack(os.Args[1], os.Args[2]); err != nil {
		log.Fatal("pack: ", err)
	}
}

func pack(from, to string) error {
	built, err := site.Load(os.DirFS(from))
	if err != nil {
		return err
	}
	packed, _ := site.Load(os.DirFS(to)) // nothing to reuse on the first run
	for name, file := range packed {
		if built[name][""].Digest == file[""].Digest {
			delete(built, name)
			continue
		}
		for suffix := range file {
			if err := os.Remove(filepath.Join(to, name+suffix)); err != nil {
				return err
			}
		}
	}
	for name, file := range built {
		if err := write(filepath.Join(to, name), file[""].Data); err != nil {
			return err
		}
	}
	return nil
}

// write stores the file itself last, so that an interrupted run is taken up again.
func write(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	var br, gz bytes.Buffer
	brWriter := brotli.NewWriterOptions(&br, brotli.WriterOptions{Quality: brotli.BestCompression, LGWin: 24})
	gzWriter, _ := gzip.NewWriterLevel(&gz, gzip.BestCompression) // fails only on a bad level
	_, err := io.MultiWriter(brWriter, gzWriter).Write(data)
	if err := errors.Join(err, brWriter.Close(), gzWriter.Close()); err != nil {
		return err
	}
	for suffix, form := range map[string][]byte{site.Brotli: br.Bytes(), site.Gzip: gz.Bytes()} {
		if float64(len(form)) > worthwhile*float64(len(data)) {
			continue
		}
		if err := os.WriteFile(path+suffix, form, 0o644); err != nil {
			return err
		}
	}
	return os.WriteFile(path, data, 0o644)
}
