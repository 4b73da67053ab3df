// Recipes checks the manual's recipes for site generators. `make check-install` runs it from the checkout's root.
//
//	recipes build DIR FIRN [GENERATOR...]  builds a site in DIR from each recipe, with the binary FIRN
//	recipes play DIR [GENERATOR...]        plays the embeds of those sites in a browser
//
// A GENERATOR is Hugo, MkDocs or Docusaurus. The default is all three.
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"path/filepath"
)

func main() {
	log.SetFlags(0)
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(args []string) error {
	building := len(args) >= 3 && args[0] == "build"
	playing := len(args) >= 2 && args[0] == "play"
	if !building && !playing {
		return errors.New("usage: recipes build DIR FIRN [GENERATOR...], or recipes play DIR [GENERATOR...]")
	}
	dir, err := filepath.Abs(args[1])
	if err != nil {
		return err
	}
	if playing {
		return forEachSite(dir, args[2:], play)
	}
	firn, err := filepath.Abs(args[2])
	if err != nil {
		return err
	}
	manual, err := os.ReadFile(manualPath)
	if err != nil {
		return err
	}
	return forEachSite(dir, args[3:], func(s site) error { return build(s, string(manual), firn) })
}

// forEachSite does a step for every site of the named generators, and reports all that fail.
func forEachSite(dir string, names []string, step func(site) error) error {
	chosen, err := chooseGenerators(names)
	if err != nil {
		return err
	}
	var failures []error
	for _, g := range chosen {
		for _, base := range []string{subPath, "/"} {
			s := site{generator: g, dir: dir, base: base}
			if err := step(s); err != nil {
				failures = append(failures, fmt.Errorf("%s: %w", s, err))
			}
		}
	}
	return errors.Join(failures...)
}
