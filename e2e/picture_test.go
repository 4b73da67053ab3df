package e2e

import (
	"image"
	"image/color"
)

// The colours of the mask view.
var (
	actorColor    = color.RGBA{255, 255, 255, 255}
	particleColor = color.RGBA{255, 0, 0, 255}
	emptyColor    = color.RGBA{0, 0, 0, 255}
)

// A picture is the pixels of a capture.
type picture map[image.Point]color.RGBA

func newPicture(img image.Image) picture {
	p := picture{}
	for y := range img.Bounds().Dy() {
		for x := range img.Bounds().Dx() {
			p[image.Pt(x, y)] = color.RGBAModel.Convert(img.At(x, y)).(color.RGBA)
		}
	}
	return p
}

// histogram counts the pixels of each colour.
func (p picture) histogram() map[color.RGBA]int {
	counts := map[color.RGBA]int{}
	for _, c := range p {
		counts[c]++
	}
	return counts
}

// where returns the pixels of one colour.
func (p picture) where(want color.RGBA) (points []image.Point) {
	for at, c := range p {
		if c == want {
			points = append(points, at)
		}
	}
	return points
}

// centroid returns the mean of some points, of which there must be one.
func centroid(points []image.Point) (sum image.Point) {
	for _, p := range points {
		sum = sum.Add(p)
	}
	return sum.Div(len(points))
}
