package main

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// longestGap is the longest run of zeros that is written out. It keeps large empty areas out of the file.
const longestGap = 4096

type segment struct {
	address uint64
	data    []byte
}

// shrinkData returns a data section with fewer segments.
//
// Go's linker leaves out each short run of zeros by starting a new segment, tens of thousands of
// times. That makes the file smaller and the download larger: zeros compress to almost nothing,
// and the segments' addresses hardly at all.
func shrinkData(section []byte) ([]byte, error) {
	segments, err := readSegments(section)
	if err != nil {
		return nil, err
	}
	return writeSegments(join(segments)), nil
}

func readSegments(section []byte) (segments []segment, err error) {
	r := reader{rest: section}
	for range r.number() {
		// An active segment: its memory, the constant expression of its address, then its bytes.
		memory := r.number()
		op := r.number()
		address := r.number()
		last := r.number()
		segments = append(segments, segment{address, r.take(r.number())})
		if r.err != nil || memory != 0 || op != opI32Const || last != opEnd {
			return nil, errModule
		}
	}
	return segments, r.err
}

// join fills the short gaps between segments, which never overlap.
func join(segments []segment) (joined []segment) {
	slices.SortFunc(segments, func(a, b segment) int { return cmp.Compare(a.address, b.address) })
	var end uint64
	for _, s := range segments {
		if gap := s.address - end; len(joined) == 0 || gap > longestGap {
			joined = append(joined, segment{s.address, slices.Clone(s.data)})
		} else {
			last := &joined[len(joined)-1]
			last.data = append(append(last.data, make([]byte, gap)...), s.data...)
		}
		end = s.address + uint64(len(s.data))
	}
	return joined
}

func writeSegments(segments []segment) []byte {
	out := binary.AppendUvarint(nil, uint64(len(segments)))
	for _, s := range segments {
		out = append(out, 0, opI32Const) // memory 0
		out = appendSigned(out, int64(s.address))
		out = append(out, opEnd)
		out = appendSized(out, s.data)
	}
	return out
}
