package pass

// A bound on the work in one submission. An operating system resets a GPU that spends too long on one, which loses
// the device: Windows allows 2 s. So a context estimates the work that it records, and submits between two passes
// once there is enough. A single pass is never split.
//
// The unit of work is a pixel of a render target, or a compute thread. The weights are rough estimates.

import "firn/gpu"

const (
	triangleWork  = 4       // a small triangle shades at least one 2 × 2 quad
	workgroupWork = 64      // the most common size of a workgroup
	passWork      = 1 << 12 // for the barriers around a pass, however little it does
	indirectWork  = 1 << 17 // a guess, since only the GPU knows the counts

	// maxSubmitWork is sixteen passes over 1920 × 1080 pixels, or eight million triangles.
	maxSubmitWork = 1 << 25

	// Each lost device divides the limit by four, this many times at most.
	maxLimitCuts = 3
)

// workMeter adds up the estimates.
type workMeter struct {
	limit       int
	unsubmitted int
	inFrame     int // since the last [Context.EndFrame]

	viewPixels map[*gpu.TextureView]int // of the views that a pass can draw to
}

func (m *workMeter) add(work int) {
	m.unsubmitted += work
	m.inFrame += work
}

// LimitSubmissions turns the bound on, lower for each device that has been lost, in case size was the cause.
// It is off at first, since a library records into an encoder that only its caller may submit.
func (c *Context) LimitSubmissions(losses int) {
	c.work.limit = maxSubmitWork >> (2 * min(losses, maxLimitCuts))
}

// RecordedWork returns the work since the last [Context.EndFrame], as a number of full submissions.
func (c *Context) RecordedWork() float64 { return float64(c.work.inFrame) / float64(c.work.limit) }

// beginWork accounts for a pass that is about to open, and submits first if it would not fit.
func (c *Context) beginWork(pixels int) {
	work := passWork + pixels
	if c.work.unsubmitted+work > c.work.limit {
		c.Submit()
	}
	c.work.add(work)
}

// targetPixels returns the area of a render pass, which all of its attachments share.
func (c *Context) targetPixels(depth gpu.RenderPassAttachment, colors []gpu.RenderPassAttachment) int {
	if len(colors) > 0 {
		return c.work.viewPixels[colors[0].View]
	}
	return c.work.viewPixels[depth.View]
}

// Draw draws vertices in order.
func (r Render) Draw(vertices, instances, firstVertex, firstInstance int) {
	r.ctx.work.add(vertices / 3 * instances * triangleWork)
	r.RenderPassEncoder.Draw(vertices, instances, firstVertex, firstInstance)
}

// DrawIndexed draws part of the index buffer.
func (r Render) DrawIndexed(indices, instances, firstIndex, firstInstance int) {
	r.ctx.work.add(indices / 3 * instances * triangleWork)
	r.RenderPassEncoder.DrawIndexed(indices, instances, firstIndex, firstInstance)
}

// DrawIndirect is Draw with its arguments in a buffer.
func (r Render) DrawIndirect(arguments *gpu.Buffer, offset int) {
	r.ctx.work.add(indirectWork)
	r.RenderPassEncoder.DrawIndirect(arguments, offset)
}

// DrawIndexedIndirect is DrawIndexed with its arguments in a buffer.
func (r Render) DrawIndexedIndirect(arguments *gpu.Buffer, offset int) {
	r.ctx.work.add(indirectWork)
	r.RenderPassEncoder.DrawIndexedIndirect(arguments, offset)
}
