package generate

// grid is a square of samples, in rows of rising z.
type grid struct {
	side   int
	values []float32
}

func newGrid(side int) grid { return grid{side, make([]float32, side*side)} }

// refine returns the spline through g at 1<<shift times the density. The outermost samples only
// steer it: the result spans the rest, less trim of its own samples on every side.
func (g grid) refine(shift, trim int) grid {
	out := newGrid((g.side-3)<<shift + 1 - 2*trim)
	row := make([]float32, g.side)
	for z := range out.side {
		for x := range row {
			row[x] = spline(g.values[x:], g.side, z+trim, shift)
		}
		for x := range out.side {
			out.values[z*out.side+x] = spline(row, 1, x+trim, shift)
		}
	}
	return out
}

// spline returns a Catmull-Rom spline through every stride'th value, at/(1<<shift) past the second.
// On a sample it is exactly that sample.
func spline(values []float32, stride, at, shift int) float32 {
	i, part := at>>shift*stride, at&(1<<shift-1)
	if part == 0 {
		return values[i+stride]
	}
	a, b, c, d, t := values[i], values[i+stride], values[i+2*stride], values[i+3*stride], float32(part)/float32(int(1)<<shift)
	return b + 0.5*t*(c-a+t*(2*(a-b)+4*(c-b)-(d-b)+t*(3*(b-c)+d-a)))
}
