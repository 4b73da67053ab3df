// A particle, and the rules that its kind lives by.

#shared const MAX_BEHAVIORS = 64;

#shared struct Particle {
  position: vec3f,
  age: f32, // seconds
  velocity: vec3f,
  radius: f32,
  lit: vec2u, // the colour of the pixel it came from, as half floats
  albedo: u32,
  state: u32, // its behaviour in the low byte, then flags
}

const NEWBORN = 0x100u; // not yet drawn, so it must not move
const RESTING = 0x200u;

#shared struct Behavior {
  life: f32, // seconds, give or take a third
  gravity: f32,
  drag: f32, // the share of its speed through the air that it loses in a second, as a rate
  bounce: f32,
  friction: f32,
  push: f32, // speed along the surface's normal at birth
  scatter: f32, // speed in a random direction at birth
  collides: u32,
}

var<uniform> behaviors: array<Behavior, MAX_BEHAVIORS>;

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

fn behavior_of(p: Particle) -> Behavior {
  return behaviors[p.state & 0xff];
}
