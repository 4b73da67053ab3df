package render

import "firn/internal/stage"

const (
	// Loose snow changes nothing that lasts, so a seek simulates it only for this many ticks before its picture.
	flurryLead = 75
	// On the way to a picture, what particles collide with is brought up to date this seldom.
	seekComposite = 15
)

func (r *Renderer) tickParticles(st *stage.Stage, ahead int) {
	loose := r.chunks != nil || r.air != nil
	if loose && ahead == flurryLead {
		reset(r.chunks)
		reset(r.air)
	}
	loose = loose && ahead <= flurryLead
	if loose || r.matter != nil && (r.matter.Live(st.Tick) || r.matter.Settling(st.Tick)) {
		if ahead%seekComposite == 0 {
			r.field.Composite()
		}
		r.look.tick(st, ahead == 0 && r.camera.continues && r.opaque != nil)
	}
	if r.matter != nil {
		r.matter.Tick(st.Tick)
		r.assemble(st)
		if r.matter.Settling(st.Tick) {
			r.heap.Touch()
		}
	}
	if !loose {
		return
	}
	if r.chunks != nil {
		r.chunks.KickChunks(st)
		r.chunks.Tick()
	}
	if r.air != nil {
		layers := &st.Settings.Layers
		if layers.Powder {
			r.air.KickPowder(st)
		}
		if layers.Spindrift {
			r.air.Drift(st)
		}
		if layers.Snowfall && ahead < 5 {
			r.air.Snow(st)
		}
		r.air.Tick()
	}
}
