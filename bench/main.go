// Bench measures Firn beside another commit of Firn and beside three.js, in turn on one machine, and prints a
// Markdown table. Run it with `make bench`; docs/performance.md describes each measure.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"slices"
	"strings"
	"time"
)

const width, height = 640, 360

var (
	siteDir     = flag.String("site", "build/bench/site", "the site's `folder`, built with the hooks of testdata")
	packed      = flag.String("packed", "web/packed", "the `folder` of the site as it is shipped, with its brotli forms")
	against     = flag.String("against", "51517d8", "the `commit` on the other side")
	againstSite = flag.String("against-site", "", "a `folder` that holds that commit's site, already built")
	pictures    = flag.String("pictures", "build/bench", "the `folder` for a picture of what each side drew")
	write       = flag.String("write", "", "a Markdown `file` whose table takes the rows that are measured")
	skip        = flag.String("skip", "", "`measures` to leave out, with commas between")
	turns       = flag.Int("turns", 4, "how many turns each side takes in a race; the main races take a multiple")
	kilometres  = flag.Float64("km", 5, "the length of the flight")
)

// A measure hands each of its rows to [bench.report] as soon as it has it.
type measure struct {
	name string
	run  func(*bench) error
}

// This is the order of the table, and of a full run. The start comes first, while the browsers have compiled nothing.
var measures = []measure{
	{"start", start},
	{"snowfield", snowfield},
	{"three", threeScene},
	{"views", views},
	{"blank", preset("blank")},
	{"dunes", preset("dunes")},
	{"ashes", preset("ashes")},
	{"portal", preset("portal")},
	{"wall", preset("wall")},
	{"lake", preset("lake")},
	{"herd", preset("herd")},
	{"world", preset("world")},
	{"firefox", inFirefox(snowfield)},
	{"firefox-views", inFirefox(views)},
	{"firefox-presets", inFirefox(everyPreset)},
	{"trail", clipmap("trail", 2)},
	{"trampled", clipmap("trampled", 1)},
	{"open", openOld},
	{"seek", seekBack},
	{"undo", undo},
	{"ten-minutes", tenMinutes},
	{"particles", particles(1 << 17)},
	{"million", particles(1 << 20)},
	{"walker", walker},
	{"cpu", cpu},
	{"memory", memory},
	{"flight", flight},
	{"jump", jump},
	{"area", area},
}

func main() {
	log.SetFlags(0)
	flag.Parse()
	if err := run(); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run() error {
	chosen, err := choose(flag.Args(), strings.FieldsFunc(*skip, func(r rune) bool { return r == ',' }))
	if err != nil {
		return err
	}
	if *turns < 1 {
		return errors.New("-turns must be at least 1")
	}
	if *kilometres <= 0 || *kilometres > 7 {
		return errors.New("-km must be over 0, and at most 7 to stay within the world")
	}
	otherSite := *againstSite
	if otherSite == "" {
		if otherSite, err = buildCommit(*against); err != nil {
			return err
		}
	}
	b := &bench{
		firn:   &build{name: "firn", dir: *siteDir},
		other:  &build{name: *against, dir: otherSite, manyUniforms: true},
		record: func(measure, lines string) error { return record(*write, measure, lines) },
	}
	defer b.close()

	fmt.Print(tableHeading)
	var failed []string
	for _, m := range chosen {
		began := time.Now()
		err := b.measure(m)
		if err != nil {
			log.Printf("bench: %s: %v", m.name, err)
			failed = append(failed, m.name)
		}
		log.Printf("bench: %s took %.0f s", m.name, time.Since(began).Seconds())
	}
	if len(failed) > 0 {
		return fmt.Errorf("figures are missing for %s", strings.Join(failed, ", "))
	}
	return nil
}

// choose returns the measures that are wanted, in that order, or else all; less those that are skipped.
func choose(wanted, skipped []string) ([]measure, error) {
	var names []string
	for _, m := range measures {
		names = append(names, m.name)
	}
	for _, name := range slices.Concat(wanted, skipped) {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("%q is not one of the measures: %s", name, strings.Join(names, ", "))
		}
	}
	if len(wanted) == 0 {
		wanted = names
	}
	var chosen []measure
	for _, name := range wanted {
		if !slices.Contains(skipped, name) {
			chosen = append(chosen, measures[slices.Index(names, name)])
		}
	}
	if len(chosen) == 0 {
		return nil, errors.New("every measure is skipped")
	}
	return chosen, nil
}
