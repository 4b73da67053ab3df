package main

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
)

// overlay is the file that go build's -overlay flag names.
type overlay struct{ Replace map[string]string }

// writeOverlay fills a folder with stripped shaders, and an overlay.json that puts them in place of
// those that match a pattern. It adds to the overlay in the file base, if one is named.
func writeOverlay(folder, pattern, base string) error {
	o := overlay{Replace: map[string]string{}}
	if base != "" {
		text, err := os.ReadFile(base)
		if err != nil {
			return err
		}
		if err := json.Unmarshal(text, &o); err != nil {
			return err
		}
	}
	shaders, err := filepath.Glob(pattern)
	if err != nil {
		return err
	}
	for _, name := range shaders {
		source, err := os.ReadFile(name)
		if err != nil {
			return err
		}
		o.Replace[name] = filepath.Join(folder, name)
		if err := write(o.Replace[name], []byte(strip(string(source)))); err != nil {
			return err
		}
	}
	text, err := json.Marshal(o)
	if err != nil {
		return err
	}
	return write(filepath.Join(folder, "overlay.json"), text)
}

// strip drops a shader's comments and indentation. Its lines keep their numbers, for errors to name.
func strip(source string) string {
	lines := strings.Split(source, "\n")
	for i, line := range lines {
		code, _, _ := strings.Cut(line, "//")
		lines[i] = strings.TrimSpace(code)
	}
	return strings.Join(lines, "\n")
}

func write(name string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	return os.WriteFile(name, data, 0o644)
}
