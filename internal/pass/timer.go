package pass

import "firn/gpu"

// maxTimed is how many passes of a frame get timestamps. A long seek has more; they go untimed.
const maxTimed = 128

// timer hands out timestamps. They stay on the GPU until someone asks, so timing never stalls a frame.
type timer struct {
	queries *gpu.QuerySet
	names   []string
	ended   bool
}

func (t *timer) next(device *gpu.Device, name string) gpu.TimestampWrites {
	if t.ended {
		t.names, t.ended = t.names[:0], false
	}
	if !device.Info.Timestamps || len(t.names) == maxTimed {
		return gpu.TimestampWrites{}
	}
	if t.queries == nil {
		t.queries = device.CreateQuerySet(gpu.QuerySetDescriptor{Label: "passes", Type: "timestamp", Count: 2 * maxTimed})
	}
	t.names = append(t.names, name)
	return gpu.TimestampWrites{QuerySet: t.queries, Index: 2 * (len(t.names) - 1)}
}

func (t *timer) release() {
	if t.queries != nil {
		t.queries.Release()
	}
	*t = timer{}
}

// EndFrame submits, and makes the next pass the first of a new frame's times.
func (k *Kit) EndFrame() {
	k.Submit()
	k.timer.ended = true
}

// Times blocks, then returns the milliseconds that the last frame's passes took, summed by name.
// It is empty on an adapter without timestamps.
func (k *Kit) Times() (map[string]float64, error) {
	times := map[string]float64{}
	names := append([]string{}, k.timer.names...)
	if len(names) == 0 {
		return times, nil
	}
	resolved := k.Device.CreateBuffer(gpu.BufferDescriptor{Label: "times", Size: 16 * len(names), Usage: gpu.BufferQueryResolve | gpu.BufferCopySrc})
	defer resolved.Release()
	k.Encoder.ResolveQuerySet(k.timer.queries, 2*len(names), resolved)
	stamps, err := Read[[2]int64](k, resolved, 0, len(names))
	for i, stamp := range stamps {
		times[names[i]] += float64(max(stamp[1]-stamp[0], 0)) / 1e6
	}
	return times, err
}
