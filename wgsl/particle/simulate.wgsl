// Advances each living particle by one tick.

#include "lib/wind.wgsl"
#include "field/read.wgsl"
#include "particle/pool.wgsl"

const TICK = 1.0 / 60;

fn fly(particle: Particle, b: Behavior) -> Particle {
  var p = particle;
  var flow = wind_at(p.position) * b.wind;
  if b.curl > 0 {
    flow += eddies(p.position / b.eddy, air.time) * b.curl;
  }
  p.velocity = mix(flow, p.velocity - vec3f(0, b.gravity * TICK, 0), exp(-b.drag * TICK));
  p.position += p.velocity * TICK;
  if b.wrap > 0 {
    let box = b.wrap * vec3f(2, 1, 2);
    p.position -= box * round((p.position - air.eye) / box);
  }
  return p;
}

// Coulomb friction: the harder the hit, the more of the sliding it takes.
fn rebound(velocity: vec3f, normal: vec3f, b: Behavior) -> vec3f {
  let into = min(dot(velocity, normal), 0);
  let sliding = velocity - normal * into;
  return sliding * max(1 + b.friction * into / max(length(sliding), 1e-5), 0) - normal * into * b.bounce;
}

// The field covers the whole window, so this works off screen and behind the camera.
fn collide_with_field(particle: Particle, b: Behavior) -> Particle {
  var p = particle;
  let surface = surface_at(p.position.xz);
  let floor = surface.height + p.radius * b.lift;
  // A resting particle rides the surface when it is carved or filled.
  if !surface.found || (p.position.y > floor && (p.state & RESTING) == 0) {
    return p;
  }
  p.position.y = floor;
  p.velocity = rebound(p.velocity, surface.normal, b);
  if b.landing == LAND_REST && length(p.velocity) < 0.08 {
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
  if overwritten(number) || share_of_life(p, number) >= 1 {
    return;
  }
  if (p.state & NEWBORN) == 0 {
    let b = behavior_of(p);
    p.age += TICK;
    p.radius += b.growth * TICK;
    if (p.state & RESTING) == 0 {
      p = fly(p, b);
    }
    if b.landing != LAND_NEVER {
      p = collide_with_field(p, b);
    }
  }
  p.state &= ~NEWBORN;
  particles[slot_of(number)] = p;
  keep_alive(number);
}
