// Steps sediment: the particles that carry a disintegrating actor's volume to the heap map, by
// particle deposition. A step moves them. Those that have landed then roll down the heaps, in roll.wgsl, and are
// deposited in another dispatch. So all see the heaps as the last tick left them, whatever the order of threads.
//
// They are never drawn. The visible particles depend on the camera and the size of the picture, and
// a heap must not, or a shared link would show other ground. Sediment obeys the same forces, but
// comes from surface samples alone. Its `radius` holds the volume that it carries, in cubic metres.

#include "field/press.wgsl"
#include "particle/sediment_format.wgsl"
#include "particle/simulate.wgsl"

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
