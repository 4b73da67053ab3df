package render

// Pipeline pre-warming. A pipeline takes tens or hundreds of milliseconds to compile, and nothing is drawn while
// Prepare waits for one. So those that a scene is likely to need next are compiled in the background.
//
// No list of them is kept. A second renderer, on a dry context, is built for each likely stage, and whatever it
// asks for is compiled into the cache that it shares with the real one.

import (
	"slices"

	"firn/internal/model"
	"firn/internal/pass"
	"firn/internal/render/frame"
	"firn/internal/stage"
)

// compilesAtOnce leaves the browser's other compiler threads, and the other cores, to the scene that is playing.
const compilesAtOnce = 3

// precompiler holds the pipelines that were compiled ahead of need.
type precompiler struct {
	ctx      *pass.Context // not the renderer's, so that Prepare waits only for the pipelines that it asks for
	done     map[pipelineUse]bool
	running  bool
	released bool
}

// pipelineUse is a plan, with or without one actor. Stages that have the same uses need the same pipelines.
type pipelineUse struct {
	plan       frame.Plan
	model      *model.Model
	dissolving bool
}

func pipelineUses(st *stage.Stage) []pipelineUse {
	plan := frame.PlanFor(st, 1, 1) // the picture's size decides no pipeline
	uses := []pipelineUse{{plan: plan}}
	for _, a := range st.Actors {
		uses = append(uses, pipelineUse{plan, a.Model, a.Dissolve.Look != nil})
	}
	return uses
}

// StartCompiling starts on the pipelines that [Renderer.Prepare] would need for a stage. It does not block. The next
// Prepare waits for them all.
func (r *Renderer) StartCompiling(st *stage.Stage, width, height int) {
	dryContext := pass.NewDryContext(r.ctx.Device.Info, func(request pass.Request) { r.ctx.Compile(request) })
	newRenderer(dryContext, nil).request(st, width, height)
}

// Precompile blocks while it compiles the pipelines that [Renderer.Prepare] would need for each stage. It takes
// no GPU memory, and changes nothing that is drawn. The stages must not change meanwhile.
//
// Between short pieces of work it calls yield, with the number of stages that are finished. While that or the
// compiler blocks, any other method may be called. If yield returns false, Precompile stops early.
func (r *Renderer) Precompile(stages []*stage.Stage, width, height int, yield func(finished int) bool) {
	p := &r.precompiler
	p.running = true
	defer func() {
		p.running = false
		if p.released {
			p.release()
		}
	}()

	finished := 0
	stopped := false
	carryOn := func() bool {
		stopped = stopped || !yield(finished) || p.released
		return !stopped
	}
	var requests []pass.Request
	dryContext := pass.NewDryContext(r.ctx.Device.Info, func(request pass.Request) {
		requests = append(requests, request)
		carryOn() // a build cannot be stopped half way, but it can let frames through
	})
	dry := newRenderer(dryContext, nil)

	for _, st := range stages {
		uses := pipelineUses(st)
		if slices.ContainsFunc(uses, func(use pipelineUse) bool { return !p.done[use] }) {
			requests = nil
			dry.request(st, width, height)
			if !p.compile(requests, carryOn) {
				return
			}
			for _, use := range uses {
				p.done[use] = true
			}
		}
		finished++
	}
}

// compile blocks until it has compiled every request, and reports true, or until carryOn returns false.
// It ignores errors: if a pipeline that failed is ever needed, Prepare will meet the same error and report it.
func (p *precompiler) compile(requests []pass.Request, carryOn func() bool) bool {
	defer func() { _ = p.ctx.Wait() }()
	started := 0
	for _, request := range requests {
		if !carryOn() {
			return false
		}
		if p.ctx.Compile(request) {
			started++
		}
		if started == compilesAtOnce {
			_ = p.ctx.Wait()
			started = 0
		}
	}
	return carryOn()
}

// release frees the pipelines. If some are still compiling, it leaves that to the end of Precompile.
func (p *precompiler) release() {
	p.released = true
	if !p.running {
		p.ctx.Release()
	}
}
