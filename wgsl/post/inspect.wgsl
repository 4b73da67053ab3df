// The views that show the G-buffer in place of the lighting.

#include "lib/gbuffer.wgsl"

var lit: texture_2d<f32>;

@fragment
fn show_normals(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return vec4f(select(vec3f(0), normal_at(vec2i(pixel.xy)) / 2 + 0.5, depth_at(vec2i(pixel.xy)) > 0), 1);
}

@fragment
fn show_mask(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return vec4f(vec3f(f32(read_material(vec2i(pixel.xy)).actor)), 1);
}

@fragment
fn present_as_is(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return vec4f(textureLoad(lit, vec2i(pixel.xy), 0).rgb, 1);
}
