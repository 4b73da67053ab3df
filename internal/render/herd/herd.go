// Package herd moves, carves and draws thousands of creatures on the GPU. At load it records one cycle
// of their gait, and bakes it into vertices and impostors. docs/herd.md describes the method.
package herd

import (
	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/pass"
	"firn/internal/render/actor"
	"firn/internal/render/frame"
	"firn/internal/stage"
	"firn/particles"
	"firn/snow"
)

// A wave of disintegration. Its speed and reach were tuned by eye.
const (
	waveSpeed = 11 // m/s
	waveReach = 42 // metres

	// How long a wave lasts, in seconds.
	waveTravel = waveReach / waveSpeed // rounded down
	waveSpare  = 2                     // for that rounding, and for a late frame
)

// seekCarveTicks is how many ticks of prints a seek carves in one pass.
const seekCarveTicks = stage.TickRate

// Herd moves, carves and draws a stream of creatures with a number of commands that does not
// depend on how many there are.
type Herd struct {
	ctx    *pass.Context
	res    *pass.Resources
	mesh   *actor.Mesh
	groups int // workgroups, for a thread a creature
	params *pass.Uniform[abi.Herd]

	// Drawing.
	indices               [abi.HerdLodCount]*gpu.Buffer
	draws                 *gpu.Buffer                       // one for each LOD; the views use them in turn
	emptyDraws            [abi.HerdLodCount]abi.DrawIndexed // what draws is reset to: no creatures
	view                  *pass.Uniform[abi.HerdView]
	atlas                 impostorAtlas
	whole, burning        pipelines // without and with a wave under way
	bakeGait, place, cull *pass.Pipeline

	// Carving.
	footfalls              *pass.Uniform[abi.HerdFootfalls]
	printDispatch          *gpu.Buffer
	uncarvedTicks          int
	listInField, pressPaws *pass.Pipeline

	// Dissolving.
	wave          *pass.Uniform[abi.Wave]
	dissolveTimes *gpu.Buffer
	emitter       particles.Crowd
	dissolving    bool // some wave may be under way,
	dissolveEnd   int  // up to this tick
	wavePipeline  *pass.Pipeline
}

// New uploads a herd.
func New(ctx *pass.Context, staged *stage.Herd) *Herd {
	res := ctx.Local()
	g := sharedGait()
	h := &Herd{
		ctx:           ctx,
		res:           res,
		mesh:          actor.UploadMesh(ctx, g.model),
		groups:        pass.Groups(staged.Count, abi.HerdGroup),
		params:        pass.NewUniform[abi.Herd](res, "herd"),
		footfalls:     pass.NewUniform[abi.HerdFootfalls](res, "herdFootfalls"),
		printDispatch: pass.Array[uint32](res, "printDispatch", 3, gpu.BufferIndirect),
		listInField:   ctx.Compute("herd/carve.wgsl", "list_creatures_in_field"),
		pressPaws:     ctx.Compute("herd/carve.wgsl", "press_paws"),
		wave:          pass.NewUniform[abi.Wave](res, "wave"),
		dissolveTimes: pass.Array[abi.DissolveTime](res, "dissolveTimes", staged.Count, 0),
		wavePipeline:  ctx.Compute("herd/wave.wgsl", "start_wave"),
	}
	res.Bind("dissolveTimesOut", h.dissolveTimes)
	res.Bind("creaturesInFieldOut", pass.Array[abi.ListedCreature](res, "creaturesInField", staged.Count, 0))
	pass.Upload(res, "course", staged.Course, 0)
	h.footfalls.Value.Paws = g.paws
	h.params.Value = abi.Herd{
		Count:       uint32(staged.Count),
		Lanes:       uint32(staged.Lanes),
		Stations:    uint32(staged.Stations),
		Speed:       gaitSpeed,
		Stride:      gaitStride,
		BoxCenter:   g.bounds.Center(),
		BoxHalfSize: g.bounds.Grow(abi.FurDepth).Size().Mul(0.5),
	}
	h.initLODs(g, staged.Count)
	h.atlas = newImpostorAtlas(ctx, res)
	return h
}

// Release frees the herd.
func (h *Herd) Release() {
	h.mesh.Release()
	h.res.Release()
}

// Reset makes every creature whole.
func (h *Herd) Reset() {
	h.ctx.Encoder.ClearBuffer(h.dissolveTimes)
	h.uncarvedTicks = 0
	h.dissolving = false
}

// writeParams brings the "herd" uniform up to date with the settings.
func (h *Herd) writeParams(st *stage.Stage) {
	h.params.Value.Seed = uint32(st.Settings.Seed)
	h.params.Value.Sinkage = pawSinkage * st.Settings.Snow.Depth
	h.params.Write()
}

// Tick starts the tick's waves, and carves.
func (h *Herd) Tick(st *stage.Stage, ticksUntilDraw int, field *snow.Field, matter *particles.Matter) {
	for _, w := range st.Waves {
		h.startWave(matter, st, w)
	}
	h.dissolving = h.dissolving && st.Tick <= h.dissolveEnd
	h.uncarvedTicks++
	if ticksUntilDraw%seekCarveTicks == 0 {
		h.carve(st, field)
	}
}

// carve presses the prints of all the ticks since it last ran.
func (h *Herd) carve(st *stage.Stage, field *snow.Field) {
	h.writeParams(st)
	h.footfalls.Value.Span[0] = seconds(st.Tick - h.uncarvedTicks)
	h.footfalls.Value.Span[1] = seconds(st.Tick)
	h.footfalls.Write()
	h.uncarvedTicks = 0

	h.ctx.Encoder.WriteBuffer(h.printDispatch, 0, gpu.Bytes([]uint32{0, 1, 1}))
	c := h.ctx.BeginCompute(pass.Field, "carve")
	c.Run(h.listInField, h.groups, 1, h.res)
	c.RunIndirect(h.pressPaws, h.printDispatch, 0, h.res)
	c.End()
	field.PressedAnywhere()
}

func seconds(ticks int) float32 { return float32(ticks) / stage.TickRate }

// startWave writes when a wave reaches each creature. There is one emitter, so its look replaces that of any
// wave before it.
func (h *Herd) startWave(matter *particles.Matter, st *stage.Stage, w stage.Wave) {
	h.emitter = matter.NewCrowd(w.Look, w.From)
	params := &h.params.Value
	params.Edge = h.emitter.Edge
	params.Lead = h.emitter.Lead
	params.Char = h.emitter.Char
	params.Ember = h.emitter.Ember
	h.writeParams(st)

	duration := max(float32(w.Look.Duration), seconds(1))
	h.wave.Value = abi.Wave{
		Center:   w.From.XZ(),
		Time:     seconds(st.Tick - 1),
		Duration: duration,
		Speed:    waveSpeed,
		Reach:    waveReach,
	}
	h.wave.Write()
	h.ctx.Run(pass.Particles, "spawn", h.wavePipeline, h.groups, 1, h.res)

	end := st.Tick + int((duration+waveTravel+waveSpare)*stage.TickRate)
	if !h.dissolving || end > h.dissolveEnd {
		h.dissolving = true
		h.dissolveEnd = end
	}
}

// BeginFrame places the creatures, and during a wave claims the herd's share of the particles.
func (h *Herd) BeginFrame(f *frame.Frame, st *stage.Stage, matter *particles.Matter) {
	h.writeParams(st)
	h.ctx.Run(pass.Geometry, "herd", h.place, h.groups, 1, h.res)
	if h.dissolving {
		cutStep := f.Camera.Constants().Ticks / stage.TickRate / h.wave.Value.Duration
		h.emitter.BeginFrame(matter, st.Tick, cutStep)
	}
}
