// Steps sediment: the particles that carry a disintegrating actor's volume to the heap map, by
// particle deposition. A step moves them. Those that have landed then roll down the heaps in one dispatch, and are
// deposited in another. So all see the heaps as the last tick left them, whatever the order of threads.
//
// They are never drawn. The visible particles depend on the camera and the size of the picture, and
// a heap must not, or a shared link would show other ground. Sediment obeys the same forces, but
// comes from surface samples alone. Its `radius` holds the volume that it carries, in cubic metres.

#include "field/press.wgsl"
#include "particle/sediment_format.wgsl"
#include "particle/simulate.wgsl"

const HEAP_SLOPE = 0.62; // the angle of repose, tan 32°
const MAX_HOPS = 20; // bounds a particle's walk down a heap
const MIN_ROLL_HEIGHT = 0.01; // metres; on a lower heap a particle stays where it lands

fn heap_height_at(texel: vec2i) -> f32 {
  return unpack_heap(atomicLoad(&heapMap[heap_index(texel)])).height;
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

// Splats a volume over 3 × 3 texels with the binomial kernel (1 2 1) ⊗ (1 2 1) / 16.
fn deposit(center: vec2i, volume: f32, stain: vec2f) {
  for (var i = 0; i < 9; i++) {
    let offset = neighbour_offset(i);
    if in_window(center + offset) {
      let weight = f32((2 - abs(offset.x)) * (2 - abs(offset.y)));
      let thickness = volume / (field.texel * field.texel) * weight / 16;
      add_to_heap(center + offset, thickness, stain, random());
    }
  }
  mark_dirty_around(center - 1);
  mark_dirty_around(center + 1);
}

// One thread is one slot of the live range.
// Reads: behaviors, groundMap
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn step_sediment(@builtin(global_invocation_id) id: vec3u) {
  let slot = range_slot(id.x);
  let last = unpack_sediment(particles[slot]);
  if !lives_in_range(id.x, last.state) {
    return;
  }
  let behavior = &behaviors[behavior_index(last)];
  let assembling = (*behavior).pull > 0; // then what is still in the air never lands
  if normalized_age(last, slot) >= 1 || assembling {
    drop_particle(slot);
    return;
  }
  let p = advance_particle(last, false, VORTICES);
  particles[slot] = pack_sediment(p);
  if p.position.y > ground_at(texel_at(p.position.xz)).top {
    keep_particle(id.x);
  } else {
    flag_contact(slot);
  }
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

// One thread is one particle that has rolled.
// Reads: behaviors, slotLists
// Writes: dirtyFlags, dirtyTiles, heapMap, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn deposit_sediment(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.contacts {
    return;
  }
  let slot = slotLists[id.x];
  let rolled = particles[slot];
  let p = unpack_sediment(rolled);
  drop_particle(slot);
  randomState = rolled.color;
  deposit(bitcast<vec2i>(rolled.motion), p.radius, behaviors[behavior_index(p)].stain);
}
