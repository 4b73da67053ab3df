// Package sprite draws pools of particles over the lit picture.
//
// A batch draws one pool, in three steps a frame. Begin empties it. Prepare, in a compute pass, culls the
// particles and lists what is left. Draw, in a render pass, blends those lists by indirect draws.
package sprite

import (
	"unsafe"

	"firn/gpu"
	"firn/internal/abi"
	"firn/internal/compaction"
	"firn/internal/pass"
)

// The offsets of indirect arguments.
const (
	drawnDispatch  = int(unsafe.Offsetof(abi.PoolArguments{}.Drawn))
	surveyDispatch = int(unsafe.Offsetof(abi.PoolArguments{}.Survey))

	grainDraw = int(unsafe.Offsetof(abi.SpriteDraws{}.Grains))
	puffDraw  = int(unsafe.Offsetof(abi.SpriteDraws{}.Puffs))
	tileDraw  = int(unsafe.Offsetof(abi.SpriteDraws{}.Tiles))
)

// Pool is what drawing needs of a pool of particles.
type Pool struct {
	Resources *pass.Resources
	Arguments *gpu.Buffer // an abi.PoolArguments
	Size      int
	Compactor compaction.Compactor
}

// Target describes the attachments that sprites are drawn to.
type Target struct {
	Color gpu.ColorTargetState // with premultiplied blending
	Depth *gpu.DepthStencilState
}

func (t Target) pipeline(ctx *pass.Context, file, vertex, fragment string) *pass.Pipeline {
	return ctx.Render(pass.RenderDesc{
		File:     file,
		Vertex:   vertex,
		Fragment: fragment,
		Targets:  []gpu.ColorTargetState{t.Color},
		Depth:    t.Depth,
	})
}

var emptyDraws = []abi.SpriteDraws{{
	Grains: abi.SpriteDraw{Instances: 1},
	Puffs:  abi.SpriteDraw{Instances: 1},
	Tiles:  abi.SpriteDraw{Instances: 1},
}}

// batch is what both kinds of batch have.
type batch struct {
	ctx   *pass.Context
	res   *pass.Resources
	draws *gpu.Buffer
	pool  Pool // that was last prepared
}

func newBatch(ctx *pass.Context, label string) batch {
	res := ctx.Local()
	res.Label = label
	return batch{ctx: ctx, res: res, draws: pass.Array[abi.SpriteDraws](res, "spriteDraws", 1, gpu.BufferIndirect)}
}

// Release frees the batch.
func (b *batch) Release() { b.res.Release() }

// Begin empties the batch. Call it outside any pass.
func (b *batch) Begin() { b.ctx.Encoder.WriteBuffer(b.draws, 0, gpu.Bytes(emptyDraws)) }

func (b *batch) draw(r pass.Render, pipeline *pass.Pipeline, arguments int) {
	r.Use(pipeline, b.pool.Resources, b.res)
	r.DrawIndirect(b.draws, arguments)
}
