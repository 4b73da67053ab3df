package main

import (
	"encoding/binary"
	"errors"
)

// From the WebAssembly binary format.
const (
	header      = "\x00asm\x01\x00\x00\x00"
	codeSection = 10
	dataSection = 11

	// Of each byte of a LEB128 integer.
	continuationBit = 0x80
	signBit         = 0x40
	payloadBits     = 7
)

var errModule = errors.New("not a module as Go's linker writes them")

// shrink returns a module that does the same, and compresses better.
func shrink(module []byte) ([]byte, error) {
	r := reader{rest: module}
	if string(r.take(uint64(len(header)))) != header {
		return nil, errModule
	}
	out := []byte(header)
	for len(r.rest) > 0 {
		id := r.byte()
		section := r.take(r.number())
		var err error
		switch id {
		case codeSection:
			section, err = shrinkCode(section)
		case dataSection:
			section, err = shrinkData(section)
		}
		if err != nil {
			return nil, err
		}
		out = appendSized(append(out, id), section)
	}
	return out, r.err
}

// appendSigned writes a signed LEB128 integer.
func appendSigned(out []byte, value int64) []byte {
	for value < -signBit || value >= signBit {
		out = append(out, byte(value)|continuationBit)
		value >>= payloadBits
	}
	return append(out, byte(value)&^continuationBit)
}

func appendSized(out, data []byte) []byte {
	return append(binary.AppendUvarint(out, uint64(len(data))), data...)
}

// reader returns zeros after its first error.
type reader struct {
	rest []byte
	err  error
}

func (r *reader) fail() {
	r.rest = nil
	r.err = errModule
}

// finish fails if any bytes are left, since a rewrite would drop them.
func (r *reader) finish() {
	if len(r.rest) > 0 {
		r.fail()
	}
}

// number reads an unsigned LEB128 integer, which is the same encoding as Go's uvarint.
func (r *reader) number() uint64 {
	value, n := binary.Uvarint(r.rest)
	if n <= 0 {
		r.fail()
		return 0
	}
	r.rest = r.rest[n:]
	return value
}

func (r *reader) take(n uint64) (data []byte) {
	if n > uint64(len(r.rest)) {
		r.fail()
		return nil
	}
	data = r.rest[:n]
	r.rest = r.rest[n:]
	return data
}

// signed reads a signed LEB128 integer.
func (r *reader) signed() (value int64) {
	for shift := 0; ; shift += payloadBits {
		b := r.byte()
		if b&continuationBit == 0 {
			return value | int64(int8(b<<1)>>1)<<shift // the two shifts extend the sign
		}
		value |= int64(b&^continuationBit) << shift
	}
}

func (r *reader) byte() byte {
	if data := r.take(1); data != nil {
		return data[0]
	}
	return 0
}
