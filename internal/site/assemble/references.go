package main

import (
	"io/fs"
	"os"
	"path/filepath"
)

// addReferences adds what check.html compares a visitor's GPU with. These are the browser tests' own files, so
// taking the golden images again renews them.
func (site files) addReferences(root string) error {
	const folder = "check/reference/"
	testdata := os.DirFS(filepath.Join(root, "e2e", "testdata"))
	presets, err := fs.ReadDir(testdata, "presets")
	if err != nil {
		return err
	}
	sources := map[string]string{"mesa-reference.txt": "mesa-reference.jsonl"} // every host knows the type of .txt
	for _, entry := range presets {
		sources[entry.Name()] = "presets/" + entry.Name()
	}
	for name, source := range sources {
		if site[folder+name], err = fs.ReadFile(testdata, source); err != nil {
			return err
		}
	}
	return nil
}
