package main

import (
	"errors"
	"fmt"
	"slices"
)

func (b *bench) world() side { return side{b.firn.page, "/bench/world.js", "firn"} }

func flight(b *bench) ([]row, error) {
	var bytes float64
	if err := b.world().call(&bytes, "flight", 5); err != nil {
		return nil, err
	}
	st, err := b.firn.stats()
	return []row{
		within("GPU memory over 5 km of the world, medium", amount(bytes/mib, "MiB"), amount(256, "MiB")),
		{what: "instances placed", firn: fmt.Sprint(st.Plants.Placed), target: verdict("a million", st.Plants.Placed >= 1e6)},
	}, err
}

func jump(b *bench) ([]row, error) {
	var frames float64
	var times []float64
	if err := errors.Join(b.world().call(&frames, "framesToWhole"), b.world().call(&times, "busiest", 20)); err != nil {
		return nil, err
	}
	longest := within("longest frame on the main thread after a jump", amount(slices.Max(times), "ms"), amount(8, "ms"))
	longest.note = "median " + median(times).text
	return []row{within("frames from a jump to a whole picture", amount(frames, "frames"), amount(3, "frames")), longest}, nil
}

// area compares a world of 127 tiles a side with the usual 40, which has a tenth of its area.
func area(b *bench) ([]row, error) {
	world := func(tiles int) object {
		return object{"preset": "world", "quality": "low", "runUp": 0, "ground": object{"tiles": tiles}}
	}
	if err := errors.Join(b.firn.call(nil, "show", world(127)), b.firn.call(nil, "show", world(40), object{"which": "twin"})); err != nil {
		return nil, err
	}
	return b.againstTwin("area", "a world of ten times the area", 1.1)
}
