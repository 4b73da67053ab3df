package engine

import "math"

// The size in pixels until the page has laid the canvas out.
const defaultWidth, defaultHeight = 640, 360

// These bound the memory and the shading cost of a very large or very dense canvas. The browser scales it up.
const (
	maxPixelRatio = 2 // device pixels to a CSS pixel; 3 would shade 2.25 times as many
	maxSide       = 4096
	maxPixels     = 2560 * 1600
)

// Resize sets the picture's size from the canvas's size in CSS pixels and the device pixel ratio.
// A hidden canvas has no size, and changes nothing.
func (e *Engine) Resize(cssWidth, cssHeight, pixelRatio float64) {
	if cssWidth < 1 || cssHeight < 1 {
		return
	}
	sideLimit := maxSide / max(cssWidth, cssHeight)
	areaLimit := math.Sqrt(maxPixels / (cssWidth * cssHeight))
	pixelRatio = min(pixelRatio, maxPixelRatio, sideLimit, areaLimit)

	width := max(int(math.Round(cssWidth*pixelRatio)), 1)
	height := max(int(math.Round(cssHeight*pixelRatio)), 1)
	if width == e.width && height == e.height {
		return
	}
	e.width, e.height = width, height
	e.needsResize = true
	e.needsRedraw = true
	if e.Loaded() {
		e.frameCamera()
	}
}

// frameCamera tells the simulation the picture's shape, so that drawing and picking use the same camera.
func (e *Engine) frameCamera() { e.sim.SetAspect(float32(e.width) / float32(e.height)) }
