package snow

import "firn/internal/geom"

// PressedAnywhere tells the field that a pass of the caller's has called press, in field/press.wgsl,
// on texels that only the GPU knows.
func (f *Field) PressedAnywhere() {
	p := &f.params.Value
	f.touch(geom.EmptyBox().Extend(p.Center.AtHeight(0)).Grow(windowMetres))
	f.changed = true
}
