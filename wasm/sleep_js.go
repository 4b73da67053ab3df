package main

import "syscall/js"

// sleep gives back the view's GPU memory. Whatever next needs the picture lays the tracks again.
func (v *view) sleep() {
	if !v.broken {
		v.renderer.Unload()
	}
	v.world.Invalidate()
	canvas := v.page.Get("canvas") // its textures are the browser's, and follow its size
	canvas.Set("width", 1)
	canvas.Set("height", 1)
}

// show brings the picture up to date.
func (v *view) show(request) (any, error) { return js.Undefined(), v.world.Show() }
