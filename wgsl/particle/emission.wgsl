// The pixels that turn into particles at the end of this frame.
//
// The opaque pass only marks and counts them. Once every actor's count is known, spawn.wgsl shares
// out the budget and gathers what it allows into the emission buffer.

#include "lib/frame.wgsl"

#shared const EMISSION_SIZE = 131072u;
#shared const MAX_EMITTERS = 256u;
// The emitter that no actor has. The G-buffer has a byte for it, less one for the ground.
#shared const CROWD_EMITTER = 254u;

struct Emission {
  count: atomic<u32>, // of entries, and then of surface samples too
  pixels: u32, // the entries
  wanted: array<atomic<u32>, MAX_EMITTERS>,
  kept: array<f32, MAX_EMITTERS>, // the share of each emitter's pixels that the budget allows
  entries: array<u32, EMISSION_SIZE>, // 12 bits each of x and y, then 8 of emitter
}

var<storage, read_write> emission: Emission;
// A bit a pixel. Coincident triangles all pass an equal depth test, but only one may emit.
var<storage, read_write> emitted: array<atomic<u32>>;

fn emit(pixel: vec2u, emitter: u32) {
  let index = pixel.y * u32(frame.size.x) + pixel.x;
  let bit = 1u << (index % 32);
  if (atomicOr(&emitted[index / 32], bit) & bit) == 0 {
    atomicAdd(&emission.wanted[emitter], 1);
  }
}
