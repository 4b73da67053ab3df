package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// The sites are built only by `make check-install`. This catches an edit of the manual that it could not follow.
func TestRecipesFitTheirSkeletons(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("../../..", manualPath))
	if err != nil {
		t.Fatal(err)
	}
	for _, g := range generators {
		t.Run(g.name, func(t *testing.T) {
			r, err := parseRecipe(string(manual), g.name)
			if err != nil {
				t.Fatal(err)
			}
			files, err := projectFiles(site{generator: g, base: subPath}, r)
			if err != nil {
				t.Fatal(err)
			}
			for name, block := range r.files {
				if !strings.Contains(files[name], block) {
					t.Errorf("%s lacks the recipe's text", name)
				}
			}
			embeds := 0
			for name, text := range files {
				embeds += strings.Count(text, cheapPreset)
				if strings.Contains(text, recipeMarker) {
					t.Errorf("the recipe adds nothing to %s", name)
				}
			}
			if embeds != 3 {
				t.Errorf("the project has %d embeds, want 3", embeds)
			}
		})
	}
}
