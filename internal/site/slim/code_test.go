package main

import (
	"bytes"
	"math"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
)

func TestSignedIntegersSurviveEncoding(t *testing.T) {
	for _, value := range []int64{0, 63, 64, -64, -65, 1 << 31, math.MaxInt64, math.MinInt64} {
		r := reader{rest: appendSigned(nil, value)}
		if got := r.signed(); got != value || len(r.rest) > 0 {
			t.Errorf("%d comes back as %d, with %x left", value, got, r.rest)
		}
	}
}

// function returns a body of Go's form, with two basic blocks, of which the first is given.
func function(first ...byte) []byte {
	return slices.Concat([]byte{1}, spDeclaration, prologue,
		[]byte{opLoop, noResult, opBlock, noResult, opBlock, noResult},
		[]byte{opLocalGet, pcLocal, opBrTable, 1, 0, 1, opEnd},
		first, []byte{opEnd, opEnd, opUnreachable, opEnd})
}

func TestOnlyForwardJumpsBecomeBranches(t *testing.T) {
	jumpTo := func(pc byte) []byte { return function(opI32Const, pc, opLocalSet, pcLocal, opBr, 1) }
	for pc, want := range [][]byte{jumpTo(0), function(opBr, 0)} {
		if got, err := shrinkFunction(jumpTo(byte(pc)), firstFunction); err != nil || !bytes.Equal(got, want) {
			t.Errorf("a jump to %d gives %x and %v, want %x", pc, got, err, want)
		}
	}
}

func TestUnknownCodeIsRefused(t *testing.T) {
	const simdPrefix = 0xfd
	whole := function()
	for _, bad := range [][]byte{
		function(simdPrefix, 0),
		function(opBr, 9),
		function(opBlock, 0, opEnd), // its type is the index of a signature
		whole[:len(whole)-1],
		append(function(), opNop),
	} {
		if _, err := shrinkFunction(bad, firstFunction); err == nil {
			t.Errorf("%x is accepted", bad)
		}
	}
}

func TestRewrittenCodeGivesTheSameResults(t *testing.T) {
	name := filepath.Join(t.TempDir(), "busy.wasm")
	goForWasm(t, "build", "-o", name, "./testdata/busy")
	runner := filepath.Join(goForWasm(t, "env", "GOROOT"), "lib/wasm/wasm_exec_node.js")
	run := func() string {
		node := exec.Command("node", runner, name)
		node.Env = []string{} // a module has little room for an environment
		out, err := node.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %s", err, out)
		}
		return string(out)
	}
	want := run()
	for pass := range 2 {
		if err := rewrite(name); err != nil {
			t.Fatal(err)
		}
		if got := run(); got != want {
			t.Errorf("after %d rewrites it prints %q, want %q", pass+1, got, want)
		}
	}
}

func TestOffsetsFromSPAreFolded(t *testing.T) {
	sp := []byte{opLocalGet, spLocal}
	plus := func(offset byte) []byte { return []byte{opI32Const, offset, opI32Add} }
	other := slices.Concat([]byte{opLocalGet, pcLocal}, plus(8), []byte{opI32Load, 2, 0, opI32Add})
	// *(SP + 16 + 4) = *(SP + 8 + 1) + *(PC_B + 8)
	copied := slices.Concat(sp, plus(16), sp, plus(8), []byte{opI32Load, 2, 1}, other, []byte{opI32Store, 2, 4})
	want := function(slices.Concat(sp, sp, []byte{opI32Load, 2, 9}, other, []byte{opI32Store, 2, 20})...)
	if got, err := shrinkFunction(function(copied...), firstFunction); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %x and %v, want %x", got, err, want)
	}
}
