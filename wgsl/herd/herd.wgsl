// Where each creature of the herd is: a function of its number, the seed and the time alone.

#include "lib/noise.wgsl"

#shared const HERD_GROUP = 64;

#shared struct Herd {
  char: vec3f, // the albedo that a dissolving edge turns
  edge: f32, // its width, in thresholds
  ember: vec3f, // and the colour of its glow, in albedos
  lead: f32, // how far ahead of vanishing a point emits, in thresholds
  count: u32,
  seed: u32,
  lanes: u32,
  stations: u32, // in a lane, about a metre apart
  speed: f32, // m/s
  stride: f32, // metres in a cycle of the gait
  frames: u32, // in that cycle
  sinkage: f32, // how far feet sink in full cover
}

// When a wave reaches a creature. It stays gone until it starts the course again.
#shared struct Fate {
  start: f32, // seconds
  duration: f32, // 0 if it has been spared
  lap: i32,
}

var<uniform> herd: Herd;
var<storage> course: array<vec4f>; // lane by lane: the snow's top, and its cover or -1 off the ground

// What never changes about a creature.
struct Creature {
  lane: u32,
  start: f32, // metres along its lane at time 0
  speed: f32,
  size: f32,
  quirks: vec4f, // each from 0 to 1
}

struct Footing {
  position: vec3f,
  forward: vec3f,
  lap: i32,
  presence: f32, // 1, falling to 0 at the ends of the course and off the ground
}

fn course_length() -> f32 {
  return f32(herd.stations - 1);
}

// A lane has one speed, so nobody runs into the creature ahead.
fn creature_numbered(number: u32) -> Creature {
  let lane = number % herd.lanes;
  let rows = (herd.count + herd.lanes - 1) / herd.lanes;
  let ofLane = to_unit4(hash(lane + hash(herd.seed)));
  let quirks = to_unit4(hash(number + hash(herd.seed + 1)));
  let row = f32(number / herd.lanes) + ofLane.x + 0.4 * quirks.x;
  return Creature(lane, row * course_length() / f32(rows), herd.speed * mix(0.88, 1.12, ofLane.y), mix(0.82, 1.1, quirks.y), quirks);
}

// Cycles of the gait since time 0, a second.
fn cadence_of(c: Creature) -> f32 {
  return c.speed / (herd.stride * c.size);
}

fn cycles_at(c: Creature, time: f32) -> f32 {
  return c.quirks.z + cadence_of(c) * time;
}

fn on_lane(lane: u32, along: f32) -> vec4f {
  let at = clamp(along, 0, course_length() - 1e-3);
  let index = lane * herd.stations + u32(at);
  return mix(course[index], course[index + 1], fract(at));
}

fn footing_at(c: Creature, time: f32) -> Footing {
  let run = c.start + c.speed * time;
  let lap = floor(run / course_length());
  let along = run - lap * course_length();
  let here = on_lane(c.lane, along);
  let tangent = normalize(on_lane(c.lane, along + 0.7).xyz - on_lane(c.lane, along - 0.7).xyz);
  // It weaves about its lane, and faces the way that takes it.
  let left = normalize(vec3f(tangent.z, 0, -tangent.x));
  let weave = along * mix(0.2, 0.45, c.quirks.x) + 40 * c.quirks.w;
  let position = here.xyz + left * 0.26 * sin(weave) - vec3f(0, herd.sinkage * saturate(here.w), 0);
  let presence = saturate(min(along, course_length() - along) / 3) * saturate(here.w + 1);
  return Footing(position, normalize(tangent + left * 0.085 * cos(weave)), i32(lap), presence);
}

// From a creature's own space, in which it faces +z.
fn basis_facing(forward: vec3f) -> mat3x3f {
  let left = normalize(vec3f(forward.z, 0, -forward.x));
  return mat3x3f(left, cross(forward, left), forward);
}

// 0 or less while it is whole, and 1 or more once it is gone.
fn cut_at(fate: Fate, lap: i32, time: f32) -> f32 {
  return select(0, (time - fate.start) / max(fate.duration, 1e-6), fate.duration > 0 && fate.lap == lap);
}
