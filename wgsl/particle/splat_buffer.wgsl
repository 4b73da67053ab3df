// The splat buffer: for each pixel, the sums of what small particles have put there. This file has no
// entry point.
//
// Four words a pixel would take 32 MiB at 1080p, and particles seldom cover much of the screen. So the buffer
// is smaller than the screen and is laid over it again and again, as a direct-mapped cache is over memory.
// In each frame, each of its cells, which are the size of a tile, serves one of the tiles that map to it.

#include "lib/tiles.wgsl"

// The sums are fixed point, because only integer addition is atomic, and is the same in any order.
const SPLAT_STEPS = 16384.0; // in a unit, which leaves room for sums of up to 262,144

#shared struct SplatLayout {
  size: vec2u, // of the buffer, in pixels: powers of two
  tiles: vec2u, // of the screen
}

var<uniform> splatLayout: SplatLayout;

// Where a pixel is in a buffer of a size.
fn splat_index(pixel: vec2u, size: vec2u) -> u32 {
  let wrapped = pixel & (size - 1);
  return wrapped.y * size.x + wrapped.x;
}
