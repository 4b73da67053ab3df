package main

import (
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"regexp"
	"strings"
)

// skeletons holds each generator's project as it is before the recipe is followed. A file that a recipe adds to has
// recipeMarker in that place, and a page has embedMarker for each embed. The suffix ".in" hides a file from linters.
//
//go:embed all:testdata
var skeletons embed.FS

const (
	recipeMarker = "@RECIPE@"
	embedMarker  = "@EMBED@"
)

// The embeds open the cheapest preset in place of the manual's, since a software adapter draws them.
const cheapPreset = `preset="patch"`

var presetAttribute = regexp.MustCompile(`preset="\w+"`)

// build follows the manual's recipe in the generator's skeleton, and runs the generator.
func build(s site, manual, firn string) error {
	fmt.Println("==", s)
	r, err := parseRecipe(manual, s.name)
	if err != nil {
		return fmt.Errorf("%s: %w", manualPath, err)
	}
	files, err := projectFiles(s, r)
	if err != nil {
		return err
	}
	for name, text := range files {
		if err := writeFile(filepath.Join(s.project(), name), text); err != nil {
			return err
		}
	}

	commands := [][]string{{firn, "export", r.exportDir}}
	commands = append(commands, s.commands(s.base, s.output())...)
	for _, words := range commands {
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = s.project()
		if output, err := cmd.CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", strings.Join(words, " "), err, output)
		}
	}
	return nil
}

// projectFiles returns the text of each of the project's sources, by its path.
func projectFiles(s site, r recipe) (map[string]string, error) {
	files, err := readSkeleton(s.generator)
	if err != nil {
		return nil, err
	}
	element := presetAttribute.ReplaceAllString(r.embed, cheapPreset)
	for name, text := range files {
		files[name] = strings.ReplaceAll(text, embedMarker, element)
	}
	for name, block := range r.files {
		block = strings.ReplaceAll(block, subPath, s.base)
		if text, exists := files[name]; exists {
			block = strings.Replace(text, recipeMarker, block, 1)
		}
		files[name] = block
	}
	return files, nil
}

func readSkeleton(g generator) (map[string]string, error) {
	skeleton, err := fs.Sub(skeletons, path.Join("testdata", g.folder()))
	if err != nil {
		return nil, err
	}
	files := map[string]string{}
	err = fs.WalkDir(skeleton, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		text, err := fs.ReadFile(skeleton, name)
		files[strings.TrimSuffix(name, ".in")] = string(text)
		return err
	})
	return files, err
}

func writeFile(name, text string) error {
	if err := os.MkdirAll(filepath.Dir(name), 0o755); err != nil {
		return err
	}
	return os.WriteFile(name, []byte(text), 0o644)
}
