// What is frozen into the ice. A refracted ray is followed down through it, so that all of it
// shifts with the eye by its own depth.

#include "lib/noise.wgsl"

const ICE_THICKNESS = 0.4; // metres
const ICE_ABSORPTION = vec3f(5.5, 2.1, 1.4); // a metre, down and up again
const BLACK_ICE = vec3f(0.004, 0.016, 0.026);
const BUBBLE_LAYERS = 5;

fn crack_seed(cell: vec2i) -> vec2f {
  return vec2f(cell) + 0.1 + 0.8 * to_unit4(hash2(cell)).xy;
}

// Cracks are the upright walls of Voronoi cells this many metres across. The ray enters at xz and
// moves by run for each metre down; the wall by which it leaves its cell is the sheet that it sees.
// blur is a pixel's width.
fn cracks(xz: vec2f, run: vec2f, size: f32, deepest: f32, blur: f32) -> vec3f {
  let p = xz / size + 0.13 * noise2(xz * 1.7 / size).xy + 0.02 * noise2(xz * 11 / size).zw;
  let cell = vec2i(floor(p));
  var own = vec2f(1e9);
  for (var i = 0; i < 9; i++) {
    let seed = crack_seed(cell + vec2i(i % 3, i / 3) - 1);
    own = select(own, seed, distance(seed, p) < distance(own, p));
  }
  var depth = 1e3;
  var nearest = 1e3;
  for (var i = 0; i < 9; i++) {
    let seed = crack_seed(cell + vec2i(i % 3, i / 3) - 1);
    if distance(seed, own) > 1e-3 {
      let across = normalize(seed - own);
      let gap = dot((seed + own) / 2 - p, across) * size;
      nearest = min(nearest, gap);
      depth = min(depth, gap / max(dot(run, across), 1e-4));
    }
  }
  let grain = noise2((xz + run * min(depth, 1)) * 14 + min(depth, 1) * 5);
  let vigour = smoothstep(0.25, 0.7, noise2(xz * 0.9 / size + 31).x); // a crack dies out along its length
  let foot = deepest * vigour * (0.7 + 0.3 * grain.x) + 1e-3;
  let sheet = (1 - smoothstep(0.6 * foot, foot, depth)) * (0.25 + 0.4 * grain.y);
  let line = saturate(1 - nearest / (0.004 + blur)) * 0.004 / (0.004 + blur);
  return (sheet * exp(-ICE_ABSORPTION * depth) + 0.7 * line) * vigour;
}

// Gas that rose from one spot and froze in layer by layer lies in stacks of discs.
fn bubbles(xz: vec2f, layer: i32, blur: f32) -> f32 {
  let p = xz / 0.34;
  let cell = vec2i(floor(p));
  let stack = to_unit4(hash2(cell));
  let disc = to_unit4(hash2(cell + 977 * (layer + 1)));
  let radius = (0.05 + 0.2 * disc.z * stack.z) * step(stack.w + 0.3 * disc.w, 1.1 * noise2(vec2f(cell) * 0.17).x - 0.12);
  let off = distance(fract(p), 0.3 + 0.3 * stack.xy + 0.1 * disc.xy);
  let large = saturate((radius - off) / (0.012 + 3 * blur)) * (0.4 + 0.35 * off / max(radius, 1e-3));
  let q = xz / 0.05;
  let speck = to_unit4(hash2(vec2i(floor(q)) + 613 * layer));
  return large + step(0.93, speck.w) * saturate((0.05 + 0.1 * speck.z - distance(fract(q), 0.2 + 0.6 * speck.xy)) / (0.03 + 20 * blur));
}

// The share of the light from above that comes back out of the ice.
fn ice_albedo(xz: vec2f, run: vec2f, blur: f32) -> vec3f {
  let milk = noise2((xz + run * ICE_THICKNESS) * 0.6).x * noise2((xz + run * 0.2) * 2.3).y;
  var albedo = BLACK_ICE + vec3f(0.015, 0.07, 0.095) * milk;
  if blur < 0.05 {
    for (var layer = BUBBLE_LAYERS; layer > 0; layer--) {
      let depth = ICE_THICKNESS * (f32(layer) - 0.7) / (BUBBLE_LAYERS + 2);
      albedo = mix(albedo, 0.8 * exp(-ICE_ABSORPTION * depth), saturate(bubbles(xz + run * depth, layer, blur)) * (1 - blur / 0.05));
    }
    albedo += 0.5 * cracks(xz + 40, run, 0.9, 0.1, blur) * (1 - blur / 0.05);
  }
  return albedo + cracks(xz, run, 3.1, ICE_THICKNESS, blur);
}
