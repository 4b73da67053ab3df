package main

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// subPath is where a project's pages are on a shared host. A recipe that names a base URL uses this one.
const subPath = "/project/"

// A generator is a static site generator that the manual has a recipe for.
type generator struct {
	name string // the recipe's heading

	// commands build the project in the working folder into out, to be served under base.
	commands func(base, out string) [][]string

	// clientRouting is set if a link replaces the page's content without loading a new document.
	clientRouting bool
}

var generators = []generator{
	{
		name: "Hugo",
		commands: func(base, out string) [][]string {
			return [][]string{{"hugo", "--baseURL", "https://firn.example" + base, "--destination", out}}
		},
	},
	{
		name: "MkDocs",
		commands: func(_, out string) [][]string { // its links are relative
			return [][]string{{"mkdocs", "build", "--strict", "--site-dir", out}}
		},
	},
	{
		name: "Docusaurus",
		commands: func(_, out string) [][]string { // the base is in the recipe
			return [][]string{
				{"npm", "install", "--ignore-scripts", "--no-audit", "--no-fund"},
				{"npm", "run", "build", "--", "--out-dir", out},
			}
		},
		clientRouting: true,
	},
}

// chooseGenerators returns those with the given names, or all if there are no names.
func chooseGenerators(names []string) ([]generator, error) {
	if len(names) == 0 {
		return generators, nil
	}
	var chosen []generator
	for _, name := range names {
		i := slices.IndexFunc(generators, func(g generator) bool { return g.name == name })
		if i < 0 {
			return nil, fmt.Errorf("no generator is named %q", name)
		}
		chosen = append(chosen, generators[i])
	}
	return chosen, nil
}

func (g generator) folder() string {
	return strings.ToLower(g.name)
}

// A site is a generator's project, built to be served under one base path.
type site struct {
	generator
	dir  string // holds all the sites
	base string
}

func (s site) String() string {
	return s.name + " at " + s.base
}

// project is the folder of the sources. A generator's sites share it, so that its packages are installed once.
func (s site) project() string {
	return filepath.Join(s.dir, s.folder())
}

// host is the folder that a server has as its root. It holds nothing but the site, so a path that omits the base fails.
func (s site) host() string {
	return filepath.Join(s.dir, s.folder()+strings.ReplaceAll(s.base, "/", "-")+"host")
}

// output is the folder that the generator writes.
func (s site) output() string {
	return filepath.Join(s.host(), s.base)
}
