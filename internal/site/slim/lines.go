package main

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's function table since Go 1.20: pcHeader and _func in package runtime.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

	headerCount, headerRuns, headerFuncs = 8, 56, 64

	funcStack, funcFile, funcLine, funcExtras, funcStartLine, funcSize = 16, 20, 24, 28, 36, 44
)

// dropLines zeroes the tables from addresses to files and lines, if a segment's data holds them.
// Nothing moves. A stack trace still names its functions, and the collector reads none of this.
func dropLines(data []byte) {
	at := bytes.Index(data, []byte(tableMagic))
	if at < 0 {
		return
	}
	word := binary.LittleEndian.Uint32
	table := data[at:]
	runs, funcs := table[word(table[headerRuns:]):word(table[headerFuncs:])], table[word(table[headerFuncs:]):]

	// The linker stores equal runs once, whatever they are for, so those in use are put back.
	kept := make([]byte, len(runs))
	keep := func(offset uint32) {
		if offset != 0 {
			copy(kept[offset:], firstRun(runs[offset:]))
		}
	}
	for i := range word(table[headerCount:]) {
		f := funcs[word(funcs[8*i+4:]):]
		keep(word(f[funcStack:]))
		for extra := range word(f[funcExtras:]) {
			keep(word(f[funcSize+4*extra:]))
		}
		for _, field := range []int{funcFile, funcLine, funcStartLine} {
			clear(f[field : field+4])
		}
	}
	copy(runs, kept)
}

// firstRun returns the steps of value and address that data starts with. A zero after the first ends them.
func firstRun(data []byte) []byte {
	r := reader{rest: data}
	for r.number(); r.err == nil; {
		if r.number(); r.number() == 0 {
			break
		}
	}
	return data[:len(data)-len(r.rest)]
}
