// Spreads light through a chain of ever smaller images and back. There is no threshold, and the
// weights sum to one, so bloom moves light about and adds none.

#include "lib/frame.wgsl"

var source: texture_2d<f32>;

struct Covering {
  @builtin(position) pixel: vec4f,
  @location(0) uv: vec2f,
}

@vertex
fn cover_with_uv(@builtin(vertex_index) index: u32) -> Covering {
  let uv = vec2f(f32(index & 1) * 2, f32(index & 2));
  return Covering(vec4f(uv * vec2f(2, -2) + vec2f(-1, 1), 0, 1), uv);
}

fn four_taps(uv: vec2f, texels: f32) -> vec3f {
  let step = texels / vec2f(textureDimensions(source));
  var sum = vec3f(0);
  for (var i = 0; i < 4; i++) {
    sum += min(textureSampleLevel(source, linearClamp, uv + step * vec2f(2 * vec2i(i & 1, i >> 1) - 1), 0).rgb, vec3f(60));
  }
  return sum / 4;
}

@fragment
fn shrink(in: Covering) -> @location(0) vec4f {
  return vec4f(four_taps(in.uv, 1), 1);
}

// Blended over the next larger image.
@fragment
fn enlarge(in: Covering) -> @location(0) vec4f {
  return vec4f(four_taps(in.uv, 0.7), 1) * 0.68;
}
