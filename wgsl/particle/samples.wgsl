// Particles from random points of an actor's skinned surface. They do what pixels cannot: emit
// from where the camera does not see, carry matter to the ground, and know where to fly back to.

#include "lib/gbuffer.wgsl"
#include "lib/wind.wgsl"
#include "actor/skinned.wgsl"
#include "actor/threshold.wgsl"
#include "particle/emission.wgsl"
#include "particle/pool.wgsl"

// A triangle, with the share of the mesh's area that it and those before it have.
#shared struct Facet {
  corners: array<u32, 3>,
  upTo: f32,
}

// Points are drawn afresh each time, and only those with a threshold in the band become particles.
#shared struct Sampling {
  band: vec2f,
  layer: vec2f, // the amounts at which this layer starts and ends
  count: u32,
  seed: u32,
  radius: f32,
}

var<storage> facets: array<Facet>;
var<uniform> sampling: Sampling;

struct Sample {
  position: vec3f,
  velocity: vec3f,
  normal: vec3f,
  albedo: u32,
  threshold: f32,
}

// share picks the triangle by area. blend is the moment between the last tick and this one.
fn sample_surface(share: f32, blend: f32) -> Sample {
  var low = 0u;
  for (var span = arrayLength(&facets); span > 1; span -= span / 2) {
    low += select(0, span / 2, facets[low + span / 2 - 1].upTo <= share);
  }
  let corners = facets[low].corners;
  let r = vec2f(sqrt(random()), random());
  let weights = vec3f(1 - r.x, r.x * r.y, r.x * (1 - r.y));
  let a = array(anchors[corners[0]], anchors[corners[1]], anchors[corners[2]]);
  let v = array(skinned[corners[0]], skinned[corners[1]], skinned[corners[2]]);
  let now = mat3x3f(v[0].position, v[1].position, v[2].position) * weights;
  let last = mat3x3f(v[0].last, v[1].last, v[2].last) * weights;
  let threshold = threshold_at(mat3x3f(a[0].position, a[1].position, a[2].position) * weights, mat3x2f(a[0].uv, a[1].uv, a[2].uv) * weights);
  let normal = direction_of(cross(v[1].position - v[0].position, v[2].position - v[0].position));
  return Sample(mix(last, now, blend), (now - last) * 60, normal, a[0].albedo, threshold);
}

// Each thread has its own slice of the area, which spreads the points more evenly than chance would.
fn nth_sample(index: u32, blend: f32) -> Sample {
  seed_random(index, sampling.seed);
  return sample_surface((f32(index) + random()) / f32(sampling.count), blend);
}

fn in_band(index: u32, s: Sample) -> bool {
  return index < sampling.count && s.threshold > sampling.band.x && s.threshold <= sampling.band.y;
}

fn shed(s: Sample, flags: u32) {
  let velocity = launch(behaviors[dissolve.emitter], s.normal, s.velocity);
  add_particle(Particle(s.position, 0, velocity, sampling.radius, vec2u(0), s.albedo, dissolve.emitter | UNLIT | flags));
}

// For sediment, and for ticks that no frame shows.
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_everywhere(@builtin(global_invocation_id) id: vec3u) {
  let s = nth_sample(id.x, 1);
  if in_band(id.x, s) {
    shed(s, 0);
  }
}

// Whether a point is one that the pixels answer for: on screen, facing the eye, with nothing in front.
fn in_view(s: Sample) -> bool {
  let clip = to_clip(s.position);
  let pixel = pixel_of(clip);
  let facing = dot(s.normal, normalize(frame.eye - s.position));
  if clip.w < frame.near || !on_screen(pixel) || facing <= 0 {
    return false;
  }
  let slack = clip.w / frame.focal * (0.5 + 1 / max(facing, 0.1));
  return clip.w < distance_at(depth_at(vec2i(pixel))) + slack;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_hidden(@builtin(global_invocation_id) id: vec3u) {
  let s = nth_sample(id.x, frame.blend);
  if !in_band(id.x, s) || in_view(s) {
    return;
  }
  if atomicAdd(&emission.count, 1) < EMISSION_SIZE {
    shed(s, NEWBORN);
  } else {
    atomicAdd(&pool.dropped, 1);
  }
}

fn aim_at(s: Sample) -> vec2u {
  return pack_halves(vec4f(s.position - behaviors[dissolve.emitter].origin, mix(sampling.layer.x, sampling.layer.y, s.threshold)));
}

// Gives each of the actor's particles that is still about the nearest of a few places on the mesh.
@compute @workgroup_size(PARTICLE_GROUP)
fn recall_scattered(@builtin(global_invocation_id) id: vec3u) {
  let number = living[pool.lastList + id.x];
  var p = particles[slot_of(number)];
  if id.x >= pool.lastAlive || (p.state & (0xff | HOMING)) != dissolve.emitter || share_of_life(p, number) >= 1 {
    return;
  }
  seed_random(number, sampling.seed);
  var nearest = 1e9;
  for (var i = 0; i < 4; i++) {
    let s = sample_surface(random(), 1);
    if in_band(0, s) && distance(s.position, p.position) < nearest {
      nearest = distance(s.position, p.position);
      particles[slot_of(number)] = Particle(p.position, 0, vec3f(0), p.radius, aim_at(s), s.albedo, dissolve.emitter | UNLIT | HOMING);
    }
  }
}

// Makes up for the particles that have died, out of the ground or the vortex that took them.
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_homing(@builtin(global_invocation_id) id: vec3u) {
  let s = nth_sample(id.x, 1);
  if !in_band(id.x, s) {
    return;
  }
  let b = behaviors[dissolve.emitter];
  var start = s.position + random_direction() * (0.1 + random() * random()) * (0.5 + 0.5 * (s.position.y - b.floor));
  if b.attractorCount > 0 {
    start = b.attractors[0].position + random_direction() * 0.15;
  } else if b.gravity > 0 {
    start.y = b.floor;
  }
  add_particle(Particle(start, 0, vec3f(0), sampling.radius, aim_at(s), s.albedo, dissolve.emitter | UNLIT | HOMING));
}
