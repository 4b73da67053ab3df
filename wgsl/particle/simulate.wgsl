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

// A spark is light enough to rise, and goes where the air does.
fn fly(particle: Particle, spark: bool) -> Particle {
  var p = particle;
  let b = &behaviors[kind_of(p)];
  let curl = select((*b).curl, 0.25 + 1.5 * (*b).curl, spark);
  var flow = wind_at(p.position) * select((*b).wind, 0.6, spark);
  if curl > 0 {
    flow += eddies(p.position / (*b).eddy, air.time) * curl;
  }
  for (var i = 0u; i < (*b).attractorCount; i++) {
    let a = (*b).attractors[i];
    flow += vortex(a, p.position);
    // It ages fast at the centre, and so fades there.
    p.age += (*b).life * 0.3 * (1 - smoothstep(0.05, 0.16, distance(p.position, a.position)));
  }
  p.velocity = mix(flow, p.velocity - vec3f(0, select((*b).gravity, -0.35 * (*b).drag, spark) * TICK, 0), exp(-(*b).drag * TICK));
  p.position += p.velocity * TICK;
  if (*b).wrap > 0 {
    let box = (*b).wrap * vec3f(2, 1, 2);
    p.position -= box * round((p.position - air.eye) / box);
  }
  return p;
}

// Coulomb friction: the harder the hit, the more of the sliding it takes.
fn rebound(velocity: vec3f, normal: vec3f, friction: f32, bounce: f32) -> vec3f {
  let into = min(dot(velocity, normal), 0);
  let sliding = velocity - normal * into;
  return sliding * max(1 + friction * into / max(length(sliding), 1e-5), 0) - normal * into * bounce;
}

// The field covers the whole window, so this works off screen and behind the camera.
fn collide_with_field(particle: Particle) -> Particle {
  var p = particle;
  let b = &behaviors[kind_of(p)];
  if (*b).landing == LAND_NEVER {
    return p;
  }
  var surface = surface_at(p.position.xz);
  if !surface.found {
    surface = Surface(false, (*b).floor, vec3f(0, 1, 0), (*b).floor);
  }
  let floor = surface.height + p.radius * (*b).lift;
  // A resting particle rides the surface when it is carved or filled.
  if p.position.y > floor && (p.state & RESTING) == 0 {
    return p;
  }
  p.position.y = floor;
  p.velocity = rebound(p.velocity, surface.normal, (*b).friction, (*b).bounce);
  if (*b).landing == LAND_REST && length(p.velocity) < 0.08 {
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

fn advance(particle: Particle, spark: bool) -> Particle {
  var p = particle;
  p.age += TICK;
  p.radius += behaviors[kind_of(p)].growth * TICK;
  if (p.state & RESTING) == 0 {
    p = fly(p, spark);
  }
  return p;
}

@compute @workgroup_size(PARTICLE_GROUP)
fn step_loose(@builtin(global_invocation_id) id: vec3u) {
  let entry = listed(id.x);
  if entry.alive {
    carry_on(entry.number, collide_with_field(advance(entry.particle, false)));
  }
}
