package snow

import "firn/internal/geom"

const (
	trackBlur = 0.72  // standard deviation, in texels
	rimBlur   = 0.085 // standard deviation, in metres
)

// blurWeights returns the composite's two Gaussians by distance in texels. Each is lowered to reach
// zero at its end, which leaves the snow beyond exactly untouched.
func blurWeights(texel float32) (weights [9]geom.Vec4) {
	for which, sigma := range [...]float32{trackBlur, rimBlur / texel} {
		bell := func(x float32) float32 { return geom.Exp(-x * x / (2 * sigma * sigma)) }
		floor := bell(min(3.2*sigma, float32(len(weights))))
		total := floor - 1 // the middle is counted once
		for i := range weights {
			weights[i][which] = max(bell(float32(i))-floor, 0)
			total += 2 * weights[i][which]
		}
		for i := range weights {
			weights[i][which] /= total
		}
	}
	return weights
}
