// Steps the particles of disintegration by one tick. One thread is one slot of the live range. To the
// forces of simulate.wgsl it adds depth-buffer collision.
//
// A step has only the broad phase of collision. The narrow phase is a second dispatch, over the particles
// that it lists. The host chooses the step that has no more code than its effects need, and adds step_homing
// while an actor is assembling.

#include "lib/gbuffer.wgsl"
#include "particle/simulate.wgsl"

#shared const PULL_REACH = 0.6; // how far a behaviour's pull falls during one particle's flight back

// The depth buffer has no thickness. So a hit is only a particle that could have crossed in this tick; one
// further back is passing behind the object. This margin, in metres, is tuned by eye, as are those below.
const DEPTH_THICKNESS = 0.1;
// Ticks between a resting particle's looks at the ground, which seldom moves. It is a power of two.
const RESTING_INTERVAL = 4u;

var nearest: sampler;

// Where a particle is in the last frame's picture.
struct DepthProbe {
  pixel: vec2f,
  depth: f32, // of that pixel
  behind: f32, // metres along the view axis from that surface to the particle; 0 if there is none
}

fn probe_depth(position: vec3f) -> DepthProbe {
  let clip = to_clip(position);
  let pixel = pixel_of(clip);
  let depth = textureGather(gDepth, nearest, (floor(pixel) + 1) / frame.size).w; // the top left of the four
  let seen = (air.depthValid != 0) & (clip.w >= frame.near) & on_screen(pixel);
  return DepthProbe(pixel, depth, select(0, clip.w - distance_at(depth), seen));
}

// An upper bound on the undisplaced ground that collide_with_field finds. A word of the ground map has the height
// in its high bits, and is 0 where there is no ground, so words compare as heights do.
fn highest_ground(xz: vec2f, floor_height: f32) -> f32 {
  let texel = texel_at(xz - 0.5 * field.texel);
  let a = groundMap[texel_index(texel)];
  let b = groundMap[texel_index(texel + vec2i(1, 0))];
  let c = groundMap[texel_index(texel + vec2i(0, 1))];
  let d = groundMap[texel_index(texel + 1)];
  let inside = vec2(in_window(texel), in_window(texel + 1));
  let top = unpack_ground(select(0, max(max(a, b), max(c, d)), any(inside))).top;
  let has_gap = !all(inside) | any(vec4u(a, b, c, d) == vec4u(0));
  return select(top, floor_height, has_gap & (floor_height > top));
}

// Whether a particle may touch the height field. The displacement lies between 0 and those of the four nearest texels.
fn is_near_field(p: Particle) -> bool {
  let clearance = p.position.y - p.radius - highest_ground(p.position.xz, behaviors[behavior_index(p)].floor);
  let displacements = textureGather(0, displacementMap, linearRepeat, field_uv(p.position.xz));
  return (clearance <= 0) | any(vec4f(clearance) <= displacements);
}

// The broad phase. Resting particles take turns, in runs of a workgroup's size.
fn may_collide(p: Particle, slot: u32) -> bool {
  let has_turn = ((slot + air.tick * PARTICLE_GROUP) & ((RESTING_INTERVAL - 1) * PARTICLE_GROUP)) == 0;
  if (p.state & RESTING) != 0 {
    return has_turn;
  }
  let behind = probe_depth(p.position).behind;
  let just_behind = (behind > 0) & (behind < DEPTH_THICKNESS + 2 * TICK * length(p.velocity));
  return just_behind | is_near_field(p);
}

// A homing particle is only kept here, for step_homing to move.
fn step_particle(index: u32, air_motion: u32) {
  let slot = range_slot(index);
  let last = unpack_particle(particles[slot]);
  if !lives_in_range(index, last.state) {
    return;
  }
  if normalized_age(last, slot) >= 1 {
    drop_particle(slot);
    return;
  }
  var p = last;
  if (p.state & (HOMING | NEWBORN)) == 0 {
    p = advance_particle(p, is_spark(p, slot), air_motion);
    if may_collide(p, slot) && behaviors[behavior_index(p)].landing != LAND_NEVER {
      flag_contact(slot);
    }
  }
  p.state &= ~NEWBORN;
  update_particle(slot, p, last.state);
  keep_particle(index);
}

// Reads: behaviors, displacementMap, gDepth, groundMap
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn step_in_still_air(@builtin(global_invocation_id) id: vec3u) {
  step_particle(id.x, STILL_AIR);
}

// Reads: behaviors, displacementMap, gDepth, groundMap
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn step_matter(@builtin(global_invocation_id) id: vec3u) {
  step_particle(id.x, BREEZE);
}

// Reads: behaviors, displacementMap, gDepth, groundMap
// Writes: itemFlags, particles, pool
@compute @workgroup_size(PARTICLE_GROUP)
fn step_in_vortices(@builtin(global_invocation_id) id: vec3u) {
  step_particle(id.x, VORTICES);
}

// Screen-space collision: the last frame's depth and normals are a height field seen from the eye.
// A particle that has just passed behind it is put back, so ash slides off what is left of the mesh.
fn collide_with_depth(particle: Particle) -> Particle {
  var p = particle;
  let probe = probe_depth(p.position);
  if (p.state & RESTING) != 0 || probe.behind <= 0 {
    return p;
  }
  let normal = normal_at(vec2i(probe.pixel));
  let penetration = dot(position_at(probe.pixel, probe.depth) - p.position, normal);
  let approach = -dot(p.velocity, normal) * TICK; // metres toward the surface in this tick
  let just_crossed = penetration > 0 && approach > 0 && penetration < 1.5 * approach + 0.004;
  if just_crossed && probe.behind < DEPTH_THICKNESS + 2 * approach {
    p.position += normal * penetration;
    p.velocity += normal * approach / TICK * (1 + behaviors[behavior_index(p)].bounce);
  }
  return p;
}

// The narrow phase. One thread is one contact.
// Reads: behaviors, displacementMap, gDepth, gNormal, groundMap, pool, slotLists
// Writes: particles
@compute @workgroup_size(PARTICLE_GROUP)
fn collide_contacts(@builtin(global_invocation_id) id: vec3u) {
  if id.x < pool.contacts {
    let slot = slotLists[id.x];
    let p = unpack_particle(particles[slot]);
    update_particle(slot, collide_with_field(collide_with_depth(p), p.radius), p.state);
  }
}

fn ease_flight(progress: f32) -> f32 {
  return smoothstep(0, 1, progress);
}

// The detour of a homing particle: around the actor, up, and through curl noise. Tuned by eye.
fn homing_swirl(position: vec3f, actor_center: vec3f) -> vec3f {
  let around = cross(vec3f(0, 1, 0), position - actor_center) * 5;
  return around + vec3f(0, 2.2, 0) + eddies(position * 2.2, air.time) * 0.9;
}

// Moves a particle toward its place on the mesh. Its progress follows the actor's amount and not
// the clock, so however the amount is driven, it lands just as its patch of the surface appears.
fn fly_home(particle: Particle) -> Particle {
  var p = particle;
  let behavior = &behaviors[behavior_index(p)];
  let landing = unpack_flight(p.color).landing;
  let home = (*behavior).origin + p.velocity;
  let last_progress = p.age;
  let progress = saturate(1 - ((*behavior).pull - landing) / PULL_REACH);

  // Covering this tick's share of the remaining way needs no memory of where the flight began.
  let remaining = 1 - ease_flight(last_progress);
  var movement = (home - p.position) * (ease_flight(progress) - ease_flight(last_progress)) / max(remaining, 1e-4);
  // The swirl fades in over the first sixth of the flight, and dies out before the landing.
  let swirl = homing_swirl(p.position, (*behavior).origin) * min(distance(home, p.position), 1);
  movement += swirl * (progress - last_progress) * remaining * saturate(progress * 6);

  p.position += movement;
  p.color = pack_flight(Flight(movement / TICK, landing));
  p.age = progress;
  let lowest = min(surface_at(p.position.xz).height + p.radius, home.y); // above the snow, unless home is in it
  p.position.y = max(p.position.y, lowest);
  return p;
}

// After the step, while any actor assembles.
// Reads: behaviors, displacementMap, groundMap, pool
// Writes: particles
@compute @workgroup_size(PARTICLE_GROUP)
fn step_homing(@builtin(global_invocation_id) id: vec3u) {
  let slot = range_slot(id.x);
  let last = unpack_particle(particles[slot]);
  if lives_in_range(id.x, last.state) && is_homing(last) {
    let p = fly_home(last);
    particles[slot].position = p.position;
    particles[slot].age = p.age;
    particles[slot].color = p.color;
  }
}
