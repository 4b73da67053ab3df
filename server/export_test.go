package main

import (
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func exportTo(t *testing.T, dir string, files tree) error {
	t.Helper()
	return run(t.Context(), []string{"export", dir}, files.fs(), io.Discard)
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantTree compares all that is in dir, but for the manifest.
func wantTree(t *testing.T, dir string, want tree) {
	t.Helper()
	got, files := tree{}, os.DirFS(dir)
	check(t, fs.WalkDir(files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() || name == manifestName {
			return err
		}
		data, err := fs.ReadFile(files, name)
		got[name] = string(data)
		return err
	}))
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func TestExportWritesTheSite(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "docs", "firn")
	files := tree{"index.html": "page", "index.html.br": "small", "sounds/step.mp3": "crunch"}
	check(t, exportTo(t, dir, files))
	wantTree(t, dir, files)
}

func TestExportReplacesOnlyItsOwnFiles(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, tree{"CNAME": "mine"}.fs()))
	check(t, exportTo(t, dir, tree{"index.html": "1", "old.js": "1", "edited.css": "1"}))
	check(t, os.WriteFile(filepath.Join(dir, "edited.css"), []byte("mine"), 0o644))
	check(t, exportTo(t, dir, tree{"index.html": "2"}))
	wantTree(t, dir, tree{"index.html": "2", "CNAME": "mine", "edited.css": "mine"})
}

func TestExportRefusesToOverwrite(t *testing.T) {
	write := func(t *testing.T, path string) { check(t, os.WriteFile(path, []byte("mine"), 0o644)) }
	for name, prepare := range map[string]func(t *testing.T, path string){
		"a stranger": write,
		"an edited export": func(t *testing.T, path string) {
			check(t, exportTo(t, filepath.Dir(path), tree{"index.html": "1"}))
			write(t, path)
		},
		"a link": func(t *testing.T, path string) {
			target := filepath.Join(t.TempDir(), "target")
			write(t, target)
			check(t, os.Symlink(target, path))
		},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			prepare(t, filepath.Join(dir, "index.html"))
			err := exportTo(t, dir, tree{"firn.js": "2", "index.html": "2"})
			if err == nil || !strings.Contains(err.Error(), "index.html") {
				t.Errorf("got %v, want a refusal that names index.html", err)
			}
			wantTree(t, dir, tree{"index.html": "mine"})
		})
	}
}

func TestExportLeavesLinkedFoldersAlone(t *testing.T) {
	dir, elsewhere := t.TempDir(), t.TempDir()
	check(t, os.Symlink(elsewhere, filepath.Join(dir, "sounds")))
	err := exportTo(t, dir, tree{"index.html": "page", "sounds/step.mp3": "crunch"})
	if err == nil || !strings.Contains(err.Error(), "sounds/step.mp3") {
		t.Errorf("got %v, want a refusal that names sounds/step.mp3", err)
	}
	wantTree(t, elsewhere, tree{})
}

func TestExportKeepsAFileThatHasItsManifestsName(t *testing.T) {
	dir := t.TempDir()
	check(t, os.CopyFS(dir, tree{manifestName: "mine"}.fs()))
	err := exportTo(t, dir, tree{"index.html": "page"})
	if kept, _ := os.ReadFile(filepath.Join(dir, manifestName)); err == nil || string(kept) != "mine" {
		t.Errorf("got %v, and the file holds %q", err, kept)
	}
	wantTree(t, dir, tree{})
}
