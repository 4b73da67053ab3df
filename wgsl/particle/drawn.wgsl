// Finds the particle that a vertex belongs to.

#include "lib/frame.wgsl"
#include "particle/particle.wgsl"

var<storage> particles: array<Particle>;
var<storage> living: array<u32>;
var<storage> pool: array<u32, 4>; // PoolState, as words: a vertex shader may not see atomics

struct Drawn {
  particle: Particle, // at this frame's moment between two ticks
  number: u32,
  life: f32, // 1 or more if it is not to be drawn
}

fn drawn_particle(index: u32) -> Drawn {
  let number = living[pool[3] + index];
  var p = particles[number % arrayLength(&particles)];
  p.position -= p.velocity * min((1 - frame.blend) / 60, p.age);
  return Drawn(p, number, select(share_of_life(p, number), 1.0, pool[0] - number > arrayLength(&particles)));
}
