package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

const repository = "../../.."

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// folderWith returns a new folder that holds these texts, by path.
func folderWith(t *testing.T, texts map[string]string) string {
	t.Helper()
	contents := files{}
	for name, text := range texts {
		contents[name] = []byte(text)
	}
	dir := t.TempDir()
	check(t, contents.writeTo(dir))
	return dir
}

func read(t *testing.T, dir, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	check(t, err)
	return string(data)
}

func exists(dir, name string) bool {
	_, err := os.Stat(filepath.Join(dir, name))
	return err == nil
}

func TestBundleInlinesOnlyWhatIsListed(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"main.js": `// a comment
			import { inner } from "./inner.js";
			import { outer } from "./outer.js";
			const name = "main's";
			export const all = [name, inner, outer, () => import("./lazy.js"), new URL("a.wasm", import.meta.url)];
			export const here = new URL(/* @vite-ignore */ ".", import.meta.url);`,
		"inner.js": `const name = "inner's"; export const inner = () => name;`,
	})
	output, err := bundle(dir, "main.js", []string{"inner.js"})
	check(t, err)
	for text, want := range map[string]bool{
		`"main's"`:                           true,
		`"inner's"`:                          true,
		`from "./outer.js"`:                  true,
		`import("./lazy.js")`:                true,
		`new URL("a.wasm", import.meta.url)`: true,
		"@vite-ignore":                       true,
		`from "./inner.js"`:                  false,
		"a comment":                          false,
	} {
		if strings.Contains(string(output), text) != want {
			t.Errorf("has %s: want %v, in\n%s", text, want, output)
		}
	}
}

func TestBundleNamesTheLineOfAMistake(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"main.js":  "\nimport { absent } from './inner.js'; absent();",
		"inner.js": "export const present = 1;",
	})
	_, err := bundle(dir, "main.js", []string{"inner.js"})
	if err == nil || !strings.Contains(err.Error(), "main.js:2") {
		t.Errorf("got %v", err)
	}
}

func TestEveryScriptIsServedAndItsImportsResolve(t *testing.T) {
	dir := t.TempDir()
	check(t, assemble(repository, dir))
	sources, err := filepath.Glob(repository + "/web/*.js")
	check(t, err)
	imports := regexp.MustCompile(`(?:from |import |import\()"\./([^"]+)"`)
	for _, source := range sources {
		name := filepath.Base(source)
		for _, match := range imports.FindAllStringSubmatch(read(t, dir, name), -1) {
			if !exists(dir, match[1]) {
				t.Errorf("%s imports %s, which is not served", name, match[1])
			}
		}
	}
	if line := regexp.MustCompile(`(?m)^import .*`).FindString(read(t, dir, "firn.js")); line != "" {
		t.Errorf("firn.js is more than one request: %s", line)
	}
}

func TestSiteWithoutNPM(t *testing.T) {
	root := folderWith(t, map[string]string{
		"web/index.html":        "page",
		"web/how/how.js":        "// copied as it is",
		"examples/example.css":  "",
		"web/README.md":         "",
		"web/web.go":            "",
		"web/firn.d.ts":         "",
		"web/.hidden":           "",
		"web/packed/index.html": "",

		"e2e/testdata/presets/shots.json":   "",
		"e2e/testdata/mesa-reference.jsonl": "",
	})
	dir := folderWith(t, map[string]string{
		"firn.wasm":             "",
		"examples/main.wasm":    "",
		"old.js":                "",
		"stripped/overlay.json": "",
	})
	check(t, assemble(root, dir))
	for _, name := range []string{"index.html", "firn.wasm", "examples/main.wasm", "wasm_exec.js"} {
		if !exists(dir, name) {
			t.Errorf("%s is missing", name)
		}
	}
	unwanted := []string{"README.md", "web.go", "firn.d.ts", ".hidden", "packed", "old.js", "stripped", "decoders"}
	for _, name := range unwanted {
		if exists(dir, name) {
			t.Errorf("%s is in the site", name)
		}
	}
	if got := read(t, dir, "how/how.js"); got != "// copied as it is" {
		t.Errorf("how/how.js holds %q", got)
	}
	if notices := read(t, dir, noticesFile); !strings.Contains(notices, "go-mp3") || strings.Contains(notices, "Draco") {
		t.Errorf("the notices are\n%s", notices)
	}
}

func TestServerDoesNotLinkTheBundler(t *testing.T) {
	packages, err := goOutput("list", "-deps", "firn/server")
	check(t, err)
	if strings.Contains(packages, "esbuild") {
		t.Error("firn/server imports esbuild")
	}
}
