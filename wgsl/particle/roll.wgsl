// Rolls the sediment that has landed down the heaps, to where sediment.wgsl will deposit it. It only reads the heap
// map, so it needs no atomics.

#include "field/heap.wgsl"
#include "field/pages.wgsl"
#include "lib/noise.wgsl"
#include "particle/pool.wgsl"

const HEAP_SLOPE = 0.62; // the angle of repose, tan 32°
const MAX_HOPS = 20; // bounds a particle's walk down a heap
const MIN_ROLL_HEIGHT = 0.01; // metres; on a lower heap a particle stays where it lands

var<storage> heapMap: array<u32>;

fn heap_height_at(texel: vec2i) -> f32 {
  return unpack_heap(heapMap[heap_index(texel)]).height;
}

// A random walk that takes only the hops steeper than the angle of repose, so heaps grow as cones.
fn roll_downhill(start: vec2i) -> vec2i {
  var texel = start;
  var height = heap_height_at(texel);
  for (var i = 0; i < MAX_HOPS && height > MIN_ROLL_HEIGHT; i++) {
    let hop_length = 0.05 + 0.3 * height; // metres, tuned by eye: a tall heap needs longer hops
    let hop = vec2i(round(random_direction().xz * hop_length / field.texel));
    let height_there = heap_height_at(texel + hop);
    if height - height_there > HEAP_SLOPE * length(vec2f(hop)) * field.texel {
      texel += hop;
      height = height_there;
    }
  }
  return texel;
}

// One thread is one particle that has landed. It has no more use for its velocity, whose words take the texel where
// it stops, and the state of its random numbers.
// Reads: heapMap, pool, slotLists
// Writes: particles
@compute @workgroup_size(PARTICLE_GROUP)
fn roll_sediment(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.contacts {
    return;
  }
  let slot = slotLists[id.x];
  let xz = particles[slot].position.xz;
  seed_random(bitcast<u32>(xz.x), bitcast<u32>(xz.y));
  particles[slot].motion = bitcast<vec2u>(roll_downhill(texel_at(xz)));
  particles[slot].color = randomState;
}
