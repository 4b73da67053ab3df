package main

// Peephole optimization of the code that Go's compiler emits.
//
// WebAssembly has no goto and cannot suspend a call, so the compiler gives every function this form
// (cmd/internal/obj/wasm in Go's source):
//
//	global.get SP; local.set SP
//	block $unwind                  a callee that switches goroutines returns 1, and so does its caller
//	  loop $dispatch               a jump sets the parameter PC_B, and branches here
//	    block ... block block
//	      local.get PC_B; br_table
//	    end; basic block; end; basic block; ...
//	  end; unreachable
//	end; i32.const 1
//
// So each jump and each call holds numbers that occur nowhere else, which brotli cannot compress. The rewrites here
// replace them with numbers that repeat. None changes a value that is stored, so stack traces are the same.

import (
	"bytes"
	"encoding/binary"
	"slices"
)

const (
	pcLocal   = 0 // PC_B: the place in the function to go on from
	spLocal   = 1 // SP: the top of the goroutine's stack
	baseLocal = 2 // the one that rebaseReturnAddresses adds, after SP

	// An address of code is its function's number, and then PC_B in this many bits.
	pcBits = 16
	// The number of the first function in the code section (funcValueOffset in Go's linker).
	firstFunction = 0x1000

	typeI32 = 0x7f
	typeI64 = 0x7e
	typeF64 = 0x7c // the lowest of the four number types
)

var (
	spDeclaration = []byte{1, typeI32}
	prologue      = []byte{opGlobalGet, 0, opLocalSet, spLocal}
)

// shrinkCode rewrites each function of a code section.
func shrinkCode(section []byte) ([]byte, error) {
	r := reader{rest: section}
	count := r.number()
	out := binary.AppendUvarint(nil, count)
	for i := range count {
		body, err := shrinkFunction(r.take(r.number()), int64(firstFunction+i))
		if err != nil {
			return nil, err
		}
		out = appendSized(out, body)
	}
	r.finish()
	return out, r.err
}

// shrinkFunction leaves a body alone unless it starts as above. A few of the runtime's do not, and neither does one
// whose return addresses have been rebased already.
func shrinkFunction(body []byte, number int64) ([]byte, error) {
	r := reader{rest: body}
	groups := r.number()
	start := r.rest
	for i := uint64(0); i < groups && r.err == nil; i++ {
		r.number() // how many locals
		r.byte()   // their type
	}
	if !bytes.HasPrefix(start, spDeclaration) || !bytes.HasPrefix(r.rest, prologue) {
		return body, r.err
	}
	locals := start[:len(start)-len(r.rest)]
	code := decode(&r)
	if r.err != nil {
		return nil, r.err
	}

	code = jumpDirectly(code)
	code = unwindInPlace(code)
	code = simplify(code)
	code = foldOffsets(code)
	code, rebased := rebaseReturnAddresses(code, number)
	if rebased {
		groups++
		locals = slices.Concat(spDeclaration, []byte{1, typeI64}, locals[len(spDeclaration):])
	}
	return encode(append(binary.AppendUvarint(nil, groups), locals...), code), nil
}

// jumpDirectly turns each forward jump into a branch to its target, which also runs faster than the br_table.
func jumpDirectly(code []instruction) (out []instruction) {
	loop, targets := findDispatch(code)
	if targets == nil {
		return code
	}
	ended := map[int]bool{} // by label
	for _, in := range code {
		out = append(out, in)
		if in.op == opEnd {
			ended[in.label] = true
		}
		before, jump := cutSuffix(out, opI32Const, opLocalSet, opBr)
		if jump == nil || jump[1].value != pcLocal || jump[2].label != loop {
			continue
		}
		if target := targets[min(int(jump[0].value), len(targets)-1)]; !ended[target] {
			out = append(out[:len(before)], instruction{op: opBr, label: target})
		}
	}
	return out
}

// findDispatch returns the label of the dispatch loop, and the target of each PC_B. It returns no targets for a
// function that has no jumps.
func findDispatch(code []instruction) (loop int, targets []int) {
	const prologueLength = 2
	at := prologueLength
	for ; code[at].op == opBlock || code[at].op == opLoop; at++ {
		if code[at].op == opLoop {
			loop = code[at].label
		}
	}
	if loop == 0 || code[at].op != opLocalGet || code[at].value != pcLocal {
		return 0, nil
	}
	return loop, code[at+1].labels
}

// unwindInPlace replaces the branch after each call, whose depth is always different, with a return.
func unwindInPlace(code []instruction) (out []instruction) {
	_, exit := cutSuffix(code, opEnd, opI32Const, opEnd)
	if exit == nil {
		return code
	}
	const label = -1 // these blocks are never nested or branched to, so they can share one
	for _, in := range code {
		if in.op != opBrIf || in.label != exit[0].label {
			out = append(out, in)
			continue
		}
		out = append(out,
			instruction{op: opIf, label: label, value: noResult},
			exit[1],
			instruction{op: opReturn},
			instruction{op: opEnd, label: label})
	}
	return out
}

// rebaseReturnAddresses writes each return address as the function's own address, which is kept in a new local, plus
// a small offset. A browser's optimizing compiler folds the sum back into a constant.
func rebaseReturnAddresses(code []instruction, number int64) (out []instruction, rebased bool) {
	isOwn := func(in instruction) bool { return in.op == opI64Const && in.value>>pcBits == number }
	if !slices.ContainsFunc(code, isOwn) {
		return code, false
	}
	base := number << pcBits
	out = []instruction{{op: opI64Const, value: base}, {op: opLocalSet, value: baseLocal}}
	for _, in := range code {
		switch {
		case isOwn(in):
			out = append(out,
				instruction{op: opLocalGet, value: baseLocal},
				instruction{op: opI64Const, value: in.value - base},
				instruction{op: opI64Add})
		case opLocalGet <= in.op && in.op <= opLocalTee && in.value >= baseLocal:
			out = append(out, instruction{op: in.op, value: in.value + 1})
		default:
			out = append(out, in)
		}
	}
	return out, true
}

// simplify shortens sequences that the compiler leaves behind. Most come from its doing all arithmetic in 64 bits,
// where an address has 32.
func simplify(code []instruction) (out []instruction) {
	for _, in := range code {
		if in.op != opNop {
			out = simplifyEnd(append(out, in))
		}
	}
	return out
}

func simplifyEnd(code []instruction) []instruction {
	narrow := func(constant instruction) instruction {
		return instruction{op: opI32Const, value: int64(int32(constant.value))}
	}
	if before, s := cutSuffix(code, opIf, opBr, opEnd); s != nil && s[1].label != s[0].label {
		return append(before, instruction{op: opBrIf, label: s[1].label})
	}
	if before, s := cutSuffix(code, opI32Eqz, opI32Eqz, opIf); s != nil {
		return append(before, s[2])
	}
	if before, s := cutSuffix(code, opI64ExtendI32U, opI32WrapI64); s != nil {
		return before
	}
	if before, s := cutSuffix(code, opI64ExtendI32U, opI64Eqz); s != nil {
		return append(before, instruction{op: opI32Eqz})
	}
	if before, s := cutSuffix(code, opI64ExtendI32U, opI64Const, opI64Add, opI32WrapI64); s != nil {
		return append(before, narrow(s[1]), instruction{op: opI32Add})
	}
	if before, s := cutSuffix(code, opI64Const, opI32WrapI64); s != nil {
		return append(before, narrow(s[0]))
	}
	if before, s := cutSuffix(code, opLocalSet, opLocalGet); s != nil && s[0].value == s[1].value {
		return append(before, instruction{op: opLocalTee, value: s[0].value})
	}
	return code
}

// cutSuffix splits off the last instructions, if they have these opcodes. Otherwise the suffix is nil.
func cutSuffix(code []instruction, ops ...byte) (before, suffix []instruction) {
	start := len(code) - len(ops)
	if start < 0 {
		return code, nil
	}
	for i, op := range ops {
		if code[start+i].op != op {
			return code, nil
		}
	}
	return code[:start], code[start:]
}
