// The lake's surface: where it is open, and which way it faces.

#include "lib/frame.wgsl"
#include "lib/noise.wgsl"

#shared const RIPPLE_SIZE = 256; // texels on a side of the ripple map
#shared const RIPPLE_TEXEL = 0.06; // metres

#shared struct Lake {
  lead: array<vec4f, 6>, // pools joined by channels: x, z and radius
  origin: vec2i, // the ripple map's first texel
  level: f32,
}

var<uniform> lake: Lake;
var ripples: texture_2d<f32>; // height in centimetres, its change in a tick, and its slope along x and z

struct LakePoint {
  normal: vec3f,
  roughness: f32,
  open: f32, // metres inside the open water; negative on the ice
}

// As stage.Lake.Open, less a ragged shelf of ice that overhangs the bed.
fn open_water(xz: vec2f) -> f32 {
  var inside = -1e9;
  for (var i = 0; i < 5; i++) {
    let a = lake.lead[i];
    let b = lake.lead[i + 1];
    let pool = mix(a, b, saturate(dot(xz - a.xy, b.xy - a.xy) / dot(b.xy - a.xy, b.xy - a.xy)));
    inside = max(inside, pool.z - distance(xz, pool.xy));
  }
  if inside < -2 {
    return inside - 0.3;
  }
  return inside - 0.45 * noise2(xz * 0.9).x - 0.14 * noise2(xz * 3.7).y - 0.04 * noise2(xz * 13).z;
}

// The map fades out before it ends.
fn ripple_at(xz: vec2f) -> vec4f {
  let uv = (xz / RIPPLE_TEXEL - vec2f(lake.origin)) / RIPPLE_SIZE;
  return textureSampleLevel(ripples, linearClamp, uv, 0) * (1 - smoothstep(0.4, 0.5, distance(uv, vec2f(0.5))));
}

// Follows the eye's ray from the level to where it meets the ripples, so that crests hide troughs.
fn displaced(position: vec3f) -> vec2f {
  let ray = normalize(position - frame.eye);
  let run = ray.xz / min(ray.y, -0.15);
  var height = 0.0;
  for (var i = 0; i < 4; i++) {
    height = mix(height, 0.01 * ripple_at(position.xz + run * height).x, 0.6);
  }
  return position.xz + run * height;
}

fn lake_surface(position: vec3f) -> LakePoint {
  let open = open_water(position.xz);
  let near = 1 / (1 + distance(position, frame.eye) / 25); // far slopes would only alias
  if open < 0 {
    let slope = (noise2(position.xz * 0.8).xy - 0.5) * 0.022 + (noise2(position.xz * 6).xy - 0.5) * 0.014 * near;
    return LakePoint(normalize(vec3f(slope.x, 1, slope.y)), 0.1, open);
  }
  let xz = displaced(position);
  let breeze = noise2(xz * vec2f(1.7, 4.6) + frame.time * vec2f(0.3, 0.7)).xy + noise2(xz * vec2f(4.3, 10.7) - frame.time * vec2f(0.9, 0.6)).zw - 1;
  let slope = ripple_at(xz).zw + breeze * 0.075 * near * saturate(0.35 + open);
  return LakePoint(normalize(vec3f(-slope.x, 1, -slope.y)), 0.04, open);
}
