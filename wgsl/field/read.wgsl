// Reads the field: the displacement map, the max pyramid of tessellation density, and the ground map
// under them. Drawing, lighting and particles all see the snow through here. This file has no entry
// point.

#include "lib/frame.wgsl"
#include "field/window.wgsl"

const FIELD_FADE_START = 0.85; // as a share of field.reach
// Metres under the top layer between which a lower layer, such as the ground under a bridge, loses
// its displacement. The first allows for the ground map's error on a slope.
const BURIED_START = 0.1;
const BURIED_END = 0.25;
const CLIFF_SLOPE = 8.0; // a step in the ground map that is steeper than this is an edge, not a slope
const DENSITY_QUERY_CELLS = 8; // density_within reads about this many cells a side

var<storage> groundMap: array<u32>;
var<storage> densityPyramid: array<f32>;
var displacementMap: texture_2d<f32>; // x: height; yz: slope; w: the mask that composite.wgsl packs

struct Displacement {
  height: f32, // metres: negative in a track, positive on its rim
  slope: vec2f, // the gradient of the height, along x and z
  disturbed: f32, // 1 in and beside a track, falling to 0 around it
  carved: f32, // the share of the snow's depth that is gone
}

fn ground_at(texel: vec2i) -> Ground {
  return unpack_ground(select(0u, groundMap[texel_index(texel)], in_window(texel)));
}

// Falls to 0 before the window ends, so that its edge never shows.
fn field_fade(xz: vec2f) -> f32 {
  return 1 - smoothstep(FIELD_FADE_START * field.reach, field.reach, distance(xz, field.center));
}

// Where a point is in the displacement map. A repeating sampler does the toroidal addressing, and filters
// across the seam.
fn field_uv(xz: vec2f) -> vec2f {
  return xz / (field.texel * f32(field.size));
}

fn scaled_displacement(xz: vec2f, weight: f32) -> Displacement {
  let stored = textureSampleLevel(displacementMap, linearRepeat, field_uv(xz), 0);
  let disturbed = saturate(stored.w);
  let carved = saturate(stored.w - 1);
  return Displacement(stored.x * weight, stored.yz * weight, disturbed * weight, carved * weight);
}

// The displacement of the top layer of snow.
fn displacement_above(xz: vec2f) -> Displacement {
  return scaled_displacement(xz, field_fade(xz));
}

// The displacement at a point of the undisplaced ground. Only the top layer has any.
fn layer_displacement(position: vec3f) -> Displacement {
  let buried = ground_at(texel_at(position.xz)).top - position.y;
  let on_top = 1 - smoothstep(BURIED_START, BURIED_END, buried);
  return scaled_displacement(position.xz, field_fade(position.xz) * on_top);
}

// The displaced top layer, as a height field to collide with.
struct Surface {
  found: bool, // false outside the window and past the ground's edge
  height: f32,
  normal: vec3f,
  base: f32, // the height of the snow's underside
}

// The ground map is a buffer, so it is filtered bilinearly by hand.
fn surface_at(xz: vec2f) -> Surface {
  let p = xz / field.texel - 0.5;
  let texel = vec2i(floor(p));
  let t = fract(p);
  let nearest = ground_at(texel_at(xz));
  var tops = vec4f(
    ground_at(texel).top, ground_at(texel + vec2i(1, 0)).top,
    ground_at(texel + vec2i(0, 1)).top, ground_at(texel + 1).top,
  );
  let across_cliff = abs(tops - nearest.top) > vec4f(CLIFF_SLOPE * field.texel);
  tops = select(tops, vec4f(nearest.top), across_cliff);
  let rows = mix(tops.xz, tops.yw, t.x);
  let slope = vec2f(mix(tops.y - tops.x, tops.w - tops.z, t.y), rows.y - rows.x) / field.texel;

  let displacement = displacement_above(xz);
  let height = mix(rows.x, rows.y, t.y) + displacement.height;
  let normal = normalize(vec3f(-slope.x - displacement.slope.x, 1, -slope.y - displacement.slope.y));
  return Surface(nearest.top > field.floor, height, normal, nearest.top - nearest.depth);
}

// The tessellation density around a texel, in segments a metre. Exactly 0 means no displacement.
fn texel_density(texel: vec2i) -> f32 {
  let index = toroidal_index(texel >> vec2u(FIELD_CELL_LOG2), field.size >> FIELD_CELL_LOG2); // of level 0
  return select(0.0, densityPyramid[index], in_window(texel));
}

// A conservative maximum of the density over a rectangle. As in a Hi-Z query, the level is chosen
// by the rectangle's size, so that few cells cover it.
fn density_within(low: vec2f, high: vec2f) -> f32 {
  // A texel is added on each side for bilinear filtering.
  let first = max(texel_at(max(low, field.center - field.reach)) - 1, field.origin);
  let last = min(texel_at(min(high, field.center + field.reach)) + 1, field.origin + field.size - 1);
  let span = max(last.x - first.x, last.y - first.y) / (DENSITY_QUERY_CELLS * FIELD_CELL);
  let level = min(firstLeadingBit(u32(max(span, 0)) * 2 + 1), DENSITY_LEVELS - 1); // the bit length of span
  let stride = FIELD_CELL << level;
  var greatest = 0.0;
  for (var y = first.y & -stride; y <= last.y; y += stride) {
    for (var x = first.x & -stride; x <= last.x; x += stride) {
      greatest = max(greatest, densityPyramid[density_index(vec2i(x, y), level)]);
    }
  }
  return select(0.0, greatest, all(first <= last));
}

// Whether anything is displaced in the 2 × 2 cells nearest to a point. The cells are 0.4 m at every quality, so
// that is all within 0.2 m, and nothing beyond 0.6 m.
fn near_track(xz: vec2f) -> bool {
  const CELLS_ACROSS = 128; // the window

  let side = field.size / CELLS_ACROSS; // texels
  let level = firstLeadingBit(u32(side)) - FIELD_CELL_LOG2;
  let texel = texel_at(xz);
  let low = texel - (side >> 1);
  let high = texel + (side >> 1);
  let sum = densityPyramid[density_index(low, level)] + densityPyramid[density_index(vec2i(high.x, low.y), level)] +
    densityPyramid[density_index(vec2i(low.x, high.y), level)] + densityPyramid[density_index(high, level)];
  return sum > 0 && in_window(low) && in_window(high);
}
