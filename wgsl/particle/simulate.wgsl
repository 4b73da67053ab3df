// Advances each living particle by one tick.

#include "lib/noise.wgsl"
#include "field/read.wgsl"
#include "particle/pool.wgsl"

const TICK = 1.0 / 60;

fn collide_with_field(particle: Particle, b: Behavior) -> Particle {
  var p = particle;
  let surface = surface_at(p.position.xz);
  let floor = surface.height + p.radius;
  if !surface.found || (p.position.y > floor && (p.state & RESTING) == 0) {
    return p;
  }
  p.position.y = floor;
  let into = min(dot(p.velocity, surface.normal), 0);
  let sliding = p.velocity - surface.normal * into;
  p.velocity = sliding * max(1 + b.friction * into / max(length(sliding), 1e-5), 0) - surface.normal * into * b.bounce;
  if length(p.velocity) < 0.05 {
    p.velocity = vec3f(0);
    p.state |= RESTING;
  }
  return p;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn step_particles(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.lastAlive {
    return;
  }
  let number = living[pool.lastList + id.x];
  var p = particles[slot_of(number)];
  let b = behavior_of(p);
  if overwritten(number) || p.age > b.life * (0.67 + 0.67 * to_unit(hash(number))) {
    return;
  }
  if (p.state & NEWBORN) == 0 {
    p.age += TICK;
    if (p.state & RESTING) == 0 {
      p.velocity = (p.velocity - vec3f(0, b.gravity * TICK, 0)) * exp(-b.drag * TICK);
      p.position += p.velocity * TICK;
    }
    if b.collides != 0 {
      p = collide_with_field(p, b);
    }
  }
  p.state &= ~NEWBORN;
  particles[slot_of(number)] = p;
  keep_alive(number);
}
