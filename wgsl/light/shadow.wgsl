// The sun's shadows.
//
// A cascade stores the height of the first thing that each ray of sunlight meets, not its distance
// along the ray. The order is the same, but level snow under a low sun then has one value instead of
// a steep ramp, so it needs almost no bias.

#include "light/environment.wgsl"

#shared const MAX_CASCADES = 4;

#shared struct Cascade {
  mapFromWorld: mat4x4f, // to texture coordinates and stored height
  texel: vec2f, // metres
  heights: f32, // the metres that the stored range spans
}

#shared struct Shadows {
  cascades: array<Cascade, MAX_CASCADES>,
  count: i32, // the last one covers the whole ground
}

var<uniform> shadows: Shadows;
var shadowMap: texture_depth_2d_array;
var shadowTest: sampler_comparison;

fn map_point(cascade: i32, position: vec3f) -> vec3f {
  return (shadows.cascades[cascade].mapFromWorld * vec4f(position, 1)).xyz;
}

// The finest cascade that holds a point, with a margin in texture coordinates.
fn cascade_for(position: vec3f, margin: f32) -> i32 {
  var cascade = 0;
  while cascade < shadows.count - 1 && any(abs(map_point(cascade, position) - 0.5) > vec3f(0.5 - margin)) {
    cascade++;
  }
  return cascade;
}

fn sunlight_at(position: vec3f, normal: vec3f) -> f32 {
  let cascade = cascade_for(position, 0.01);
  let p = map_point(cascade, position + normal * 1.5 * shadows.cascades[cascade].texel.x);
  return textureSampleCompareLevel(shadowMap, shadowTest, p.xy, cascade, p.z);
}
