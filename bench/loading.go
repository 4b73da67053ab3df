package main

import (
	"fmt"

	"firn/internal/browser"
)

// A load is what opening one file cost.
type load struct {
	Triangles int
	MS        float64
	// In bytes. A module's memory never shrinks, so its size afterwards is its peak.
	File, Page, Worker float64
}

// loading prints what the element's open costs at two sizes of model, a tenfold apart.
func loading(b *browser.Browser, format string) error {
	const mb = 1 << 20
	fmt.Printf("\nOpening a model as %s; memory is the peak of the two WASM modules\n", format)
	fmt.Printf("  %10s %10s %10s %10s %10s\n", "triangles", "file MB", "ms", "page MB", "worker MB")
	var loads [2]load
	for i, triangles := range [2]int{100_000, 1_000_000} {
		page, err := b.Open(b.URL("/embed.html#preset=blank"), 64, 64) // a new one, with no peak yet
		if err != nil {
			return err
		}
		l := &loads[i]
		err = side{"Firn", page, "/bench/loading.js"}.call(l, "measure", format, triangles)
		page.Close()
		if err != nil {
			return err
		}
		if l.Triangles != triangles {
			return fmt.Errorf("%d triangles opened as %d", triangles, l.Triangles)
		}
		fmt.Printf("  %10d %10.1f %10.0f %10.1f %10.1f\n", l.Triangles, l.File/mb, l.MS, l.Page/mb, l.Worker/mb)
	}
	small, large := loads[0], loads[1]
	fmt.Printf("  time grows %.1f times and memory %.1f times (target at most 12)\n",
		large.MS/small.MS, (large.Page+large.Worker)/(small.Page+small.Worker))
	return nil
}
