// The emission pass turns each pixel of the emission mask into a particle, with that pixel's
// position, normal, velocity and lit colour. Emitting from a mesh's pixels, and not from its
// triangles, is the method of Renard, "Disintegrating Meshes with Particles in God of War", GDC 2019.
//
// It is four stages, after the lighting:
//
//   share_budget       one workgroup           decides what share of each emitter's pixels to keep
//   thin_mask          a thread a mask word    clears the other pixels; compaction.wgsl then lists the mask
//   size_spawn         one thread              takes slots for as many as the budget allows
//   spawn_from_pixels  a thread a list entry   reads the G-buffer, and adds a particle to the pool

#include "lib/gbuffer.wgsl"
#include "lib/noise.wgsl"
#include "particle/emission.wgsl"
#include "particle/pool.wgsl"

const BUDGET_HEADROOM = 0.99; // thinning is random, and may keep a few too many
const BUDGET_ROUNDS = 4; // each hands on what the last one left over
const MIN_EMITTER_BAND = 1e-6; // bounds the weight of an emitter whose cut barely moves

#shared struct Emitter {
  velocity: vec3f, // of the actor as a whole
  band: f32, // the width of the range of thresholds that emits in this frame
  samples: f32, // how many particles its hidden surfaces are expected to emit
}

// The numbers of the emitters that have a band in this frame.
#shared struct ActiveEmitters {
  count: u32,
  numbers: array<u32, MAX_EMITTERS>,
}

var<storage> emitters: array<Emitter>;
var<storage> activeEmitters: ActiveEmitters;
var lit: texture_2d<f32>;

fn emitter_band(emitter: u32) -> f32 {
  return max(emitters[emitter].band, MIN_EMITTER_BAND);
}

fn marked_pixels(emitter: u32) -> f32 {
  return f32(emission.marked[emitter]);
}

// Weighted max-min fair sharing, by progressive filling. An emitter's weight is its size on screen,
// estimated as its marked pixels over its band. What one does not need goes to the others in the
// next round.
fn fill_progressively() {
  var budget = BUDGET_HEADROOM * f32(EMISSION_SIZE);
  for (var n = 0u; n < activeEmitters.count; n++) {
    let i = activeEmitters.numbers[n];
    budget -= emitters[i].samples;
    emission.keepRate[i] = 0;
  }
  var spent = 0.0;
  for (var round = 0; round < BUDGET_ROUNDS; round++) {
    var unsatisfied_weight = 0.0;
    for (var n = 0u; n < activeEmitters.count; n++) {
      let i = activeEmitters.numbers[n];
      unsatisfied_weight += select(0, marked_pixels(i) / emitter_band(i), emission.keepRate[i] < 1);
    }
    let per_weight = (budget - spent) / max(unsatisfied_weight, 1e-6);
    for (var n = 0u; n < activeEmitters.count; n++) {
      let i = activeEmitters.numbers[n];
      let rate = min(emission.keepRate[i] + per_weight / emitter_band(i), 1);
      spent += (rate - emission.keepRate[i]) * marked_pixels(i);
      emission.keepRate[i] = rate;
    }
  }
}

// One thread is one emitter. The few that are active depend on each other, so the first thread does them all.
// Reads: activeEmitters, emitters
// Writes: emission
@compute @workgroup_size(MAX_EMITTERS)
fn share_budget(@builtin(local_invocation_index) emitter: u32) {
  var marked = 0u;
  for (var shard = 0u; shard < MARK_SHARDS; shard++) {
    marked += atomicExchange(&emission.shards[emitter][shard], 0);
  }
  emission.marked[emitter] = marked;
  emission.keepRate[emitter] = 1;
  storageBarrier();
  if emitter == 0 {
    fill_progressively();
  }
}

fn pixel_at(index: u32) -> vec2i {
  let width = u32(frame.size.x);
  return vec2i(vec2u(index % width, index / width));
}

// Keeps each marked pixel with its emitter's probability.
// Reads: emission, gMaterial
// Writes: emissionMask
@compute @workgroup_size(PARTICLE_GROUP)
fn thin_mask(@builtin(global_invocation_id) id: vec3u) {
  var bits = atomicLoad(&emissionMask[id.x]);
  var kept = 0u;
  while bits != 0 {
    let bit = firstTrailingBit(bits);
    bits &= bits - 1; // clears that bit
    let index = MASK_WORD_PIXELS * id.x + bit;
    let emitter = emitter_at(pixel_at(index));
    let is_scenery = emitter >= MAX_EMITTERS; // a fragment just behind it can pass is_behind_prepass, and mark it
    if !is_scenery && to_unit(hash(index + hash(frame.index))) < emission.keepRate[emitter] {
      kept |= 1u << bit;
    }
  }
  atomicStore(&emissionMask[id.x], kept);
}

// Takes slots for as many of the listed candidates as the budget has room for, out of a number that wanted one.
fn spend_budget(wanted: u32) {
  let births = min(flaggedCount, EMISSION_SIZE - emission.count);
  emission.count += births;
  pool.dropped += wanted - births;
  reserve_births(births);
}

// Reads: flaggedCount
// Writes: emission, pool, poolArguments
@compute @workgroup_size(1)
fn size_spawn() {
  var marked = 0u;
  for (var emitter = 0u; emitter < MAX_EMITTERS; emitter++) {
    marked += emission.marked[emitter];
  }
  emission.count = 0;
  spend_budget(marked);
}

// The same for spawn_hidden, in samples.wgsl, which has what the pixels leave.
// Reads: flaggedCount
// Writes: emission, pool, poolArguments
@compute @workgroup_size(1)
fn size_hidden_spawn() {
  spend_budget(flaggedCount);
}

// Reads: behaviors, emission, emissionVelocities, emitters, gAlbedo, gDepth, gMaterial, gNormal, lit, slotLists
// Writes: particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_from_pixels(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.births {
    return;
  }
  let index = slotLists[id.x];
  let pixel = pixel_at(index);
  let emitter = emitter_at(pixel);

  let depth = depth_at(pixel);
  let position = position_at(vec2f(pixel) + 0.5, depth);
  let material = read_material(pixel);
  seed_random(index, frame.index);
  let surface_velocity = emitted_velocity(vec2u(pixel), emitters[emitter].velocity);
  let velocity = launch_velocity(behaviors[emitter], material.normal, surface_velocity);

  // Half a pixel, in metres. After thinning, each survivor's area grows by 1 / keepRate, which
  // keeps the coverage.
  let radius = 0.5 * distance_at(depth) / frame.focal * inverseSqrt(emission.keepRate[emitter]);
  let color = pack_radiance(textureLoad(lit, pixel, 0).rgb);
  let state = emitter | NEWBORN | pack_albedo(material.albedo);
  add_particle(id.x, pack_particle(Particle(position, 0, velocity, radius, color, state)));
}
