// Package abi is the data that Go and the shaders share. The structs are written once, in WGSL,
// and generated here; this file packs their fields as wgsl/lib/pack.wgsl unpacks them.
package abi

import "firn/internal/geom"

// Unorm packs two numbers between 0 and 1 as pack2x16unorm does.
func Unorm(a, b float32) uint32 {
	return uint32(geom.Clamp(a, 0, 1)*65535+0.5) | uint32(geom.Clamp(b, 0, 1)*65535+0.5)<<16
}

// Normal packs a direction into an octahedron with y at its centre.
func Normal(n geom.Vec3) uint32 {
	sum := geom.Abs(n[0]) + geom.Abs(n[1]) + geom.Abs(n[2])
	if !(sum > 0) {
		n, sum = geom.Vec3{0, 1, 0}, 1
	}
	x, z := n[0]/sum, n[2]/sum
	if n[1] < 0 {
		x, z = sign(x)*(1-geom.Abs(z)), sign(z)*(1-geom.Abs(x))
	}
	snorm := func(v float32) uint32 { return uint32(uint16(int16(v*32767 + sign(v)/2))) }
	return snorm(x) | snorm(z)<<16
}

func sign(v float32) float32 {
	if v < 0 {
		return -1
	}
	return 1
}

// Color packs a linear colour into four bytes. Taking square roots spends them evenly on darks and lights.
func Color(c geom.Vec4) (packed uint32) {
	for i, v := range c {
		packed |= uint32(geom.Sqrt(geom.Clamp(v, 0, 1))*255+0.5) << (8 * i)
	}
	return packed
}

// Bool is a flag in a buffer, where WGSL allows no bool.
func Bool(b bool) uint32 {
	if b {
		return 1
	}
	return 0
}
