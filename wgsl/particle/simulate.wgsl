// Advances each living particle by one tick. matter.wgsl and sediment.wgsl add to these steps.

#include "lib/wind.wgsl"
#include "field/read.wgsl"
#include "particle/pool.wgsl"

const TICK = 1.0 / 60;

// A funnel: the air turns fastest near the centre, and falls in along the axis faster than across it.
fn vortex(a: Attractor, position: vec3f) -> vec3f {
  let toward = a.position - position;
  let along = a.axis * dot(toward, a.axis);
  let across = toward - along;
  let inward = direction_of(along + 0.6 * across);
  return a.pull * inward + a.swirl * cross(across, a.axis) / (0.25 + length(across)) / (1 + 0.5 * dot(along, along));
}

fn fly(particle: Particle, b: Behavior) -> Particle {
  var p = particle;
  var flow = wind_at(p.position) * b.wind;
  if b.curl > 0 {
    flow += eddies(p.position / b.eddy, air.time) * b.curl;
  }
  for (var i = 0u; i < b.attractorCount; i++) {
    let a = behaviors[p.state & 0xff].attractors[i];
    flow += vortex(a, p.position);
    // It ages fast at the centre, and so fades there.
    p.age += b.life * 0.3 * (1 - smoothstep(0.05, 0.16, distance(p.position, a.position)));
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
  if b.landing == LAND_NEVER {
    return p;
  }
  var surface = surface_at(p.position.xz);
  if !surface.found {
    surface = Surface(false, b.floor, vec3f(0, 1, 0), b.floor);
  }
  let floor = surface.height + p.radius * b.lift;
  // A resting particle rides the surface when it is carved or filled.
  if p.position.y > floor && (p.state & RESTING) == 0 {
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

// One entry of the last tick's list.
struct Listed {
  particle: Particle,
  number: u32,
  alive: bool,
}

fn listed(index: u32) -> Listed {
  let number = living[pool.lastList + index];
  let p = particles[slot_of(number)];
  return Listed(p, number, index < pool.lastAlive && !overwritten(number) && share_of_life(p, number) < 1);
}

fn carry_on(number: u32, p: Particle) {
  particles[slot_of(number)] = p;
  keep_alive(number);
}

fn advance(particle: Particle, b: Behavior) -> Particle {
  var p = particle;
  p.age += TICK;
  p.radius += b.growth * TICK;
  if (p.state & RESTING) == 0 {
    p = fly(p, b);
  }
  return p;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn step_loose(@builtin(global_invocation_id) id: vec3u) {
  let entry = listed(id.x);
  if entry.alive {
    let b = behavior_of(entry.particle);
    carry_on(entry.number, collide_with_field(advance(entry.particle, b), b));
  }
}
