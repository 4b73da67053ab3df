package main

import (
	"strings"
	"testing"
)

func TestMergeKeepsOtherRows(t *testing.T) {
	line := func(name, what string) string { return format(name, []row{{what: what}}) }
	page := "above\n" + tableStart + tableEnd + "\nbelow"
	for _, run := range [][2]string{{"soak", "old"}, {"grid", "kept"}, {"soak", "new"}} {
		var err error
		if page, err = merge(page, "gpu", run[0], line(run[0], run[1])); err != nil {
			t.Fatal(err)
		}
	}
	want := "above\n" + tableStart + heading("gpu") + line("grid", "kept") + line("soak", "new") + tableEnd + "\nbelow"
	if page != want {
		t.Errorf("got\n%s\nwant\n%s", page, want)
	}
	if _, err := merge("no marks", "gpu", "grid", ""); err == nil {
		t.Error("a page with no place for the table was accepted")
	}
}

func TestMissesAreNamed(t *testing.T) {
	for ms, missed := range map[float64]bool{15: false, 16: true} {
		r := atMost("", median([]float64{99, ms, 1}), amount(10, "ms"), 1.5)
		if strings.Contains(r.target, "missed") != missed {
			t.Errorf("%g ms against 10: %s", ms, r.target)
		}
	}
}
