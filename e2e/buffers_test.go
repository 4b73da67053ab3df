package e2e

import (
	"encoding/binary"
	"math"

	"firn/internal/abi"
)

// bufferLen returns how many values the GPU buffer with a label holds, or 0 if there is none.
func bufferLen[T any](el element, label string) int {
	el.t.Helper()
	var size int
	el.eval(&size, `return harness.bufferSize(args[0])`, label)
	return size / binary.Size(new(T))
}

// readBuffer returns count values of the GPU buffer with a label, from index first.
func readBuffer[T any](el element, label string, first, count int) []T {
	el.t.Helper()
	if count == 0 {
		return nil
	}
	values := make([]T, count)
	size := binary.Size(new(T))
	var raw []byte
	el.eval(&raw, `return harness.base64(await harness.readBuffer(...args))`, label, first*size, count*size)
	_, err := binary.Decode(raw, binary.LittleEndian, values)
	check(el.t, err)
	return values
}

// particle is a particle with its half floats unpacked.
type particle struct {
	abi.PackedParticle
	Velocity vec3
	Radius   float32
}

// fromHalf decodes the finite half float in the low 16 bits.
func fromHalf(bits uint32) float32 {
	const exponentShift = 1 << (127 - 15) // the difference between the two formats' biases
	return math.Float32frombits(bits&0x8000<<16|bits&0x7fff<<13) * exponentShift
}

func unpackParticle(p abi.PackedParticle) particle {
	velocity := vec3{fromHalf(p.Motion[0]), fromHalf(p.Motion[0] >> 16), fromHalf(p.Motion[1])}
	return particle{p, velocity, fromHalf(p.Motion[1]>>16) / abi.RadiusScale}
}

// aliveCount adds up the shards of a pool's count.
func aliveCount(state abi.PoolState) (sum int) {
	for _, shard := range state.Alive {
		sum += int(shard)
	}
	return sum
}

// particles returns the live particles of a pool, "chunks", "air" or "matter", by their number in the order of
// birth. It returns nil if the scene does not use that pool.
func (el element) particles(pool string) map[uint32]particle {
	el.t.Helper()
	size := uint32(bufferLen[abi.PackedParticle](el, pool+" particles"))
	if size == 0 {
		return nil
	}
	state := readBuffer[abi.PoolState](el, pool+" pool", 0, 1)[0]
	stored := readBuffer[abi.PackedParticle](el, pool+" particles", 0, int(min(state.Born, size)))

	newest := state.Born - 1
	living := map[uint32]particle{}
	for slot, p := range stored {
		if p.State&abi.Alive != 0 {
			living[newest-(newest-uint32(slot))%size] = unpackParticle(p)
		}
	}
	if len(living) != aliveCount(state) {
		el.t.Errorf("%s counts %d alive, and has %d", pool, aliveCount(state), len(living))
	}
	return living
}

// clumps returns the debris of the last frame.
func (el element) clumps() []abi.DebrisInstance {
	el.t.Helper()
	drawn := 0
	for batch := 0; batch < abi.MaxDebris/abi.DebrisBatch && drawn == batch*abi.DebrisBatch; batch++ {
		drawn += int(readBuffer[abi.DrawIndexed](el, "debrisDraw", batch, 1)[0].IndexCount) / abi.DebrisIndices
	}
	return readBuffer[abi.DebrisInstance](el, "debrisInstances", 0, drawn)
}

// clearances returns how far above the snow each point is.
func (el element) clearances(points []vec3) []float32 {
	el.t.Helper()
	places := make([]vec2, len(points))
	for i, p := range points {
		places[i] = p.XZ()
	}
	above := el.heights(places...)
	for i, p := range points {
		above[i] = p[1] - above[i]
	}
	return above
}
