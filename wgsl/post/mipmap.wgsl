// Fills a level of a texture from the one above it.

#include "lib/frame.wgsl"

var finer: texture_2d<f32>;

@fragment
fn halve(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return textureSampleLevel(finer, linearClamp, pixel.xy / vec2f(max(textureDimensions(finer) / 2, vec2u(1))), 0);
}

// Fills a level of any size. Its size, in texels, is in `stretched`.
var<uniform> stretched: vec4f;

@fragment
fn stretch(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return textureSampleLevel(finer, linearClamp, pixel.xy / stretched.xy, 0);
}
