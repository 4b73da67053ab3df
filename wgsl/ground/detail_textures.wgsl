// Generates the two tiling detail textures that detail.wgsl samples, once, at load. One thread is
// one texel. It evaluates three procedural height fields, and stores their slopes:
//
//   windMap:  xy wind ripples, with the wind along x;  zw grain
//   crumbMap: xy crumbs;  z their height;  w a smooth noise from 0 to 1
//
// The frequencies and gains are tuned by eye. Each height is divided so that its slopes are about 1.

#include "lib/noise.wgsl"
#include "ground/detail_format.wgsl"

#shared const DETAIL_BLOCK = 8u; // texels on a side of what one workgroup writes
const DETAIL_GROUP = DETAIL_BLOCK + 1; // threads on a side: one more, for forward differences
const DETAIL_GROUP_AREA = DETAIL_GROUP * DETAIL_GROUP;
const CRUMB_FLATTENING = 18.0; // the divisor of the large crumbs' height

override SAND: bool = false; // ripples of sand, and not of snow

var windMapOut: texture_storage_2d<rgba8unorm, write>;
var crumbMapOut: texture_storage_2d<rgba8unorm, write>;
var<workgroup> groupHeights: array<vec3f, DETAIL_GROUP_AREA>;

// Wraps a cell that is less than one period out of range. It is much cheaper than an integer remainder.
fn wrap_cell(cell: vec2i, cells: vec2i) -> vec2i {
  return cell + select(vec2i(0), cells, cell < vec2i(0)) - select(vec2i(0), cells, cell >= cells);
}

// Gradient noise with the quintic fade (Perlin, "Improving Noise", 2002), from about -1 to 1. The
// lattice wraps, with a whole number of cells in the unit square, so it tiles.
fn tiling_noise(uv: vec2f, cells: vec2i) -> f32 {
  let p = uv * vec2f(cells);
  let f = fract(p);
  let offset = cells * 131; // gives each frequency its own gradients
  let low = wrap_cell(vec2i(floor(p)), cells) + offset;
  let high = wrap_cell(vec2i(floor(p)) + 1, cells) + offset;

  // One component for each of the cell's corners. A hash's two low bytes are a gradient, from -2 to 2.
  let hashes = vec4u(hash2(low), hash2(vec2i(high.x, low.y)), hash2(vec2i(low.x, high.y)), hash2(high));
  let gradients_x = vec4f(vec4i(hashes & vec4u(255))) * (4.0 / 255) - 2;
  let gradients_y = vec4f(vec4i((hashes >> vec4u(8)) & vec4u(255))) * (4.0 / 255) - 2;
  let corners = gradients_x * (f.x - vec4f(0, 1, 0, 1)) + gradients_y * (f.y - vec4f(0, 0, 1, 1));
  let t = f * f * f * (f * (f * 6 - 15) + 10);
  return mix(mix(corners.x, corners.y, t.x), mix(corners.z, corners.w, t.x), t.y);
}

// Fractional Brownian motion: each octave has twice the frequency, and `gain` times the amplitude.
fn tiling_fbm(uv: vec2f, cells: vec2i, octaves: u32, gain: f32) -> f32 {
  var sum = 0.0;
  var octave_cells = cells;
  var amplitude = 1.0;
  for (var i = 0u; i < octaves; i++) {
    sum += tiling_noise(uv, octave_cells) * amplitude;
    octave_cells *= 2;
    amplitude *= gain;
  }
  return sum;
}

// A sine of period 1, skewed by phase modulation into a long windward slope and a short lee.
fn ripple_profile(phase: f32) -> f32 {
  let angle = 6.2831853 * phase;
  return sin(angle + 0.65 * cos(angle + 1.5708));
}

// Two wave trains that differ by two crests, so that crests fork where one gives way to the other.
fn sand_ripple_height(uv: vec2f) -> f32 {
  let phase = uv.x * 22 + 0.9 * tiling_fbm(uv, vec2i(3, 4), 3, 0.4);
  let second_train = smoothstep(-0.3, 0.3, tiling_noise(uv, vec2i(5, 4)));
  return mix(ripple_profile(phase), ripple_profile(phase + 2 * uv.x + uv.y), second_train) / 130;
}

// Patches of ripples across the wind, over streaks along it.
fn snow_ripple_height(uv: vec2f) -> f32 {
  let phase = uv.x * 13 + 1.3 * tiling_fbm(uv, vec2i(3, 5), 4, 0.48);
  let patches = smoothstep(-0.5, 0.7, tiling_noise(uv, vec2i(4, 6)));
  let streaks = tiling_fbm(uv, vec2i(3, 12), 4, 0.42);
  return ripple_profile(phase) * patches / 85 + streaks / 48;
}

fn ripple_height(uv: vec2f) -> f32 {
  if SAND {
    return sand_ripple_height(uv);
  }
  return snow_ripple_height(uv);
}

// Cellular noise (after Worley, "A Cellular Texture Basis Function", 1996): the upper envelope of
// one paraboloid of random height in each cell, which looks like rounded crumbs packed together.
fn crumb_height(uv: vec2f, cells: i32) -> f32 {
  let p = uv * f32(cells);
  var height = 0.0;
  for (var y = -1; y <= 1; y++) {
    for (var x = -1; x <= 1; x++) {
      let cell = vec2i(floor(p)) + vec2i(x, y);
      let dice = to_unit4(hash2(wrap_cell(cell, vec2i(cells)) + cells * 57));
      let from_center = p - vec2f(cell) - dice.xy;
      let peak = 0.15 + 0.65 * dice.z * dice.z;
      height = max(height, peak - dot(from_center, from_center) * 1.1);
    }
  }
  return height;
}

// The heights of ripples, grain and crumbs.
fn detail_heights(uv: vec2f) -> vec3f {
  let grain = tiling_fbm(uv, vec2i(6), 6, 0.58) / 28;
  let warped = uv + 0.012 * vec2f(tiling_noise(uv, vec2i(24)), tiling_noise(uv, vec2i(23))); // so no crumb is round
  let crumbs = crumb_height(warped, 13) / CRUMB_FLATTENING + crumb_height(warped, 37) / 60;
  return vec3f(ripple_height(uv), grain, crumbs);
}

// Writes: crumbMapOut, windMapOut
@compute @workgroup_size(DETAIL_GROUP, DETAIL_GROUP)
fn generate_detail(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let size = f32(textureDimensions(windMapOut).x);
  let texel = group.xy * DETAIL_BLOCK + thread.xy;
  let uv = vec2f(texel) / size;
  let index = thread.y * DETAIL_GROUP + thread.x;
  let heights = detail_heights(uv);
  groupHeights[index] = heights;
  workgroupBarrier();

  if all(thread.xy < vec2u(DETAIL_BLOCK)) {
    let dx = (groupHeights[index + 1] - heights) * size;
    let dy = (groupHeights[index + DETAIL_GROUP] - heights) * size;
    let smooth_noise = 0.5 + 0.4 * tiling_fbm(uv, vec2i(4), 7, 0.54);
    textureStore(windMapOut, texel, vec4f(pack_slope(vec2f(dx.x, dy.x)), pack_slope(vec2f(dx.y, dy.y))));
    let crumb_slope = pack_slope(vec2f(dx.z, dy.z));
    textureStore(crumbMapOut, texel, vec4f(crumb_slope, heights.z * CRUMB_FLATTENING, smooth_noise));
  }
}
