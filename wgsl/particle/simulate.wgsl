// Steps particles by one tick: forces, integration, and collision with the snow. One thread is one
// living particle. The entry point here steps loose snow; matter.wgsl and sediment.wgsl build theirs
// from the same functions.
//
// Particles are dragged toward the velocity of the air, which is the sum of wind, vortices and curl
// noise (Bridson, Hourihan and Nordenstam, "Curl-Noise for Procedural Fluid Flow", 2007).

#include "lib/wind.wgsl"
#include "field/read.wgsl"
#include "particle/alive_list.wgsl"

const TICK = 1.0 / TICK_RATE; // seconds
const REST_SPEED = 0.08; // m/s under which a particle on the ground stops; tuned by eye

// A spark is light, so it rises and follows the air more than its behaviour says, unless that says not at
// all. Tuned by eye.
const SPARK_WIND = 0.6;
const SPARK_RISE = 0.35; // its terminal speed upward, in m/s

// How much of the air's motion an entry point has code for. It passes one of these as a constant.
const STILL_AIR = 0u;
const BREEZE = 1u; // wind and curl noise
const VORTICES = 2u; // and attractors

// The air's velocity in a funnel. It turns fastest near the centre, and falls in faster along the
// axis than across it. The shape is tuned by eye.
fn vortex_velocity(attractor: Attractor, position: vec3f) -> vec3f {
  let to_center = attractor.position - position;
  let axial = attractor.axis * dot(to_center, attractor.axis);
  let radial = to_center - axial;
  let inflow = attractor.pull * direction_of(axial + 0.6 * radial);
  let rotation = attractor.swirl * cross(radial, attractor.axis) / (0.25 + length(radial)); // with a 25 cm core
  return inflow + rotation / (1 + 0.5 * dot(axial, axial));
}

// The velocity of the air that a particle feels, without vortices.
fn breeze_at(p: Particle, spark: bool) -> vec3f {
  let behavior = &behaviors[behavior_index(p)];
  let usual_wind = (*behavior).wind;
  let usual_curl = (*behavior).curl;
  let blown = spark && (usual_wind != 0 || usual_curl != 0);
  var air_velocity = wind_at(p.position) * select(usual_wind, SPARK_WIND, blown);
  let curl = select(usual_curl, 0.25 + 1.5 * usual_curl, blown);
  if curl > 0 {
    air_velocity += eddies(p.position / (*behavior).curlScale, air.time) * curl;
  }
  return air_velocity;
}

// One step of semi-implicit Euler. Linear drag is solved exactly, so it is stable at any strength:
//
//   v' = air + (v + g dt - air) × exp(-drag × dt)
fn integrate_particle(particle: Particle, spark: bool, air_motion: u32) -> Particle {
  var p = particle;
  let behavior = &behaviors[behavior_index(p)];

  var air_velocity = vec3f(0);
  if air_motion >= BREEZE {
    air_velocity = breeze_at(p, spark);
  }
  if air_motion == VORTICES {
    let count = (*behavior).attractorCount;
    for (var i = 0u; i < count; i++) {
      let attractor = (*behavior).attractors[i];
      air_velocity += vortex_velocity(attractor, p.position);
      // At the centre it loses 30% of its life a tick, and so fades out instead of piling up.
      let at_center = 1 - smoothstep(0.05, 0.16, distance(p.position, attractor.position));
      p.age += (*behavior).life * 0.3 * at_center;
    }
  }

  let drag = (*behavior).drag;
  let gravity = select((*behavior).gravity, -SPARK_RISE * drag, spark);
  p.velocity = mix(air_velocity, p.velocity - vec3f(0, gravity * TICK, 0), exp(-drag * TICK));
  p.position += p.velocity * TICK;
  return p;
}

// An impulse with restitution and Coulomb friction: the tangential speed that is lost is in
// proportion to the normal speed.
fn collision_response(velocity: vec3f, normal: vec3f, friction: f32, restitution: f32) -> vec3f {
  let normal_speed = min(dot(velocity, normal), 0);
  let tangential = velocity - normal * normal_speed;
  let kept = max(1 + friction * normal_speed / max(length(tangential), 1e-5), 0);
  return tangential * kept - normal * normal_speed * restitution;
}

// Height-field collision. Unlike the depth buffer, the field is there off screen too. A particle rests
// `clearance` metres above it.
fn collide_with_field(particle: Particle, clearance: f32) -> Particle {
  var p = particle;
  let behavior = &behaviors[behavior_index(p)];
  var surface = surface_at(p.position.xz);
  if !surface.found {
    surface.height = (*behavior).floor;
    surface.normal = vec3f(0, 1, 0);
  }
  let rest_height = surface.height + clearance;
  // A resting particle stays on the surface when that is carved or refilled.
  let resting = (p.state & RESTING) != 0;
  if resting {
    p.position.y = rest_height;
  }
  if resting || p.position.y > rest_height {
    return p;
  }
  p.position.y = rest_height;
  p.velocity = collision_response(p.velocity, surface.normal, (*behavior).friction, (*behavior).bounce);
  if (*behavior).landing == LAND_REST && length(p.velocity) < REST_SPEED {
    p.velocity = vec3f(0);
    p.state |= RESTING;
  }
  return p;
}

// Ages a particle by a tick, and moves it unless it is at rest.
fn advance_particle(particle: Particle, spark: bool, air_motion: u32) -> Particle {
  var p = particle;
  p.age += TICK;
  if (p.state & RESTING) == 0 {
    p = integrate_particle(p, spark, air_motion);
  }
  return p;
}

// Reads: aliveSlots, behaviors, displacementMap, groundMap
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn step_loose(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= pool.count {
    return;
  }
  let slot = aliveSlots[id.x];
  let last = unpack_particle(particles[slot]);
  if normalized_age(last, slot) >= 1 {
    drop_particle(slot);
    return;
  }
  let behavior = &behaviors[behavior_index(last)];
  var p = advance_particle(last, false, BREEZE);
  p.radius += (*behavior).growth * TICK;

  // Snowfall wraps toroidally around the eye, so a fixed number of flakes always fills the view.
  let box = (*behavior).wrap * vec3f(2, 1, 2);
  if box.y > 0 {
    p.position -= box * round((p.position - air.eye) / box);
  }
  if (*behavior).landing != LAND_NEVER {
    p = collide_with_field(p, p.radius * (*behavior).lift);
  }
  update_particle(slot, p, last.state);
  flag_item(slot);
}
