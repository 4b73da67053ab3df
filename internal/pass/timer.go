package pass

import "firn/gpu"

// Category is the group that the inspector lists a pass under.
type Category string

// The categories, in the order of a frame.
const (
	Field        Category = "Field" // whatever deforms a surface: carving, refill, ripples
	Tessellation Category = "Tessellation"
	Geometry     Category = "Geometry" // animation, culling, depth and the G-buffer
	Shadows      Category = "Shadows"
	Lighting     Category = "Lighting"
	Particles    Category = "Particles"
	Post         Category = "Post-processing"
)

// maxTimed is how many passes of a frame get timestamps. A long seek has more; they go untimed.
const maxTimed = 128

// sparseInterval is a second of frames at 60 Hz. See [Context.TimeSparsely].
const sparseInterval = 60

// Timing is the GPU time of the passes that share a label.
type Timing struct {
	Category     Category
	Milliseconds float64
}

// timer hands out timestamp queries. Results stay on the GPU until someone asks, so timing never
// stalls a frame.
type timer struct {
	queries *gpu.QuerySet
	passes  []timedPass // of the current frame; pass i owns queries 2i and 2i+1
	ended   bool        // the next pass starts a new frame

	sparse      bool // only one frame in sparseInterval is timed
	sinceSample int  // frames, while sparse
}

type timedPass struct {
	category Category
	label    string
}

// Timestamps returns the queries that time one pass, or the zero value if it cannot be timed.
// BeginCompute and BeginRender call it; so does a host that has a library open the pass.
func (c *Context) Timestamps(category Category, label string) gpu.TimestampWrites {
	t := &c.timer
	if t.sparse && t.sinceSample > 0 {
		return gpu.TimestampWrites{}
	}
	if t.ended {
		t.passes = t.passes[:0]
		t.ended = false
	}
	if !c.Device.Info.Timestamps || len(t.passes) == maxTimed {
		return gpu.TimestampWrites{}
	}
	if t.queries == nil {
		t.queries = c.Device.CreateQuerySet(gpu.QuerySetDescriptor{Label: "passes", Type: "timestamp", Count: 2 * maxTimed})
	}
	index := 2 * len(t.passes)
	t.passes = append(t.passes, timedPass{category, label})
	return gpu.TimestampWrites{QuerySet: t.queries, Index: index}
}

// TimeSparsely leaves most of the frames that follow untimed, which makes them cheaper, or ends that. Meanwhile
// [Context.Timings] has the figures of the last frame that was timed.
func (c *Context) TimeSparsely(sparse bool) { c.timer.sparse = sparse }

func (t *timer) release() {
	if t.queries != nil {
		t.queries.Release()
	}
	*t = timer{}
}

// EndFrame submits, and makes the next pass the first of a new frame's timings.
func (c *Context) EndFrame() {
	c.Submit()
	t := &c.timer
	t.ended = true
	t.sinceSample++
	if !t.sparse || t.sinceSample == sparseInterval {
		t.sinceSample = 0
	}
}

// Timings blocks, then returns how long the last frame's passes took, summed by label.
// It is empty on an adapter without timestamps.
func (c *Context) Timings() (map[string]Timing, error) {
	timings := map[string]Timing{}
	passes := append([]timedPass{}, c.timer.passes...) // frames go on while this blocks
	if len(passes) == 0 {
		return timings, nil
	}
	type span struct{ Begin, End int64 } // nanoseconds
	resolved := c.Device.CreateBuffer(gpu.BufferDescriptor{
		Label: "times",
		Size:  len(passes) * SizeOf[span](),
		Usage: gpu.BufferQueryResolve | gpu.BufferCopySrc,
	})
	defer resolved.Release()
	c.Encoder.ResolveQuerySet(c.timer.queries, 2*len(passes), resolved)
	spans, err := Read[span](c, resolved, 0, len(passes))
	for i, s := range spans {
		p := passes[i]
		milliseconds := float64(max(s.End-s.Begin, 0)) / 1e6
		timings[p.label] = Timing{p.category, timings[p.label].Milliseconds + milliseconds}
	}
	return timings, err
}
