// Assemble completes a site whose WebAssembly modules have been built. It adds the pages, the
// bundled scripts, the examples, the references of check.html, the third-party decoders and their licences.
// Run it from the repository's root.
//
// Usage:
//
//	assemble SITE
package main

import (
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
)

// files holds a site's contents by slash-separated path.
type files map[string][]byte

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: assemble SITE")
	}
	if err := assemble(".", os.Args[1]); err != nil {
		log.Fatal("assemble: ", err)
	}
}

// assemble fills the folder siteDir from the repository at root. It writes nothing until it has
// every file, so a failure leaves the last site as it was.
func assemble(root, siteDir string) error {
	site := files{}
	webDir := filepath.Join(root, "web")
	if err := site.addWeb(webDir); err != nil {
		return err
	}
	if err := site.bundleScripts(webDir); err != nil {
		return err
	}
	if err := site.addExamples(root); err != nil {
		return err
	}
	if err := site.addReferences(root); err != nil {
		return err
	}
	if err := site.addThirdParty(root); err != nil {
		return err
	}
	if err := removeAllButModules(siteDir); err != nil {
		return err
	}
	return site.writeTo(siteDir)
}

// addWeb adds the files of the web folder that are served.
func (site files) addWeb(webDir string) error {
	web := os.DirFS(webDir)
	return fs.WalkDir(web, ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case name == "packed": // the compressed copy of an earlier site
			return fs.SkipDir
		case entry.IsDir() || !isServed(name):
			return nil
		}
		site[name], err = fs.ReadFile(web, name)
		return err
	})
}

// isServed is false for Go source, type declarations, documentation and hidden files.
func isServed(name string) bool {
	for _, suffix := range []string{".go", ".d.ts", ".md"} {
		if strings.HasSuffix(name, suffix) {
			return false
		}
	}
	return !strings.HasPrefix(path.Base(name), ".")
}

// removeAllButModules clears out an earlier site. The .wasm files stay: they have just been built,
// and the next build skips the link of one that has not changed.
func removeAllButModules(dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	for _, entry := range entries {
		name := filepath.Join(dir, entry.Name())
		if entry.IsDir() {
			err = removeAllButModules(name)
			_ = os.Remove(name) // fails, as it should, if a module is left inside
		} else if filepath.Ext(name) != ".wasm" {
			err = os.Remove(name)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (site files) writeTo(dir string) error {
	for name, data := range site {
		target := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(target), 0o755); err != nil {
			return err
		}
		if err := os.WriteFile(target, data, 0o644); err != nil {
			return err
		}
	}
	return nil
}

// goOutput runs the go command and returns what it prints, without the final newline.
func goOutput(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", strings.Join(args, " "), err)
	}
	return strings.TrimSpace(string(out)), nil
}
