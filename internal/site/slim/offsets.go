package main

import (
	"encoding/binary"
	"slices"
)

// foldOffsets moves a constant that is added to SP into the offset of the load or store that takes the sum as its
// address. The stack is far from the end of the address space, so the sum cannot have wrapped.
func foldOffsets(code []instruction) (out []instruction) {
	for _, in := range code {
		end := addressEnd(out, in.op)
		_, sum := cutSuffix(out[:end], opLocalGet, opI32Const, opI32Add)
		if sum != nil && sum[0].value == spLocal && sum[1].value >= 0 {
			r := reader{rest: in.operands}
			alignment := r.byte()
			in.operands = binary.AppendUvarint([]byte{alignment}, r.number()+uint64(sum[1].value))
			out = slices.Delete(out, end-2, end)
		}
		out = append(out, in)
	}
	return out
}

// addressEnd returns the length of the code up to the end of the address, if op is a load or store that is to follow.
// It returns 0 for any other, and for a store whose value is not a plain expression.
func addressEnd(code []instruction, op byte) int {
	if op < opI32Load || op > opI64Store32 {
		return 0
	}
	end := len(code)
	if op < opI32Store {
		return end
	}
	for wanted := 1; wanted > 0; end-- { // values still to be accounted for
		operands, plain := operandCount(code[end-1].op)
		if !plain {
			return 0
		}
		wanted += operands - 1
	}
	return end
}

// binaryOps are the ranges of numeric opcodes that take two values: the comparisons of i32, those of the other types,
// and then the arithmetic of i32, i64, f32 and f64. The other numeric instructions take one.
var binaryOps = [][2]byte{{0x46, 0x4f}, {0x51, 0x66}, {0x6a, 0x78}, {0x7c, 0x8a}, {0x92, 0x98}, {0xa0, 0xa6}}

// operandCount returns how many values an instruction takes from the stack. plain is false unless it is known to
// leave one, and not to branch.
func operandCount(op byte) (count int, plain bool) {
	switch {
	case op == opLocalGet, op == opGlobalGet, opI32Const <= op && op <= opF64Const:
		return 0, true
	case slices.ContainsFunc(binaryOps, func(r [2]byte) bool { return r[0] <= op && op <= r[1] }):
		return 2, true
	}
	return 1, op == opLocalTee || opI32Load <= op && op < opI32Store || opI32Eqz <= op && op <= opI64Extend32S
}
