// Spawns the particles that the host asks for, from box emitters: those of footfalls and of the
// weather. One workgroup is one burst, and one thread a particle.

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

// Reads: behaviors, bursts, displacementMap, groundMap
// Writes: particles, pool, slotLists
@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_bursts(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let burst = bursts[group.x];
  if thread >= burst.count {
    return;
  }
  let behavior = behaviors[burst.behavior];
  seed_random(air.tick, group.x * PARTICLE_GROUP + thread);
  var position = burst.center + burst.extent * (2 * vec3f(random(), random(), random()) - 1);

  // Rejection sampling, for a density that follows the square of the gust.
  let rejection = burst.gustsOnly * (1 - pow(gust_at(position.xz), 2));
  if random() < rejection {
    return;
  }
  if burst.extent.y == 0 {
    let surface = surface_at(position.xz);
    if !surface.found || surface.height <= surface.base {
      return; // there is no snow here to throw
    }
    position.y = surface.height + SPAWN_CLEARANCE;
  }

  // The spreads are tuned by eye. Cubing makes many small particles and few large.
  let thrown = burst.velocity * (0.4 + 0.8 * random());
  let pushed = vec3f(0, behavior.push * random(), 0);
  let scattered = random_direction() * behavior.scatter;
  let radius = burst.radius * (0.3 + 0.7 * pow(random(), 3));
  let age = burst.prewarm * behavior.life * random();
  let particle = Particle(position, age, thrown + pushed + scattered, radius, NO_PIXEL, burst.behavior);
  add_listed_particle(pack_particle(particle));
}
