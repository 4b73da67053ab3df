// One tick of the wave equation, in a map that scrolls by whole texels.

#include "lake/surface.wgsl"

#shared const MAX_TOUCHES = 32;

#shared struct Touches {
  ends: array<vec4f, MAX_TOUCHES>, // of a segment on the water: x and z of each
  presses: array<vec4f, MAX_TOUCHES>, // its radius in metres, and how deep it holds the water in centimetres
  scroll: vec2i, // texels that the map has moved since the last tick
  count: u32,
}

var<uniform> touches: Touches;

const STIFFNESS = 0.07; // the square of the texels that a wave runs in a tick: about 1 m/s
const DAMPING = 0.988;
const VISCOSITY = 0.02; // takes out waves as short as a texel, which the grid would square off

fn last_ripple(texel: vec2i) -> vec2f {
  let was = texel + touches.scroll;
  let inside = all(vec2u(was) < vec2u(RIPPLE_SIZE));
  return select(vec2f(0), textureLoad(ripples, clamp(was, vec2i(0), vec2i(RIPPLE_SIZE - 1)), 0).xy, inside);
}

@fragment
fn step_ripples(@builtin(position) at: vec4f) -> @location(0) vec4f {
  let xz = (at.xy + vec2f(lake.origin)) * RIPPLE_TEXEL;
  if open_water(xz) < 0 { // the ice holds the water still, and so sends waves back
    return vec4f(0);
  }
  let texel = vec2i(at.xy);
  let here = last_ripple(texel);
  let west = last_ripple(texel - vec2i(1, 0));
  let east = last_ripple(texel + vec2i(1, 0));
  let north = last_ripple(texel - vec2i(0, 1));
  let south = last_ripple(texel + vec2i(0, 1));
  let speed = (here.y + dot(west + east + north + south - 4 * here, vec2f(STIFFNESS, VISCOSITY))) * DAMPING;
  var height = here.x + speed;
  for (var i = 0u; i < touches.count; i++) {
    let a = touches.ends[i].xy;
    let along = touches.ends[i].zw - a;
    let off = distance(xz, a + along * saturate(dot(xz - a, along) / (dot(along, along) + 1e-6)));
    let press = touches.presses[i];
    height = mix(height, -press.y, 0.4 * (1 - smoothstep(0, press.x + RIPPLE_TEXEL, off)));
  }
  return vec4f(height, speed, vec2f(east.x - west.x, south.x - north.x) * 0.01 / (2 * RIPPLE_TEXEL));
}
