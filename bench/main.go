// Bench measures Firn beside three.js, in turn in one browser. Run it with `make bench`,
// or only some measures with `make bench MEASURES="trail open-obj"`.
//
// Times on a software adapter say little about a real GPU; the ratios carry over.
package main

import (
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"

	"firn/internal/browser"
)

const width, height = 640, 360

var (
	siteDir  = flag.String("site", "build/bench/site", "the built site's `folder`, with testdata/mallocs_js.go in its module")
	pictures = flag.String("pictures", "build/bench", "the `folder` for a picture of what each side drew")
)

var measures = []string{"trail", "allocations", "open-glb", "open-obj", "open-stl"}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() error {
	names := flag.Args()
	if len(names) == 0 {
		names = measures
	}
	for _, name := range names {
		if !slices.Contains(measures, name) {
			return fmt.Errorf("%q is not one of the measures: %s", name, strings.Join(measures, ", "))
		}
	}

	b, err := browser.Start(*siteDir)
	if err != nil {
		return err
	}
	defer b.Close()
	b.Mount("/bench/", "bench")
	b.Mount("/three/", "node_modules/three/build")

	page, err := b.Open(b.URL("/embed.html#preset=blank"), width, height)
	if err != nil {
		return err
	}
	firn := side{"Firn", page, "/bench/firn.js"}
	var adapter string
	if err := firn.call(&adapter, "start"); err != nil {
		return err
	}
	fmt.Println("Adapter:", adapter)

	for _, name := range names {
		switch name {
		case "trail":
			err = trail(b, firn)
		case "allocations":
			err = allocations(firn)
		default:
			err = loading(b, strings.TrimPrefix(name, "open-"))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// allocations prints what Go allocates while the default scene plays.
func allocations(firn side) error {
	const frames = 30
	var count int
	if err := firn.call(&count, "allocations", frames); err != nil {
		return err
	}
	fmt.Printf("\nGo allocations in %d steady frames of snowfield: %d (target 0)\n", frames, count)
	return nil
}
