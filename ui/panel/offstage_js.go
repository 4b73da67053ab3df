package panel

import (
	"fmt"
	"syscall/js"

	"firn/internal/promise"
)

const (
	// offstageWidth is in pixels, as for the presets' posters. The picture is 16:9, as an element is by default.
	offstageWidth = 960

	// maxPixelRatio is the engine's limit on device pixels to a CSS pixel.
	maxPixelRatio = 2
)

// offstage is a copy of the scene in a hidden element. It can be stepped and photographed at a size of its own, while
// the user's scene, its time and its undo history stay as they are.
type offstage struct {
	element node
	url     js.Value // of the scene file
	canvas  node     // holds the latest picture
	context js.Value
}

// newOffstage copies the scene as it stands. The caller must release the copy.
func (p *playground) newOffstage() (*offstage, error) {
	file, err := p.callInternal("save", object{}) // unlike a link, it holds the local files
	if err != nil {
		return nil, err
	}
	// It is no larger than the window's longer side, so it asks little more of the GPU than the scene does.
	pixelRatio := window.Get("devicePixelRatio").Float()
	pixelRatio = min(pixelRatio, maxPixelRatio)
	longerSide := max(window.Get("innerWidth").Float(), window.Get("innerHeight").Float()) * pixelRatio
	width := min(offstageWidth, max(int(longerSide)/32, 1)*32) // so that the height is even, as H.264 needs
	height := width * 9 / 16

	o := &offstage{url: window.Get("URL").Call("createObjectURL", file)}
	o.canvas = h("canvas", "").attr("width", width, "height", height)
	o.context = o.canvas.Call("getContext", "2d", object{"alpha": false, "willReadFrequently": true})
	o.element = h("firn-scene", "offstage").attr("src", o.url, "paused", "", "poster", "")
	o.element.Get("style").Set("width", fmt.Sprint(float64(width)/pixelRatio, "px"))
	o.element.Get("style").Set("height", fmt.Sprint(float64(height)/pixelRatio, "px"))
	node{document.Get("body")}.add(o.element)
	return o, nil
}

func (o *offstage) release() {
	o.element.Call("remove")
	window.Get("URL").Call("revokeObjectURL", o.url)
}

// shoot advances the scene by some ticks, and puts its picture on the canvas.
func (o *offstage) shoot(ticks int) error {
	if _, err := promise.Await(o.element.Get("ready")); err != nil {
		return err
	}
	if _, err := promise.Await(o.element.Call("step", ticks)); err != nil {
		return err
	}
	png, err := promise.Await(o.element.Call("capture"))
	if err != nil {
		return err
	}
	return o.draw(png, 1)
}

// draw blends an image file over the canvas.
func (o *offstage) draw(file js.Value, opacity float64) error {
	bitmap, err := promise.Await(window.Call("createImageBitmap", file))
	if err != nil {
		return err
	}
	o.context.Set("globalAlpha", opacity)
	o.context.Call("drawImage", bitmap, 0, 0, o.canvas.Get("width"), o.canvas.Get("height"))
	bitmap.Call("close")
	return nil
}

// jpeg returns the canvas as a Blob, at a quality from 0 to 1.
func (o *offstage) jpeg(quality float64) js.Value {
	encoded := make(chan js.Value, 1)
	receive := js.FuncOf(func(_ js.Value, args []js.Value) any {
		encoded <- args[0]
		return nil
	})
	defer receive.Release()
	o.canvas.Call("toBlob", receive, "image/jpeg", quality)
	return <-encoded
}
