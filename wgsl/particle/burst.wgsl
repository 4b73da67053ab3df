// Spawns the particles that the CPU asks for: those of footfalls and of the weather.
// One workgroup a burst.

#include "lib/wind.wgsl"
#include "field/read.wgsl"
#include "particle/pool.wgsl"

#shared struct Burst {
  center: vec3f,
  count: u32, // at most PARTICLE_GROUP
  extent: vec3f, // half the box they are born in. With no height, they are born on the snow
  behavior: u32,
  velocity: vec3f,
  radius: f32, // of the largest
  aged: f32, // 1 to start at any age, as if the burst had always been going
  gusty: f32, // 1 to be born only where a gust blows
}

var<storage> bursts: array<Burst>;

@compute @workgroup_size(PARTICLE_GROUP)
fn spawn_bursts(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let burst = bursts[group.x];
  let b = behaviors[burst.behavior];
  seed_random(air.tick, group.x * PARTICLE_GROUP + thread);
  var position = burst.center + burst.extent * (2 * vec3f(random(), random(), random()) - 1);
  if thread >= burst.count || random() < burst.gusty * (1 - pow(gust_at(position.xz), 2)) {
    return;
  }
  if burst.extent.y == 0 {
    let surface = surface_at(position.xz);
    if !surface.found || surface.height <= surface.base {
      return;
    }
    position.y = surface.height + 0.02;
  }
  let velocity = burst.velocity * (0.4 + 0.8 * random()) + vec3f(0, b.push * random(), 0) + random_direction() * b.scatter;
  let radius = burst.radius * (0.3 + 0.7 * pow(random(), 3));
  add_particle(Particle(position, burst.aged * b.life * random(), velocity, radius, vec2u(0), 0, burst.behavior));
}
