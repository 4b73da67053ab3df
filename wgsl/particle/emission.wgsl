// The emission mask and its counts: the pixels that become particles at the end of this
// frame. This file has no entry point.
//
// Fragment shaders call emit, which only marks and counts. Once every emitter's count is known, the
// emission pass (emission_pass.wgsl) shares out the budget and compacts the mask into a list.
//
// A marked pixel also leaves its velocity in a small table. Screen-space motion vectors would take 8 MiB at
// 1080p where TAA has no use for them, and would not say how fast a point moves in depth.

#include "lib/frame.wgsl"

#shared const EMISSION_SIZE = 131072u; // the budget: most particles born in one frame
#shared const MAX_EMITTERS = 256u; // an emitter's number is a byte of the G-buffer
// The emitter of the herd, which no actor has. It is the last that fits, since the byte's 0 means no actor.
#shared const CROWD_EMITTER = 254u;
#shared const EMISSION_COORD_BITS = 12u; // a picture has at most 2¹² pixels on a side
#shared const MASK_WORD_PIXELS = 32u;

// An emitter's count is sharded over a tile of 4 × 4 pixels, so that neighbouring fragments add to different words.
#shared const MARK_SHARDS = 16u;

#shared struct Emission {
  count: u32, // the budget used: by pixels first, and then by hidden surface samples too
  shards: array<array<atomic<u32>, MARK_SHARDS>, MAX_EMITTERS>,
  marked: array<u32, MAX_EMITTERS>, // each emitter's pixels in the mask: the sum of its shards
  keepRate: array<f32, MAX_EMITTERS>, // the share of them that the budget allows
}

// The most ticks' worth of lead that one frame emits. A pixel emits once a frame, so a frame of several ticks
// widens the lead instead. Under 15 frames a second, that would emit too far ahead of the cut.
#shared const MAX_LEAD_TICKS = 4;

var<storage, read_write> emission: Emission;
var<storage, read_write> emissionMask: array<atomic<u32>>; // a bit a pixel

// The table is direct-mapped by a pixel's index, and is cleared for each frame. An entry has the index's high
// bits as a tag, above a velocity of 9, 8 and 9 bits. Those hold square roots, which favour low speeds.
#shared const VELOCITY_TABLE_BITS = 18u;
const VELOCITY_TAG_SHIFT = 26u;
const VELOCITY_SHIFTS = vec3u(0, 9, 17);
const VELOCITY_MASKS = vec3u(511, 255, 511);
const VELOCITY_ZERO = vec3f(255, 127, 255);
const MAX_EMITTED_SPEED = 32.0; // m/s along an axis

var<storage, read_write> emissionVelocities: array<atomic<u32>>;

fn pixel_index(pixel: vec2u) -> u32 {
  return pixel.y * u32(frame.size.x) + pixel.x;
}

fn velocity_entry(index: u32) -> u32 {
  return index & ((1u << VELOCITY_TABLE_BITS) - 1);
}

// Of the pixels that want one entry, the last on the screen gets it, whichever is drawn first.
fn store_velocity(index: u32, velocity: vec3f) {
  let root = sign(velocity) * sqrt(min(abs(velocity) / MAX_EMITTED_SPEED, vec3f(1)));
  let bits = vec3u((root + 1) * VELOCITY_ZERO + 0.5) << VELOCITY_SHIFTS;
  let tag = index >> VELOCITY_TABLE_BITS;
  atomicMax(&emissionVelocities[velocity_entry(index)], (tag << VELOCITY_TAG_SHIFT) | bits.x | bits.y | bits.z);
}

// The velocity of a marked pixel, or the fallback if another has its entry or no time has passed.
fn emitted_velocity(pixel: vec2u, fallback: vec3f) -> vec3f {
  let index = pixel_index(pixel);
  let entry = atomicLoad(&emissionVelocities[velocity_entry(index)]);
  let root = vec3f((vec3u(entry) >> VELOCITY_SHIFTS) & VELOCITY_MASKS) / VELOCITY_ZERO - 1;
  let known = (entry >> VELOCITY_TAG_SHIFT) == (index >> VELOCITY_TABLE_BITS) && frame.ticks > 0;
  return select(fallback, root * abs(root) * MAX_EMITTED_SPEED, known);
}

// Marks a fragment's pixel to become a particle. last_position is where its point was in the frame before.
// Coincident triangles all pass the depth test, but they set the same bit, so the pixel emits once.
fn emit(fragment: vec3f, last_position: vec3f, emitter: u32) {
  let index = pixel_index(vec2u(fragment.xy));
  let bit = 1u << (index % MASK_WORD_PIXELS);
  let before = atomicOr(&emissionMask[index / MASK_WORD_PIXELS], bit);
  if (before & bit) == 0 {
    let in_tile = vec2u(fragment.xy) & vec2u(3);
    atomicAdd(&emission.shards[emitter][4 * in_tile.y + in_tile.x], 1);
  }
  let travel = position_at(fragment.xy, fragment.z) - last_position;
  store_velocity(index, travel * (TICK_RATE / max(frame.ticks, 1e-3)));
}
