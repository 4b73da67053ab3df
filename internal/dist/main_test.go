package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// sample makes a release of the real package.json, with small stand-ins for what is built.
func sample() (version string, files map[string][]byte) {
	checkout := fstest.MapFS{"lib/THIRD-PARTY.txt": {}, "lib/firn.wasm": {}, "lib/sounds/wind.mp3": {}}
	for name, source := range map[string]string{
		"package.json": "package.json", "LICENSE": "LICENSE", "docs/installing.md": "docs/installing.md",
		"lib/firn.js": "web/firn.js", "lib/firn.d.ts": "web/firn.d.ts",
	} {
		checkout[name] = &fstest.MapFile{Data: must(os.ReadFile("../../" + source))}
	}
	version, _, _ = readManifest(checkout)
	return version, must(release(checkout, fstest.MapFS{
		"darwin/arm64/firn":      {Data: []byte("darwin-arm64")},
		"windows/amd64/firn.exe": {Data: []byte("windows-amd64")},
	}))
}

func unpack(name string, data []byte) map[string]entry {
	entries := map[string]entry{}
	if path.Ext(name) == ".zip" {
		for _, f := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
			entries[f.Name] = entry{f.Name, f.Mode(), must(io.ReadAll(must(f.Open())))}
		}
		return entries
	}
	r := tar.NewReader(must(gzip.NewReader(bytes.NewReader(data))))
	for h, err := r.Next(); err == nil; h, err = r.Next() {
		entries[h.Name] = entry{h.Name, fs.FileMode(h.Mode), must(io.ReadAll(r))}
	}
	return entries
}

func wantNames(t *testing.T, entries map[string]entry, folder string, want ...string) {
	t.Helper()
	for i := range want {
		want[i] = path.Join(folder, want[i])
	}
	if got := slices.Sorted(maps.Keys(entries)); !slices.Equal(got, want) {
		t.Errorf("holds %v, want %v", got, want)
	}
}

func TestArchivesHoldTheirOwnBinary(t *testing.T) {
	version, files := sample()
	for _, test := range []struct{ platform, suffix, binary string }{
		{"darwin-arm64", ".tar.gz", "firn"}, {"windows-amd64", ".zip", "firn.exe"},
	} {
		folder := "firn-" + version + "-" + test.platform
		entries := unpack(test.suffix, files[folder+test.suffix])
		wantNames(t, entries, folder, "LICENSE", "README.md", "THIRD-PARTY.txt", test.binary)
		if e := entries[folder+"/"+test.binary]; string(e.data) != test.platform || e.mode != 0o755 {
			t.Errorf("%s: the binary is %q, with mode %v", folder, e.data, e.mode)
		}
	}
}

func TestPackageStandsAlone(t *testing.T) {
	version, files := sample()
	entries := unpack(".tgz", files["firn-"+version+".tgz"])
	wantNames(t, entries, "package",
		"LICENSE", "README.md", "THIRD-PARTY.txt", "lib/THIRD-PARTY.txt",
		"lib/firn.d.ts", "lib/firn.js", "lib/firn.wasm", "lib/sounds/wind.mp3", "package.json")
	var manifest struct {
		Types                                           string
		Exports, Scripts, Dependencies, DevDependencies map[string]string
	}
	if err := json.Unmarshal(entries["package/package.json"].data, &manifest); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{manifest.Types, manifest.Exports["."]} {
		if _, ok := entries[path.Join("package", name)]; !ok {
			t.Errorf("package.json names %q, which is not in the package", name)
		}
	}
	if len(manifest.Scripts)+len(manifest.Dependencies)+len(manifest.DevDependencies) > 0 {
		t.Errorf("installing would run or fetch something: %+v", manifest)
	}
}

func TestChecksumsCoverEveryFile(t *testing.T) {
	_, files := sample()
	for name, data := range files {
		line := fmt.Sprintf("%x  %s\n", sha256.Sum256(data), name)
		if name != "SHA256SUMS" && !strings.Contains(string(files["SHA256SUMS"]), line) {
			t.Errorf("SHA256SUMS lacks %q", line)
		}
	}
}
