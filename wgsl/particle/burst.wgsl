// Spawns the particles that the host asks for, from box emitters: those of footfalls and of the
// weather. A burst has a workgroup's worth of candidates, and one thread is one of them.

#include "lib/wind.wgsl"
#include "field/read.wgsl"
#include "particle/alive_list.wgsl"

const SPAWN_CLEARANCE = 0.02; // metres above the snow, so that a particle does not collide at once

#shared struct Burst {
  center: vec3f,
  count: u32, // at most PARTICLE_GROUP
  extent: vec3f, // half the box that they are born in. If it has no height, they are born on the snow
  behavior: u32,
  velocity: vec3f,
  radius: f32, // of the largest
  prewarm: f32, // 1 to start at a random age, as if the emitter had always been running
  gustsOnly: f32, // 1 to be born only where a gust blows
}

var<storage> bursts: array<Burst>;

// A place where a particle may be born.
struct Candidate {
  position: vec3f,
  accepted: bool,
}

// Starts a candidate's random numbers, and places it.
fn place_candidate(burst: Burst, number: u32) -> Candidate {
  seed_random(air.tick, number);
  var position = burst.center + burst.extent * (2 * vec3f(random(), random(), random()) - 1);

  // Rejection sampling, for a density that follows the square of the gust.
  let rejection = burst.gustsOnly * (1 - pow(gust_at(position.xz), 2));
  var accepted = random() >= rejection;
  if burst.extent.y == 0 {
    let surface = surface_at(position.xz);
    let has_snow = surface.found && surface.height > surface.base;
    accepted = accepted && has_snow;
    position.y = surface.height + SPAWN_CLEARANCE;
  }
  return Candidate(position, accepted);
}

// Reads: bursts, displacementMap, groundMap
// Writes: itemFlags
@compute @workgroup_size(PARTICLE_GROUP)
fn flag_bursts(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let burst = bursts[group.x];
  let number = group.x * PARTICLE_GROUP + thread;
  if thread < burst.count && place_candidate(burst, number).accepted {
    flag_item(number);
  }
}

// One thread is one accepted candidate.
// Reads: behaviors, bursts, displacementMap, groundMap, slotLists
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_bursts(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.births {
    return;
  }
  let number = slotLists[id.x];
  let burst = bursts[number / PARTICLE_GROUP];
  let behavior = behaviors[burst.behavior];
  let position = place_candidate(burst, number).position;

  // The spreads are tuned by eye. Cubing makes many small particles and few large.
  let thrown = burst.velocity * (0.4 + 0.8 * random());
  let pushed = vec3f(0, behavior.push * random(), 0);
  let scattered = random_direction() * behavior.scatter;
  let radius = burst.radius * (0.3 + 0.7 * pow(random(), 3));
  let age = burst.prewarm * behavior.life * random();
  let particle = Particle(position, age, thrown + pushed + scattered, radius, NO_PIXEL, burst.behavior);
  add_particle(id.x, pack_particle(particle));
  flag_item(birth_slot(id.x)); // for the alive list
}
