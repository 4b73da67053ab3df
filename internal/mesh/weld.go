package mesh

import (
	"math"
	"math/bits"

	"firn/internal/geom"
)

// Weld returns, for each position, the index of the first that equals it. -0 equals +0.
func Weld(positions []geom.Vec3) []uint32 {
	first := make([]uint32, len(positions))
	table := make([]uint32, 1<<bits.Len(uint(len(positions)*3/2))) // one more than an index; 0 is free
	mask := uint32(len(table) - 1)
	for v, p := range positions {
		slot := hashPosition(p) & mask
		for table[slot] != 0 && positions[table[slot]-1] != p {
			slot = (slot + 1) & mask
		}
		if table[slot] == 0 {
			table[slot] = uint32(v) + 1
		}
		first[v] = table[slot] - 1
	}
	return first
}

func hashPosition(p geom.Vec3) (h uint32) {
	for _, x := range p {
		if x == 0 {
			x = 0 // drops the sign
		}
		h = hashPair(h, math.Float32bits(x))
	}
	return h
}

// hashPair is Fibonacci hashing, folded first because round floats differ only in their high bits.
func hashPair(a, b uint32) uint32 {
	const golden = 0x9e3779b97f4a7c15 // 2⁶⁴ / φ
	h := (uint64(a)<<32 | uint64(b)) * golden
	return uint32((h ^ h>>32) * golden >> 32)
}
