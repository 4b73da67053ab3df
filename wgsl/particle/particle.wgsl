// The data of the GPU particle system: a particle, the behaviour that it shares with others of its
// kind, and the state of a pool. This file has no entry point.

#include "lib/frame.wgsl"
#include "lib/noise.wgsl"

#shared const MAX_ATTRACTORS = 4u;
#shared const RAMP_STOPS = 4;

struct Particle {
  position: vec3f,
  age: f32, // seconds; if HOMING, the progress of its flight from 0 to 1
  velocity: vec3f, // if HOMING, its target, relative to the actor
  radius: f32,
  color: u32, // its pixel's lit colour, from pack_radiance, or NO_PIXEL; if HOMING, from pack_flight
  state: u32, // from the low bits: the index of its behaviour, the flags below, and its albedo
}

// A particle as it is stored, in 32 bytes. A tick rewrites only the first 24.
#shared struct PackedParticle {
  position: vec3f,
  age: f32,
  motion: vec2u, // four half floats: the velocity, and the radius times RADIUS_SCALE
  color: u32,
  state: u32,
}

const BEHAVIOR_MASK = 0xffu;
const NEWBORN = 0x100u; // it skips one step, so that it is first drawn exactly where its pixel was
const RESTING = 0x200u; // it lies on the ground
const HOMING = 0x400u; // it flies back to an actor that is assembling
#shared const ALIVE = 0x800u;
const STATE_BITS = 12u; // of the index and the flags

const NO_PIXEL = 0u; // the colour of a particle that came from a surface sample
#shared const RADIUS_SCALE = 256.0; // a half float then holds radii from a micrometre to 255 m

fn pack_motion(velocity: vec3f, radius: f32) -> vec2u {
  return vec2u(pack2x16float(velocity.xy), pack2x16float(vec2f(velocity.z, radius * RADIUS_SCALE)));
}

// For a new particle. The limits leave room in a half float for all that a lifetime can add.
fn pack_particle(p: Particle) -> PackedParticle {
  const MAX_SPEED = vec3f(1e4); // m/s
  const MAX_RADIUS = 200.0; // metres

  let motion = pack_motion(clamp(p.velocity, -MAX_SPEED, MAX_SPEED), min(p.radius, MAX_RADIUS));
  return PackedParticle(p.position, p.age, motion, p.color, p.state);
}

fn unpack_particle(p: PackedParticle) -> Particle {
  let motion = vec4f(unpack2x16float(p.motion.x), unpack2x16float(p.motion.y));
  return Particle(p.position, p.age, motion.xyz, motion.w / RADIUS_SCALE, p.color, p.state);
}

// Three bytes that share an exponent, as in the RGBE format. The exponent's byte is that of a float.
fn pack_radiance(color: vec3f) -> u32 {
  let brightest = max(max(color.r, color.g), max(color.b, 1e-9));
  let exponent = (bitcast<u32>(brightest) >> 23) + 1;
  return pack4x8unorm(vec4f(color / bitcast<f32>(exponent << 23), 0)) | (exponent << 24);
}

fn unpack_radiance(bits: u32) -> vec3f {
  return unpack4x8unorm(bits).rgb * bitcast<f32>((bits >> 24) << 23);
}

// The state holds the square root of the albedo, in 7, 7 and 6 bits.
const ALBEDO_STEPS = vec3u(127, 127, 63);
const ALBEDO_SHIFTS = STATE_BITS + vec3u(0, 7, 14);

fn pack_albedo(albedo: vec3f) -> u32 {
  let bits = vec3u(sqrt(saturate(albedo)) * vec3f(ALBEDO_STEPS) + 0.5) << ALBEDO_SHIFTS;
  return bits.r | bits.g | bits.b;
}

fn unpack_albedo(state: u32) -> vec3f {
  let root = vec3f((vec3u(state) >> ALBEDO_SHIFTS) & ALBEDO_STEPS) * (1 / vec3f(ALBEDO_STEPS));
  return root * root;
}

// What a homing particle keeps in place of a colour. Its velocity only stretches its sprite, so it can be coarse.
struct Flight {
  velocity: vec3f,
  landing: f32, // the actor's amount at which it lands
}

const MAX_FLIGHT_SPEED = 16.0; // m/s, at which a sprite is long past its greatest stretch

fn pack_flight(flight: Flight) -> u32 {
  return pack4x8snorm(vec4f(flight.velocity / MAX_FLIGHT_SPEED, 2 * flight.landing - 1));
}

fn unpack_flight(bits: u32) -> Flight {
  let stored = unpack4x8snorm(bits);
  return Flight(stored.xyz * MAX_FLIGHT_SPEED, 0.5 + 0.5 * stored.w);
}

// A vortex.
#shared struct Attractor {
  position: vec3f,
  pull: f32, // m/s toward it
  axis: vec3f,
  swirl: f32, // m/s around the axis
}

// The parameters that all particles of one emitter share. It is large, so shaders take a pointer to
// it and load only the members that they use. Loose snow has one colour and no sparks or vortices. Matter
// ignores opacity, growth, fadeIn, softness, lift and wrap.
#shared struct Behavior {
  ramp: array<vec4f, RAMP_STOPS>, // albedo over life; alpha is emission, as a multiple of the albedo
  colorWeights: vec3f, // of the lit pixel, the material's albedo and the ramp
  colorBlendTime: f32, // seconds from the pixel's colour to those weights
  opacity: f32,
  life: f32, // seconds, give or take a third
  gravity: f32, // m/s²
  drag: f32, // 1/s: the rate at which it takes on the air's velocity
  wind: f32, // the share of the wind in that velocity
  curl: f32, // m/s of curl noise in it
  curlScale: f32, // metres to a unit of the noise
  bounce: f32, // the coefficient of restitution
  friction: f32, // the Coulomb coefficient
  push: f32, // greatest speed along the surface's normal at birth
  scatter: f32, // greatest speed in a random direction at birth
  growth: f32, // metres of radius a second
  fadeIn: f32, // seconds
  softness: f32, // 0 for a hard grain, 1 for a soft puff
  streak: f32, // seconds of its motion that its sprite is stretched by
  lift: f32, // how many radii above the ground it rests
  landing: u32, // a LAND_ constant
  wrap: f32, // if not 0, the half-width of a box around the eye that it wraps within
  inherit: f32, // the share of the surface's velocity that it is born with
  shrink: f32, // the share of their radius that most lose once they have left the surface
  enlarge: f32, // and the share that the few largest gain
  sparks: f32, // the share that rise and keep their glow
  additive: f32, // 0 for alpha blending, 1 for additive, once it has left the surface
  rampExponent: f32, // the ramp is read at the normalized age to this power
  brightnessVariation: f32, // from 0 to 1, between particles
  origin: vec3f, // the middle of the actor that it comes from
  floor: f32, // the ground's height, where the field does not reach
  stain: vec2f, // the shares of ash and of sand in its heap
  pull: f32, // stage.Dissolve.Pull: above 0 while the actor assembles
  attractorCount: u32,
  attractors: array<Attractor, MAX_ATTRACTORS>,
}

#shared const LAND_NEVER = 0u; // it collides with nothing
#shared const LAND_REST = 1u; // it bounces, and comes to rest
#shared const LAND_SKIM = 2u; // it bounces, and blows on

var<storage> behaviors: array<Behavior>;

// A counter that many threads change is split into this many shards, so that each thread of a workgroup has its own.
#shared const COUNTER_SHARDS = 64u;

// The counters of a pool. pool.wgsl explains the live range.
#shared struct PoolState {
  oldest: u32, // the birth number at which the live range starts
  count: u32, // of the particles that a step or a draw visits: the length of the live range, or of a list
  slotMask: u32, // the pool's size less 1
  born: u32, // all births so far
  births: u32, // how many of them the latest spawn makes
  dropped: u32, // particles that the emission budget refused
  contacts: u32, // how many the last step listed for the narrow phase of collision
  alive: array<atomic<u32>, COUNTER_SHARDS>, // their sum is the number of the living
  expired: array<atomic<u32>, COUNTER_SHARDS>, // their least is how many at the start of the range are dead
}

fn behavior_index(p: Particle) -> u32 {
  return p.state & BEHAVIOR_MASK;
}

fn is_alive(state: u32) -> bool {
  return (state & ALIVE) != 0;
}

fn is_homing(p: Particle) -> bool {
  return (p.state & HOMING) != 0;
}

// From 0 at birth to 1 at death. Like every per-particle variation, the lifetime is a hash of the
// slot, and takes no memory. Slots follow the order of the pixels or samples that emit, so they repeat in each run.
fn normalized_age(p: Particle, slot: u32) -> f32 {
  let lifetime = behaviors[behavior_index(p)].life * (0.67 + 0.67 * to_unit(hash(slot)));
  return select(p.age / lifetime, p.age, is_homing(p));
}

// It takes the low half of the hash whose high bits set the lifetime.
fn is_spark(p: Particle, slot: u32) -> bool {
  return to_unit(hash(slot) << 16) < behaviors[behavior_index(p)].sparks;
}

// The velocity with which a particle leaves a surface. The product of two random numbers makes most slow.
fn launch_velocity(behavior: Behavior, normal: vec3f, surface_velocity: vec3f) -> vec3f {
  let inherited = surface_velocity * behavior.inherit;
  let pushed = normal * behavior.push * random() * random();
  let scattered = random_direction() * behavior.scatter * random();
  return inherited + pushed + scattered;
}
