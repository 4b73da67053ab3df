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
	on      bool
}

type timedPass struct {
	category Category
	label    string
}

// Timestamps returns the queries that time one pass, or the zero value if it is not timed.
// BeginCompute and BeginRender call it; so does a host that has a library open the pass.
func (c *Context) Timestamps(category Category, label string) gpu.TimestampWrites {
	t := &c.timer
	if !t.on {
		return gpu.TimestampWrites{}
	}
	if t.ended {
		t.passes = t.passes[:0]
		t.ended = false
	}
	if len(t.passes) == maxTimed {
		return gpu.TimestampWrites{}
	}
	if t.queries == nil {
		t.queries = c.Device.CreateQuerySet(gpu.QuerySetDescriptor{Label: "passes", Type: "timestamp", Count: 2 * maxTimed})
	}
	index := 2 * len(t.passes)
	t.passes = append(t.passes, timedPass{category, label})
	return gpu.TimestampWrites{QuerySet: t.queries, Index: index}
}

// SetTiming starts or stops timing the passes. It is off at first, and stays off on an adapter without timestamps.
// Stopping frees the query set.
func (c *Context) SetTiming(on bool) {
	if !on && c.timer.queries != nil {
		c.Submit() // what is recorded may name the query set
		c.timer.release()
	}
	c.timer.on = on && c.Device.Info.Timestamps
}

// AwaitsTimedFrame reports whether timing is on, and no pass has been timed yet.
func (c *Context) AwaitsTimedFrame() bool { return c.timer.on && len(c.timer.passes) == 0 }

func (t *timer) release() {
	if t.queries != nil {
		t.queries.Release()
	}
	*t = timer{}
}

// span is the pair of timestamps of a pass, in nanoseconds.
type span struct{ Begin, End int64 }

func (s span) milliseconds() float64 { return float64(max(s.End-s.Begin, 0)) / 1e6 }

// extent returns the span from the first start to the last end. Passes overlap on a tile-based GPU, so the sum of
// their times would be too long. A pass that has no timestamps reads as zero, and is left out.
func extent(spans []span) (all span) {
	for _, s := range spans {
		if s.Begin == 0 {
			continue
		}
		if all.Begin == 0 || s.Begin < all.Begin {
			all.Begin = s.Begin
		}
		all.End = max(all.End, s.End)
	}
	return all
}

// Timings blocks, then returns how long the last frame's passes took, summed by label, and the milliseconds of the
// whole frame. It has nothing unless timing is on.
func (c *Context) Timings() (timings map[string]Timing, total float64, err error) {
	timings = map[string]Timing{}
	passes := append([]timedPass{}, c.timer.passes...) // frames go on while this blocks
	if len(passes) == 0 {
		return timings, 0, nil
	}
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
		timings[p.label] = Timing{p.category, timings[p.label].Milliseconds + s.milliseconds()}
	}
	return timings, extent(spans).milliseconds(), err
}
