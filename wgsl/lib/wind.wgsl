// The wind at the tick being simulated, which particles, cloth and grass share. Constants were tuned by eye.

#include "lib/noise.wgsl"

#shared const GUST_SWING = 0.8; // the most that gusts add to the mean wind, or take from it, as a share
#shared const FINE_EDDY_AMPLITUDE = 0.5; // of the second octave of eddies; the first has 1

#shared struct Air {
  eye: vec3f,
  time: f32, // seconds
  wind: vec2f, // the mean velocity along x and z, in m/s
  gusts: f32, // how much the speed varies, from 0 to 1
  tick: u32, // offset by the scene's seed, for seeding random numbers
  depthValid: u32, // 1 if the last frame's depth buffer can be used for collisions
}

var<uniform> air: Air;

// From 0 in a lull to 1 in a gust. Gusts are patches of noise that the mean wind carries along.
fn gust_at(xz: vec2f) -> f32 {
  const SIZE = 9.0; // metres
  const DRIFT = 0.11; // sizes a second, so that gusts come and go even in a light wind
  return smoothstep(0.2, 0.8, noise2((xz - air.wind * air.time) / SIZE + air.time * DRIFT).x);
}

// The wind's velocity, with its gusts.
fn wind_at(position: vec3f) -> vec3f {
  let velocity = air.wind * (1 + air.gusts * (2 * GUST_SWING * gust_at(position.xz) - GUST_SWING));
  return vec3f(velocity.x, 0, velocity.y);
}

// Takes whole turns off phases that grow with time and distance, since sin and cos lose accuracy on large angles.
// It takes them 64 at a time, so a smaller phase keeps every bit: where sediment lands depends on them.
fn wrap_phase(phase: vec3f) -> vec3f {
  const PERIOD = 64 * 6.283185307;
  return phase - PERIOD * trunc(phase * (1 / PERIOD));
}

// Turbulence, with eddies a few units across: a cheap stand-in for curl noise. It is two octaves of the
// Arnold-Beltrami-Childress (ABC) flow, which has no divergence, so it neither gathers nor scatters what it carries.
// The first octave's domain is warped to hide its period, which makes that only approximately so.
fn eddies(p: vec3f, time: f32) -> vec3f {
  let warp = sin(wrap_phase(p.yzx * 0.63 + time * vec3f(0.5, 0.37, 0.61)));
  let coarse = wrap_phase(p + 0.9 * warp);
  let fine = wrap_phase(p.zxy * 2.3 + time * 0.9);
  return sin(coarse.zxy) + cos(coarse.yzx) + FINE_EDDY_AMPLITUDE * (sin(fine.zxy + 1.3) + cos(fine.yzx + 4.1)).yzx;
}
