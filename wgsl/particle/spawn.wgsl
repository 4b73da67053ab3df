// Turns each emitted pixel into a particle, from what the frame knows of that pixel.

#include "lib/gbuffer.wgsl"
#include "lib/noise.wgsl"
#include "particle/emission.wgsl"
#include "particle/pool.wgsl"

var lit: texture_2d<f32>;
var<storage, read_write> spawnDispatch: array<u32, 3>;

@compute @workgroup_size(1)
fn count_emission() {
  let count = atomicLoad(&emission.count);
  let kept = min(count, EMISSION_SIZE);
  atomicAdd(&pool.dropped, count - kept);
  spawnDispatch = array((kept + PARTICLE_GROUP - 1) / PARTICLE_GROUP, 1, 1);
}

@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_from_pixels(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= min(atomicLoad(&emission.count), EMISSION_SIZE) {
    return;
  }
  let entry = emission.entries[id.x];
  let pixel = vec2i(vec2u(entry, entry >> 12) & vec2u(0xfff));
  let behavior = behaviors[entry >> 24];
  let depth = depth_at(pixel);
  let material = read_material(pixel);
  let color = textureLoad(lit, pixel, 0);
  seed_random(entry, frame.index);

  add_particle(Particle(
    position_at(vec2f(pixel) + 0.5, depth), 0,
    material.normal * behavior.push * random() + random_direction() * behavior.scatter,
    0.5 * distance_at(depth) / frame.focal,
    vec2u(pack2x16float(color.rg), pack2x16float(color.ba)),
    pack_color(vec4f(material.albedo, 1)),
    (entry >> 24) | NEWBORN,
  ));
}
