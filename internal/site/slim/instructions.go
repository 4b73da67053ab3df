package main

// Decoding and encoding a function's body. See "Binary Format: Instructions" in the WebAssembly specification.

import "encoding/binary"

// The opcodes that the rewrites name, or that bound a range with the same operands.
const (
	opUnreachable   = 0x00
	opNop           = 0x01
	opBlock         = 0x02
	opLoop          = 0x03
	opIf            = 0x04
	opElse          = 0x05
	opEnd           = 0x0b
	opBr            = 0x0c
	opBrIf          = 0x0d
	opBrTable       = 0x0e
	opReturn        = 0x0f
	opCall          = 0x10
	opCallIndirect  = 0x11
	opDrop          = 0x1a
	opSelect        = 0x1b
	opLocalGet      = 0x20
	opLocalSet      = 0x21
	opLocalTee      = 0x22
	opGlobalGet     = 0x23
	opGlobalSet     = 0x24
	opI32Load       = 0x28
	opI32Store      = 0x36
	opI64Store32    = 0x3e
	opMemorySize    = 0x3f
	opMemoryGrow    = 0x40
	opI32Const      = 0x41
	opI64Const      = 0x42
	opF32Const      = 0x43
	opF64Const      = 0x44
	opI32Eqz        = 0x45
	opI64Eqz        = 0x50
	opI32Add        = 0x6a
	opI64Add        = 0x7c
	opI32WrapI64    = 0xa7
	opI64ExtendI32U = 0xad
	opI64Extend32S  = 0xc4
	opPrefixed      = 0xfc

	// After opPrefixed. Those below are the saturating conversions, which have no operands.
	lastSaturating = 7
	memoryCopy     = 10
	memoryFill     = 11

	noResult = 0x40 // a block's type
)

// instruction is one instruction of a body. Branches name labels, not depths, so that blocks can be added and removed
// around them. Label 0 is the body itself.
type instruction struct {
	op       byte
	label    int    // of the block that it opens, ends or branches to
	labels   []int  // of a br_table, the default last
	value    int64  // of an integer constant; the index of a local or a global; a block's type
	operands []byte // any others, still encoded
}

func (in instruction) opensBlock() bool { return in.op == opBlock || in.op == opLoop || in.op == opIf }

// decode reads instructions up to the end of the body.
func decode(r *reader) (code []instruction) {
	open := []int{0}
	labelAt := func(depth uint64) int {
		if depth >= uint64(len(open)) {
			r.fail()
			return 0
		}
		return open[len(open)-1-int(depth)]
	}
	for len(open) > 0 && r.err == nil {
		in := instruction{op: r.byte()}
		switch op := in.op; {
		case in.opensBlock():
			in.label = len(code) + 1
			in.value = blockType(r)
			open = append(open, in.label)
		case op == opEnd:
			in.label = labelAt(0)
			open = open[:len(open)-1]
		case op == opBr || op == opBrIf:
			in.label = labelAt(r.number())
		case op == opBrTable:
			for n := r.number() + 1; n > 0 && r.err == nil; n-- {
				in.labels = append(in.labels, labelAt(r.number()))
			}
		case op == opI32Const || op == opI64Const:
			in.value = r.signed()
		case opLocalGet <= op && op <= opGlobalSet:
			in.value = int64(r.number())
		default:
			start := r.rest
			skipOperands(r, op)
			in.operands = start[:len(start)-len(r.rest)]
		}
		code = append(code, in)
	}
	r.finish()
	return code
}

// blockType fails on the index of a signature, which Go's compiler does not emit, and which may take several bytes.
func blockType(r *reader) int64 {
	t := r.byte()
	if t != noResult && (t < typeF64 || t > typeI32) {
		r.fail()
	}
	return int64(t)
}

// skipOperands fails on any opcode that Go's compiler is not known to emit.
func skipOperands(r *reader, op byte) {
	switch {
	case op == opCall || op == opMemorySize || op == opMemoryGrow:
		r.number()
	case op == opCallIndirect || opI32Load <= op && op <= opI64Store32:
		r.number()
		r.number()
	case op == opF32Const:
		r.take(4)
	case op == opF64Const:
		r.take(8)
	case op == opPrefixed:
		switch second := r.number(); {
		case second == memoryCopy:
			r.take(2)
		case second == memoryFill:
			r.take(1)
		case second > lastSaturating:
			r.fail()
		}
	case op == opUnreachable, op == opNop, op == opElse, op == opReturn, op == opDrop, op == opSelect:
	case op < opI32Eqz || op > opI64Extend32S:
		r.fail()
	}
}

// encode is the inverse of decode.
func encode(out []byte, code []instruction) []byte {
	depth := 0
	depths := map[int]int{} // by label
	for _, in := range code {
		out = append(out, in.op)
		switch op := in.op; {
		case in.opensBlock():
			depth++
			depths[in.label] = depth
			out = append(out, byte(in.value))
		case op == opEnd:
			depth--
		case op == opBr || op == opBrIf:
			out = binary.AppendUvarint(out, uint64(depth-depths[in.label]))
		case op == opBrTable:
			out = binary.AppendUvarint(out, uint64(len(in.labels)-1))
			for _, label := range in.labels {
				out = binary.AppendUvarint(out, uint64(depth-depths[label]))
			}
		case op == opI32Const || op == opI64Const:
			out = appendSigned(out, in.value)
		case opLocalGet <= op && op <= opGlobalSet:
			out = binary.AppendUvarint(out, uint64(in.value))
		default:
			out = append(out, in.operands...)
		}
	}
	return out
}
