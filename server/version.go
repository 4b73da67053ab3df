package main

import (
	"fmt"
	"runtime"
	"runtime/debug"
)

// version is set by the Makefile, from package.json.
var version = "devel"

// describeBuild returns the line that `firn version` prints.
func describeBuild() string {
	var commit, edited string
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			switch {
			case s.Key == "vcs.revision":
				commit = fmt.Sprintf(", commit %.12s", s.Value)
			case s.Key == "vcs.modified" && s.Value == "true":
				edited = " with edits"
			}
		}
	}
	return fmt.Sprintf("firn %s (%s, %s/%s%s%s)", version, runtime.Version(), runtime.GOOS, runtime.GOARCH, commit, edited)
}
