// Package site holds the built site in memory and serves it.
package site

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io/fs"
	"path"
	"strings"
)

// A Site maps each file's slash-separated path to its content. Requests are answered from this
// map alone, so none can reach the disk.
type Site map[string]File

// A File is one file and its precompressed forms, by the suffix that each adds to its name.
// The file itself has the empty suffix.
type File map[string]Body

// A Body is one form of a file.
type Body struct {
	Data   []byte
	Digest string
}

// Suffixes of the precompressed forms.
const (
	Brotli = ".br"
	Gzip   = ".gz"
)

// Load reads a built site. It leaves out hidden files.
func Load(fsys fs.FS) (Site, error) {
	s := Site{}
	err := fs.WalkDir(fsys, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || strings.Contains("/"+name, "/.") {
			return err
		}
		data, err := fs.ReadFile(fsys, name)
		if err != nil {
			return err
		}
		s.add(name, data)
		return nil
	})
	if err != nil {
		return nil, err
	}
	if s["index.html"] == nil && s["embed.html"] == nil {
		return nil, errors.New("the site has not been built")
	}
	return s, nil
}

// add relies on lexical order, in which a file comes before its compressed forms.
func (s Site) add(name string, data []byte) {
	body := Body{data, Digest(data)}
	suffix := path.Ext(name)
	if file := s[strings.TrimSuffix(name, suffix)]; file != nil && (suffix == Brotli || suffix == Gzip) {
		file[suffix] = body
	} else {
		s[name] = File{"": body}
	}
}

// Digest returns a short name that only this content has.
func Digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:16])
}
