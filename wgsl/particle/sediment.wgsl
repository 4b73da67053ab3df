// Advances the particles that carry an actor's matter back to the ground.
//
// They are never drawn. The visible ones depend on the camera and the size of the picture, and a
// heap must not, or a link would show other snow. These fly by the same rules from a fixed set of
// surface samples, and each one's radius is the volume that it carries, in cubic metres.

#include "field/press.wgsl"
#include "particle/simulate.wgsl"

const HEAP_SLOPE = 0.62; // tan 32°
const ROLLS = 20;

fn heaped_at(texel: vec2i) -> f32 {
  return unpack_heap(atomicLoad(&heapMap[texel_index(texel)])).height;
}

// Hops at random to wherever is lower than the angle of repose allows, which makes heaps into cones.
fn roll(start: vec2i) -> vec2i {
  var texel = start;
  var height = heaped_at(texel);
  for (var i = 0; i < ROLLS && height > 0.01; i++) {
    let hop = vec2i(round(random_direction().xz * (0.05 + 0.3 * height) / field.texel));
    let there = heaped_at(texel + hop);
    if height - there > HEAP_SLOPE * length(vec2f(hop)) * field.texel {
      texel += hop;
      height = there;
    }
  }
  return texel;
}

fn deposit(p: Particle, stain: vec2f) {
  let center = roll(texel_at(p.position.xz));
  for (var i = 0; i < 9; i++) {
    let offset = vec2i(i % 3, i / 3) - 1;
    if in_window(center + offset) {
      let height = p.radius / (field.texel * field.texel) * f32((2 - abs(offset.x)) * (2 - abs(offset.y))) / 16;
      heap_up(center + offset, height, stain, random());
    }
  }
  dirty_around(center - 1);
  dirty_around(center + 1);
}

@compute @workgroup_size(PARTICLE_GROUP)
fn step_sediment(@builtin(global_invocation_id) id: vec3u) {
  let entry = listed(id.x);
  let b = &behaviors[kind_of(entry.particle)];
  if !entry.alive || (*b).pull > 0 {
    return;
  }
  let p = advance(entry.particle, false);
  let ground = ground_at(texel_at(p.position.xz));
  if p.position.y > ground.top {
    carry_on(entry.number, p);
  } else {
    seed_random(bitcast<u32>(p.position.x), bitcast<u32>(p.position.z));
    deposit(p, (*b).stain);
  }
}
