// The pixels that turn into particles at the end of this frame.

#include "lib/frame.wgsl"

#shared const EMISSION_SIZE = 131072u;

struct Emission {
  count: atomic<u32>, // may pass EMISSION_SIZE; the excess was dropped
  entries: array<u32, EMISSION_SIZE>, // 12 bits each of x and y, then 8 of behaviour
}

var<storage, read_write> emission: Emission;
// A bit a pixel. Coincident triangles all pass an equal depth test, but only one may emit.
var<storage, read_write> emitted: array<atomic<u32>>;

fn emit(pixel: vec2u, behavior: u32) {
  let index = pixel.y * u32(frame.size.x) + pixel.x;
  let bit = 1u << (index % 32);
  if (atomicOr(&emitted[index / 32], bit) & bit) != 0 {
    return;
  }
  let entry = atomicAdd(&emission.count, 1);
  if entry < EMISSION_SIZE {
    emission.entries[entry] = pixel.x | (pixel.y << 12) | (behavior << 24);
  }
}
