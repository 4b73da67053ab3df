// A particle, and the rules that its kind lives by.

#include "lib/noise.wgsl"

#shared const MAX_ATTRACTORS = 4u;

#shared struct Particle {
  position: vec3f,
  age: f32, // seconds
  velocity: vec3f,
  radius: f32,
  lit: vec2u, // half floats: the colour of its pixel, or if HOMING, its place on the mesh and the threshold there
  albedo: u32,
  state: u32, // its behaviour in the low byte, then flags
}

const NEWBORN = 0x100u; // not yet drawn, so it must not move
const RESTING = 0x200u;
const HOMING = 0x400u; // it is assembling, and its age is the share of the way that it has come
const UNLIT = 0x800u; // it came from a surface sample, and has no pixel's colour

#shared struct Attractor {
  position: vec3f,
  pull: f32, // m/s
  axis: vec3f,
  swirl: f32, // m/s
}

#shared struct Behavior {
  ramp: array<vec4f, 4>, // an albedo over its life; alpha is how many albedos it glows with
  // The shares of its colour that come from the lit pixel, the material and the ramp: at birth,
  // and from the age of settle on.
  colorsFrom: vec3f,
  settle: f32,
  colorsTo: vec3f,
  opacity: f32,
  life: f32, // seconds, give or take a third
  gravity: f32,
  drag: f32, // the rate at which it takes on the air's velocity
  wind: f32, // how much of the wind is in that air
  curl: f32, // and how many m/s of eddies
  eddy: f32, // their size in metres
  bounce: f32,
  friction: f32,
  push: f32, // speed along the surface's normal at birth
  scatter: f32, // speed in a random direction at birth
  growth: f32, // metres of radius a second
  fadeIn: f32, // seconds
  soft: f32, // 0 for a grain, 1 for a puff
  streak: f32, // seconds of its motion that it is drawn stretched by
  lift: f32, // how many radii above the ground it rests
  landing: u32,
  wrap: f32, // if not 0, the half-width of a box around the eye that it never leaves
  inherit: f32, // the share of the surface's velocity that it is born with
  fine: f32, // how much most of them shrink once they are loose
  coarse: f32, // and how much the few largest grow
  sparks: f32, // the share that are light enough to rise, and keep their glow
  additive: f32, // how much of what is behind it shows through its light, once it is loose
  cooling: f32, // the ramp is read at its life to this power
  facets: f32, // how much its brightness differs from its neighbours'
  origin: vec3f, // the middle of the actor that it comes from
  floor: f32, // the ground's height, where the field does not reach
  stain: vec2f, // how much of what it heaps up is ash, and how much sand
  pull: f32, // as stage.Dissolve.Pull
  attractorCount: u32,
  attractors: array<Attractor, MAX_ATTRACTORS>,
}

// What the ground does to a particle.
#shared const LAND_NEVER = 0u;
#shared const LAND_REST = 1u;
#shared const LAND_SKIM = 2u;

var<storage> behaviors: array<Behavior>;

// Particles are numbered as they are born, and stored at that number modulo the pool's size, so a
// full pool overwrites its oldest. Two lists of numbers take turns to say which are alive.
#shared struct PoolState {
  born: atomic<u32>,
  alive: atomic<u32>, // the length of the present list
  dropped: atomic<u32>,
  list: u32, // where the present list starts
  lastList: u32,
  lastAlive: u32,
}

// An index of behaviors. A behaviour is large, so passes point at it and load only what they use.
fn kind_of(p: Particle) -> u32 {
  return p.state & 0xff;
}

// From 0 at birth to 1 at death.
fn share_of_life(p: Particle, number: u32) -> f32 {
  if (p.state & HOMING) != 0 {
    return p.age;
  }
  return p.age / (behaviors[kind_of(p)].life * (0.67 + 0.67 * to_unit(hash(number))));
}

fn is_spark(p: Particle, number: u32) -> bool {
  return to_unit(hash(number + 0x5bd1e995u)) < behaviors[kind_of(p)].sparks;
}

fn pack_halves(v: vec4f) -> vec2u {
  return vec2u(pack2x16float(v.xy), pack2x16float(v.zw));
}

fn unpack_halves(bits: vec2u) -> vec4f {
  return vec4f(unpack2x16float(bits.x), unpack2x16float(bits.y));
}

// How a particle leaves a surface.
fn launch(b: Behavior, normal: vec3f, surface: vec3f) -> vec3f {
  return surface * b.inherit + normal * b.push * random() * random() + random_direction() * b.scatter * random();
}
