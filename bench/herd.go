package main

import "errors"

// herd holds the CPU's time for a frame to be nearly the same, however many creatures there are.
func herd(b *bench) ([]row, error) {
	const frames = 200
	var many, few []float64
	if err := errors.Join(b.firn.call(&few, "herd", 100, frames), b.firn.call(&many, "herd", 10000, frames)); err != nil {
		return nil, err
	}
	return []row{atMost("CPU time a frame with 10,000 creatures, against 100", median(many), median(few), 1.5)}, nil
}
