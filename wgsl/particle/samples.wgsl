// Emits particles from random points of an actor's skinned surface. One thread is one sample.
//
// Samples do what pixels cannot: they emit where the camera does not see, carry matter to the ground,
// and give assembling particles their targets. They are uniform by area: a triangle is picked by
// inverting the triangle area CDF, and a point in it by the square-root mapping (Turk, "Generating
// Random Points in Triangles", Graphics Gems, 1990).
//
// Each spawn has a pass that flags the samples that it accepts, and one that makes particles of them; see pool.wgsl.

#include "lib/gbuffer.wgsl"
#include "lib/wind.wgsl"
#include "actor/skinned.wgsl"
#include "actor/threshold.wgsl"
#include "particle/pool.wgsl"
#include "particle/sediment_format.wgsl"

const HOMING_CANDIDATES = 4; // targets that a particle chooses the nearest of; more make shorter flights
const AT_LATEST_TICK = 1.0; // as a blend between ticks

// An entry of the triangle area CDF.
#shared struct Facet {
  corners: array<u32, 3>,
  cumulativeArea: f32, // of this triangle and those before it, as a share of the mesh's
}

// Rejection sampling: points cover the whole surface, and those in the band become particles.
#shared struct Sampling {
  band: vec2f, // the range of thresholds that is accepted
  layer: vec2f, // the amounts at which this layer starts and ends
  count: u32, // of samples
  seed: u32,
  radius: f32, // of each particle
}

var<storage> areaCDF: array<Facet>;
var<storage> sampling: Sampling;

// A point of the surface, with what its threshold depends on. Most are rejected on that alone.
struct SurfacePoint {
  corners: array<u32, 3>,
  barycentrics: vec3f,
  anchor: vec3f,
  uv: vec2f,
}

// A point that was accepted, as it is now posed.
struct SurfaceSample {
  position: vec3f,
  velocity: vec3f,
  normal: vec3f,
  albedo: u32, // from pack_albedo
}

// A branchless binary search for the first triangle whose cumulative area is above u.
fn pick_triangle(u: f32) -> u32 {
  var low = 0u;
  for (var span = arrayLength(&areaCDF); span > 1; span -= span / 2) {
    low += select(0, span / 2, areaCDF[low + span / 2 - 1].cumulativeArea <= u);
  }
  return low;
}

fn random_barycentrics() -> vec3f {
  let s = sqrt(random());
  let t = random();
  return vec3f(1 - s, s * t, s * (1 - t));
}

// u, from 0 to 1, picks the triangle.
fn surface_point(u: f32) -> SurfacePoint {
  let corners = areaCDF[pick_triangle(u)].corners;
  let barycentrics = random_barycentrics();
  let a = array(anchors[corners[0]], anchors[corners[1]], anchors[corners[2]]);
  let anchor = mat3x3f(a[0].position, a[1].position, a[2].position) * barycentrics;
  let uv = mat3x2f(a[0].uv, a[1].uv, a[2].uv) * barycentrics;
  return SurfacePoint(corners, barycentrics, anchor, uv);
}

// Stratified sampling: each thread has its own slice of the CDF, which spreads the points evenly.
fn stratified_point(index: u32) -> SurfacePoint {
  seed_random(index, sampling.seed);
  return surface_point((f32(index) + random()) / f32(sampling.count));
}

// blend is the moment, from the last tick at 0 to the latest at 1.
fn pose_point(point: SurfacePoint, blend: f32) -> SurfaceSample {
  let v = array(skinned[point.corners[0]], skinned[point.corners[1]], skinned[point.corners[2]]);
  let latest = mat3x3f(v[0].position, v[1].position, v[2].position) * point.barycentrics;
  let last = mat3x3f(v[0].last, v[1].last, v[2].last) * point.barycentrics;
  let velocity = (latest - last) * TICK_RATE;
  let normal = direction_of(cross(v[1].position - v[0].position, v[2].position - v[0].position));
  let albedo = pack_albedo(unpack_color(anchors[point.corners[0]].albedo).rgb);
  return SurfaceSample(mix(last, latest, blend), velocity, normal, albedo);
}

fn in_band(threshold: f32) -> bool {
  return threshold > sampling.band.x && threshold <= sampling.band.y;
}

fn launch_from(s: SurfaceSample, flags: u32) -> Particle {
  let velocity = launch_velocity(behaviors[dissolve.emitter], s.normal, s.velocity);
  return Particle(s.position, 0, velocity, sampling.radius, NO_PIXEL, dissolve.emitter | flags | s.albedo);
}

// The point that a thread of a spawn makes a particle of. It has the same random numbers as when it was flagged.
fn accepted_point(index: u32) -> SurfacePoint {
  return stratified_point(slotLists[index]);
}

// Accepts the whole band.
// Reads: anchors, areaCDF, sampling, thresholdImage, thresholdNoise
// Writes: itemFlags
@compute @workgroup_size(PARTICLE_GROUP)
fn flag_band(@builtin(global_invocation_id) id: vec3u) {
  let point = stratified_point(id.x);
  if id.x < sampling.count && in_band(threshold_at(point.anchor, point.uv)) {
    flag_item(id.x);
  }
}

// For ticks that no frame shows.
// Reads: anchors, areaCDF, behaviors, sampling, skinned, slotLists
// Writes: particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_everywhere(@builtin(global_invocation_id) id: vec3u) {
  if id.x < pool.births {
    add_particle(id.x, pack_particle(launch_from(pose_point(accepted_point(id.x), AT_LATEST_TICK), 0)));
  }
}

// Reads: anchors, areaCDF, sampling, thresholdImage
// Writes: itemFlags
@compute @workgroup_size(PARTICLE_GROUP)
fn flag_sediment(@builtin(global_invocation_id) id: vec3u) {
  let point = stratified_point(id.x);
  if id.x < sampling.count && in_band(sediment_threshold_at(point.anchor, point.uv)) {
    flag_item(id.x);
  }
}

// Reads: anchors, areaCDF, behaviors, sampling, skinned, slotLists
// Writes: particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_sediment(@builtin(global_invocation_id) id: vec3u) {
  if id.x < pool.births {
    add_particle(id.x, pack_sediment(launch_from(pose_point(accepted_point(id.x), AT_LATEST_TICK), 0)));
  }
}

// Whether the emission pass covers a point already: it is on screen, front-facing and not occluded.
fn sample_is_visible(s: SurfaceSample) -> bool {
  let clip = to_clip(s.position);
  let pixel = pixel_of(clip);
  let NoV = dot(s.normal, normalize(frame.eye - s.position));
  if clip.w < frame.near || !on_screen(pixel) || NoV <= 0 {
    return false;
  }
  // A slope-scaled depth bias, as for a shadow map: 1.5 pixels head on, and 10.5 at a grazing angle.
  let bias = clip.w / frame.focal * (0.5 + 1 / max(NoV, 0.1));
  return clip.w < distance_at(depth_at(vec2i(pixel))) + bias;
}

// Accepts the part of the band that has no pixels.
// Reads: anchors, areaCDF, gDepth, sampling, skinned, thresholdImage, thresholdNoise
// Writes: itemFlags
@compute @workgroup_size(PARTICLE_GROUP)
fn flag_hidden(@builtin(global_invocation_id) id: vec3u) {
  let point = stratified_point(id.x);
  if id.x >= sampling.count || !in_band(threshold_at(point.anchor, point.uv)) {
    return;
  }
  if !sample_is_visible(pose_point(point, frame.blend)) {
    flag_item(id.x);
  }
}

// Reads: anchors, areaCDF, behaviors, sampling, skinned, slotLists
// Writes: particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_hidden(@builtin(global_invocation_id) id: vec3u) {
  if id.x < pool.births {
    add_particle(id.x, pack_particle(launch_from(pose_point(accepted_point(id.x), frame.blend), NEWBORN)));
  }
}

// A particle that will fly from start to a sample. The target is stored relative to the actor,
// where half floats are precise enough.
fn homing_particle(start: vec3f, radius: f32, s: SurfaceSample, threshold: f32) -> PackedParticle {
  let offset = s.position - behaviors[dissolve.emitter].origin;
  let flight = Flight(vec3f(0), mix(sampling.layer.x, sampling.layer.y, threshold));
  let state = dissolve.emitter | HOMING | ALIVE | s.albedo;
  return pack_particle(Particle(start, 0, offset, radius, pack_flight(flight), state));
}

// Gives each of the actor's living particles a target on the mesh. Here a thread is a particle.
// Reads: anchors, areaCDF, behaviors, pool, sampling, skinned, thresholdImage, thresholdNoise
// Writes: particles
@compute @workgroup_size(PARTICLE_GROUP)
fn recall_scattered(@builtin(global_invocation_id) id: vec3u) {
  let slot = range_slot(id.x);
  let p = unpack_particle(particles[slot]);
  let ours_and_free = (p.state & (BEHAVIOR_MASK | HOMING)) == dissolve.emitter;
  if !lives_in_range(id.x, p.state) || !ours_and_free || normalized_age(p, slot) >= 1 {
    return;
  }
  seed_random(slot, sampling.seed);
  var nearest = 1e9;
  for (var i = 0; i < HOMING_CANDIDATES; i++) {
    let point = surface_point(random());
    let threshold = threshold_at(point.anchor, point.uv);
    let s = pose_point(point, AT_LATEST_TICK);
    let flight = distance(s.position, p.position);
    if in_band(threshold) && flight < nearest {
      nearest = flight;
      particles[slot] = homing_particle(p.position, p.radius, s, threshold);
    }
  }
}

// Replaces the particles that have died, starting about where they would have ended: in a vortex, on
// the ground, or in the air. The distances, in metres, are tuned by eye.
// Reads: anchors, areaCDF, behaviors, sampling, skinned, slotLists, thresholdImage, thresholdNoise
// Writes: particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_homing(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.births {
    return;
  }
  let point = accepted_point(id.x);
  let threshold = threshold_at(point.anchor, point.uv);
  let s = pose_point(point, AT_LATEST_TICK);
  let behavior = behaviors[dissolve.emitter];
  let spread = 0.5 + 0.5 * (s.position.y - behavior.floor); // what fell from higher went further
  var start = s.position + random_direction() * (0.1 + random() * random()) * spread;
  if behavior.attractorCount > 0 {
    start = behavior.attractors[0].position + random_direction() * 0.15;
  } else if behavior.gravity > 0 {
    start.y = behavior.floor;
  }
  add_particle(id.x, homing_particle(start, sampling.radius, s, threshold));
}
