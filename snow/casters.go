package snow

import (
	"firn/internal/abi"
	"firn/internal/caster"
	"firn/internal/geom"
)

// DrawCasters draws a part of the ground, as a shadow map needs.
func (t *Tessellator) DrawCasters(d caster.Draw) {
	switch d.Part {
	case caster.Base:
		t.drawBase(&d)
	case caster.Patches:
		t.core.DrawPatches(d.Pass.RenderPassEncoder)
	case caster.Plain:
		t.core.DrawPlain(d.Pass.RenderPassEncoder)
	case caster.Tessellated:
		t.core.DrawTessellated(d.Pass.RenderPassEncoder)
	}
}

// drawBase draws the meshlets that touch a frustum, with one draw for each unbroken run of them. A cached
// shadow map asks so seldom that the CPU can cull, which takes no list of indices on the GPU.
func (t *Tessellator) drawBase(d *caster.Draw) {
	var first, end uint32 // the triangles of the present run
	flush := func() {
		if end > first {
			d.Pass.DrawIndexed(3*int(end-first), 1, 3*int(first), 0)
		}
	}
	d.Pass.SetIndexBuffer(t.core.BaseIndices)
	for i := range t.meshlets {
		m := &t.meshlets[i]
		if m.Count == 0 || !touches(m, &d.Frustum) {
			continue
		}
		if m.First != end {
			flush()
			first = m.First
		}
		end = m.First + m.Count
	}
	flush()
}

func touches(m *abi.Meshlet, frustum *[5]geom.Vec4) bool {
	for i := range frustum {
		plane := &frustum[i]
		// Written out, since Go copies arrays through memory, and this runs for every meshlet.
		if plane[0]*m.Center[0]+plane[1]*m.Center[1]+plane[2]*m.Center[2]+plane[3] < -m.Radius {
			return false
		}
	}
	return true
}
