// Presses one stamp into the snow: an outline, or an image. One thread a texel of its square.

#include "lib/frame.wgsl"
#include "field/press.wgsl"

#shared struct Print {
  center: vec2f,
  up: vec2f, // the unit vector toward its top
  first: vec2i, // texel
  radius: f32, // half its longest side
  depth: f32,
  shape: u32, // an index of snow.outlines
}

var<uniform> print: Print;
var<storage> groundMap: array<u32>;
var stencil: texture_2d<f32>;

// Outlines are signed distances, within a square from -1 to 1 with y toward the top.

fn to_segment(p: vec2f, a: vec2f, b: vec2f) -> f32 {
  return distance(p, mix(a, b, saturate(dot(p - a, b - a) / dot(b - a, b - a))));
}

// Mirrors the plane into half of one of some equal sectors, whose middle is +y.
fn fold(p: vec2f, sectors: f32) -> vec2f {
  let sector = radians(360) / sectors;
  let angle = abs(fract(atan2(p.x, p.y + 1e-6) / sector + 0.5) - 0.5) * sector;
  return length(p) * vec2f(sin(angle), cos(angle));
}

fn boot(p: vec2f) -> f32 {
  let sole = to_segment(p, vec2f(0, -0.1), vec2f(0.04, 0.6)) - mix(0.28, 0.39, smoothstep(-0.2, 0.45, p.y));
  let heel = to_segment(p, vec2f(0, -0.7), vec2f(0, -0.4)) - 0.29;
  return min(max(sole, -0.17 - p.y), max(heel, p.y + 0.42));
}

fn paw(p: vec2f) -> f32 {
  let q = vec2f(abs(p.x), p.y);
  let pad = to_segment(q, vec2f(0, -0.25), vec2f(0.26, -0.58)) - 0.33;
  let toes = min(to_segment(q, vec2f(0.28, 0.48), vec2f(0.3, 0.72)), to_segment(q, vec2f(0.68, 0), vec2f(0.76, 0.2)));
  return min(pad, toes - 0.19);
}

fn snowflake(p: vec2f) -> f32 {
  let q = fold(p, 6);
  return min(to_segment(q, vec2f(0), vec2f(0, 0.92)) - 0.07, to_segment(q, vec2f(0, 0.55), vec2f(0.22, 0.74)) - 0.055);
}

// The edges of a pentagram lie 18° off the axes of its points.
fn star(p: vec2f) -> f32 {
  return dot(fold(p, 5) - vec2f(0, 1), vec2f(cos(radians(18)), sin(radians(18))));
}

fn outline(p: vec2f) -> f32 {
  switch print.shape {
    case 0: { return boot(p); }
    case 1: { return paw(p); }
    case 2: { return snowflake(p); }
    default: { return star(p); }
  }
}

fn in_print(xz: vec2f) -> vec2f {
  let p = (xz - print.center) / print.radius;
  return vec2f(dot(p, vec2f(-print.up.y, print.up.x)), dot(p, print.up));
}

// How dark and opaque the image is. Its longer side spans the square.
fn ink(p: vec2f) -> f32 {
  let size = vec2f(textureDimensions(stencil));
  let uv = 0.5 + vec2f(0.5, -0.5) * p * max(size.x, size.y) / size;
  let color = textureSampleLevel(stencil, linearClamp, uv, 0);
  return select(0.0, color.a * (1 - dot(color.rgb, vec3f(0.299, 0.587, 0.114))), all(uv == saturate(uv)));
}

// What the stamp does not touch is left alone, heaps included.
fn press_share(texel: vec2i, share: f32) {
  if share > 0.01 && in_window(texel) {
    press(texel, unpack_ground(groundMap[texel_index(texel)]), share * print.depth);
  }
}

@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn print_outline(@builtin(global_invocation_id) id: vec3u) {
  let texel = print.first + vec2i(id.xy);
  press_share(texel, saturate(0.5 - outline(in_print(texel_center(texel))) * print.radius / field.texel));
}

// An image is usually much finer than the field, so a texel averages 16 samples.
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn print_image(@builtin(global_invocation_id) id: vec3u) {
  let texel = print.first + vec2i(id.xy);
  var sum = 0.0;
  for (var i = 0; i < 16; i++) {
    sum += ink(in_print((vec2f(texel) + (vec2f(vec2i(i & 3, i >> 2)) + 0.5) / 4) * field.texel));
  }
  press_share(texel, sum / 16);
}
