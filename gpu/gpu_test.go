package gpu

import (
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// recorder is a backend that keeps what it is sent.
type recorder struct {
	calls  [][]any
	stream []uint32
}

func (r *recorder) call(method string, args ...any) func() ([]byte, error) {
	r.calls = append(r.calls, append([]any{method}, args...))
	return func() ([]byte, error) { return nil, nil }
}
func (r *recorder) replay(stream []uint32)    { r.stream = append(r.stream[:0], stream...) }
func (r *recorder) write(uint32, int, []byte) {}
func (r *recorder) pending() int              { return 0 }

func TestDescriptorsReferToObjectsAndOmitDefaults(t *testing.T) {
	r := &recorder{}
	d := newDevice(r, AdapterInfo{})
	buffer := d.CreateBuffer(BufferDescriptor{Size: 16, Usage: BufferUniform})
	layout := d.CreateBindGroupLayout(BindGroupLayoutDescriptor{})
	d.CreateBindGroup(BindGroupDescriptor{Layout: layout, Entries: []BindGroupEntry{{3, buffer}}})
	want := `{"layout":{"$":2},"entries":[{"binding":3,"resource":{"$":1}}]}`
	if got := r.calls[2][3]; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAFrameIsOneStreamAndAllocatesNothing(t *testing.T) {
	r := &recorder{}
	d := newDevice(r, AdapterInfo{})
	buffer := d.CreateBuffer(BufferDescriptor{Size: 16})
	e := d.CreateCommandEncoder()
	frame := func() {
		e.WriteBuffer(buffer, 4, Bytes([]uint32{7, 8}))
		p := e.BeginComputePass(ComputePassDescriptor{Label: "pass"})
		p.DispatchWorkgroupsIndirect(buffer, 4)
		p.End()
		e.BeginRenderPass(RenderPassDescriptor{Label: "pass", ColorAttachments: []RenderPassAttachment{{Load: true}}}).End()
		d.Queue.Submit(e)
	}
	frame()
	calls := len(r.calls)
	if allocations := testing.AllocsPerRun(10, frame); allocations != 0 || len(r.calls) != calls {
		t.Errorf("%v allocations and %d calls beside the stream", allocations, len(r.calls)-calls)
	}
	want := []uint32{opWriteBuffer, 1, 4, 2, 7, 8, opBeginComputePass, 2, 0, 0, opDispatchIndirect, 1, 4, opEnd,
		opBeginRenderPass, 2, 0, 0, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, opEnd}
	if !slices.Equal(r.stream, want) {
		t.Errorf("got %v, want %v", r.stream, want)
	}
}

func TestBothHalvesAgreeOnOpcodes(t *testing.T) {
	find := func(file, pattern string) [][]string {
		text, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		return regexp.MustCompile(pattern).FindAllStringSubmatch(string(text), -1)
	}
	ours := find("encoder.go", `(?m)^\top(\w+)`)
	theirs := find("../web/replay.js", `(?m)^const (\w+) = (\d+);`)
	theirs = slices.DeleteFunc(theirs, func(match []string) bool { return strings.HasSuffix(match[1], "_MS") }) // times
	if len(ours) == 0 || len(ours) != len(theirs) {
		t.Fatalf("%d opcodes in Go, %d in JavaScript", len(ours), len(theirs))
	}
	for i, op := range ours {
		if !strings.EqualFold(op[1], strings.ReplaceAll(theirs[i][1], "_", "")) || theirs[i][2] != strconv.Itoa(i) {
			t.Errorf("opcode %d is %s in Go; JavaScript has %s", i, op[1], theirs[i][0])
		}
	}
}

func TestUntimedComputePassesMergeAndStateIsSetOnce(t *testing.T) {
	r := &recorder{}
	d := newDevice(r, AdapterInfo{})
	pipeline, _ := d.CreateComputePipelineAsync(ComputePipelineDescriptor{})
	queries := d.CreateQuerySet(QuerySetDescriptor{})
	buffer := d.CreateBuffer(BufferDescriptor{Size: 16})
	e := d.CreateCommandEncoder()
	compute := func(queries *QuerySet) {
		p := e.BeginComputePass(ComputePassDescriptor{TimestampWrites: TimestampWrites{QuerySet: queries}})
		p.SetPipeline(pipeline)
		p.DispatchWorkgroups(1, 1, 1)
		p.End()
	}
	dispatch := []uint32{opDispatch, 1, 1, 1}
	pass := func(queries uint32, dispatches int) []uint32 {
		const label = 4
		begin := []uint32{opBeginComputePass, label, queries, 0, opSetPipeline, pipeline.id}
		return slices.Concat(begin, slices.Repeat(dispatch, dispatches), []uint32{opEnd})
	}
	want := slices.Concat(pass(0, 2), pass(queries.id, 1), pass(0, 1), []uint32{opClearBuffer, buffer.id}, pass(0, 1))
	for range 2 { // no pass goes on from the submission before
		compute(nil)
		compute(nil)
		compute(queries)
		compute(nil)
		e.ClearBuffer(buffer)
		compute(nil)
		d.Queue.Submit(e)
		if !slices.Equal(r.stream, want) {
			t.Errorf("got %v, want %v", r.stream, want)
		}
	}
}
