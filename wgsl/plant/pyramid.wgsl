// The farthest depth of the last frame in blocks of 4, 8, 16... pixels, to tell what was hidden.

#include "lib/gbuffer.wgsl"

#shared const PYRAMID_BLOCK = 4; // pixels on a side at the finest level
#shared const PYRAMID_LEVELS = 6;

// Depths are stored with their bits inverted. The farthest is then the greatest, and a buffer of
// zeros is ready for atomicMax.
var<storage, read_write> pyramidOut: array<atomic<u32>>;
var<storage> pyramid: array<u32>;

fn pyramid_size(level: u32) -> vec2u {
  return (vec2u(frame.size) - 1) / (u32(PYRAMID_BLOCK) << level) + 1;
}

// The levels lie one after another, finest first.
fn pyramid_start(level: u32) -> u32 {
  var start = 0u;
  for (var finer = 0u; finer < level; finer++) {
    start += pyramid_size(finer).x * pyramid_size(finer).y;
  }
  return start;
}

@compute @workgroup_size(8, 8)
fn build_pyramid(@builtin(global_invocation_id) id: vec3u) {
  if any(id.xy >= pyramid_size(0)) {
    return;
  }
  var farthest = 1.0;
  for (var i = 0; i < PYRAMID_BLOCK * PYRAMID_BLOCK; i++) {
    farthest = min(farthest, depth_at(vec2i(id.xy) * PYRAMID_BLOCK + vec2i(i % PYRAMID_BLOCK, i / PYRAMID_BLOCK)));
  }
  let bits = ~bitcast<u32>(farthest);
  for (var level = 0u; level < PYRAMID_LEVELS; level++) {
    let block = id.xy >> vec2u(level);
    if atomicMax(&pyramidOut[pyramid_start(level) + block.y * pyramid_size(level).x + block.x], bits) >= bits {
      break; // the thread that wrote a farther depth takes it the rest of the way up
    }
  }
}

// Whether all of a box was on screen in the last frame, and behind what was drawn there.
fn was_hidden(center: vec3f, half: vec3f) -> bool {
  var low = frame.size;
  var high = vec2f(0);
  var nearest = 1e9;
  for (var i = 0u; i < 8; i++) {
    let clip = to_last_clip(center + half * (vec3f(vec3u(i, i >> 1, i >> 2) & vec3u(1)) * 2 - 1));
    nearest = min(nearest, clip.w);
    low = min(low, pixel_of(clip) - 1); // a pixel for the jitter of the two frames
    high = max(high, pixel_of(clip) + 1);
  }
  if nearest <= frame.near || !on_screen(low) || !on_screen(high) {
    return false;
  }
  // The finest level at which it spans at most four blocks each way.
  let span = u32(max(high.x - low.x, high.y - low.y)) / (3 * PYRAMID_BLOCK);
  let level = firstLeadingBit(2 * span + 1);
  if level >= PYRAMID_LEVELS {
    return false;
  }
  let first = vec2u(low) / (u32(PYRAMID_BLOCK) << level);
  let last = vec2u(high) / (u32(PYRAMID_BLOCK) << level);
  let start = pyramid_start(level);
  var bits = 0u;
  for (var y = first.y; y <= last.y; y++) {
    for (var x = first.x; x <= last.x; x++) {
      bits = max(bits, pyramid[start + y * pyramid_size(level).x + x]);
    }
  }
  return frame.near / nearest < bitcast<f32>(~bits);
}
