package main

import (
	"fmt"
	"regexp"
	"strings"
)

const manualPath = "docs/embedding.md"

var (
	heading       = regexp.MustCompile(`(?m)^#{2,3} `)
	exportCommand = regexp.MustCompile("`firn export ([^` ]+)`")
	fileName      = regexp.MustCompile("`([\\w./]+\\.\\w+)`")
	proseAndBlock = regexp.MustCompile("(?s)(.*?)```\\w*\n(.*?)\n```")
)

// A recipe is what a section of the manual tells its reader to do.
type recipe struct {
	exportDir string            // the argument of `firn export`
	files     map[string]string // text to save in a file, or to add to it, by the file's path
	embed     string            // what to write in a page
}

// parseRecipe reads the section with the given heading. Its last code block is the embed. Each other block belongs
// in the file that the prose before it names last.
func parseRecipe(manual, name string) (recipe, error) {
	_, section, found := strings.Cut(manual, "\n### "+name+"\n")
	if !found {
		return recipe{}, fmt.Errorf("no section is headed %q", name)
	}
	section = heading.Split(section, 2)[0]
	export := exportCommand.FindStringSubmatch(section)
	steps := proseAndBlock.FindAllStringSubmatch(section, -1)
	if export == nil || len(steps) == 0 {
		return recipe{}, fmt.Errorf("the section %q needs a `firn export DIR` and a code block", name)
	}

	last := len(steps) - 1
	r := recipe{exportDir: export[1], files: map[string]string{}, embed: steps[last][2]}
	for i, step := range steps[:last] {
		prose, block := step[1], step[2]
		names := fileName.FindAllStringSubmatch(prose, -1)
		if len(names) == 0 {
			return recipe{}, fmt.Errorf("the section %q names no file for its code block %d", name, i+1)
		}
		r.files[names[len(names)-1][1]] = block
	}
	return r, nil
}
