package render

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/particles"
)

// dissolver moves an actor's cut along. The picture runs one frame behind the simulation: a frame
// hides what the last one emitted, and emits up to where the simulation now is. No pixel is then
// missed or emitted twice, however many ticks lie between two frames.
type dissolver struct {
	params   *pass.Uniform[abi.Dissolve]
	anchors  *gpu.Buffer
	anchored bool
}

func newDissolver(a *actor) *dissolver {
	d := &dissolver{
		params:  pass.NewUniform[abi.Dissolve](a.set, "dissolve"),
		anchors: pass.Array[abi.SkinnedVertex](a.set, "anchors", a.figure.vertices, 0),
	}
	d.params.Value = abi.Dissolve{Grain: 9 / a.Bounds.Size().Len(), Behavior: particles.BehaviorOf(a.Dissolve.Effect)}
	return d
}

func (d *dissolver) tick(kit *pass.Kit, a *actor, shown bool) {
	if !d.anchored {
		d.anchored = true
		kit.Encoder.CopyBufferToBuffer(a.skinned, 0, d.anchors, 0, d.anchors.Size())
	}
	if !shown {
		d.params.Value.NextCut = a.Dissolve.Amount
	}
}

func (d *dissolver) beginFrame(a *actor) (emitting bool) {
	p := &d.params.Value
	p.Cut, p.NextCut = p.NextCut, a.Dissolve.Amount
	// An actor that has left the stage gets one more frame, for its last pixels.
	if a.visible = p.Cut < 1; a.visible {
		d.params.Write()
	}
	return p.NextCut > p.Cut
}
