package generate

import (
	"math"
	"slices"

	"firn/internal/geom"
)

const (
	erosionRounds = 6
	incision      = 0.11 // the share of its drop that a point with no stream above it loses in a round
	creep         = 0.08 // how far a point moves toward the mean of its neighbours in a round
)

// erode cuts gullies and leaves spurs between them. Running water lowers a point by its slope times
// the root of the area that drains through it; solving that from the outlets upward is stable at
// any rate (Braun and Willett, 2013).
func erode(g grid, seed int) {
	h, n := g.values, len(g.values)
	below, inflows, area := make([]int32, n), make([]uint8, n), make([]float32, n)
	order, before := make([]int32, 0, n), make([]float32, n)
	for round := range erosionRounds {
		clear(inflows)
		for i := range h {
			below[i], area[i] = int32(i), 1
		}
		drain(g, below, inflows, uint32(seed*erosionRounds+round))

		// Follow each spring down until it meets a stream that has yet to be counted.
		const counted = math.MaxUint8
		order = order[:0]
		for spring := range int32(n) {
			for i := spring; inflows[i] == 0 && below[i] != i; i = below[i] {
				order, inflows[i] = append(order, i), counted
				area[below[i]] += area[i]
				inflows[below[i]]--
			}
		}
		for _, i := range slices.Backward(order) {
			// Low ground fills with what the heights lose, so it is hardly cut.
			rate := incision * geom.Sqrt(min(area[i], 150)) * geom.Smoothstep(valleyFloor, valleyFloor+350, h[i])
			h[i] = (h[i] + rate*h[below[i]]) / (1 + rate)
		}
		copy(before, h)
		for z := 1; z < g.side-1; z++ {
			for i := z*g.side + 1; i < (z+1)*g.side-1; i++ {
				// Hollows fill faster than crests wear, which keeps the ridges sharp.
				hollow := (before[i-1]+before[i+1]+before[i-g.side]+before[i+g.side])/4 - before[i]
				h[i] += creep * max(hollow, 6*hollow)
			}
		}
	}
}

// drain finds the neighbour that each inner point sheds its water to, and counts what flows into
// each. The land is tilted a little at random, or streams would run along the grid.
func drain(g grid, below []int32, inflows []uint8, tilt uint32) {
	const diagonal = math.Sqrt2 / 2
	for z := 1; z < g.side-1; z++ {
		for x := 1; x < g.side-1; x++ {
			i, to, steepest := z*g.side+x, 0, float32(0)
			tilt = tilt*1664525 + 1013904223 // a linear congruence is random enough
			bias := 0.4 * float32(int32(tilt)) / (1 << 31)
			try := func(step int, weight float32) {
				if drop := (g.values[i] - g.values[i+step]) * weight; drop > steepest {
					to, steepest = step, drop
				}
			}
			for _, way := range [...]int{-1, 1} {
				try(way, 1-bias*bias*3)
				try(way*g.side, 1-bias*bias*3)
				try(way*(g.side+1), diagonal*(1+bias))
				try(way*(g.side-1), diagonal*(1-bias))
			}
			if to != 0 {
				below[i] = int32(i + to)
				inflows[i+to]++
			}
		}
	}
}
