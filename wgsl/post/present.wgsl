// Maps the exposed light to the display.

#include "lib/frame.wgsl"
#include "lib/noise.wgsl"
#include "lib/pack.wgsl"

const MID_GREY = 0.18;
const CONTRAST = 1.4;

var lit: texture_2d<f32>;

// An S-curve that passes through mid-grey unchanged and never quite reaches white, so sunlit snow
// keeps its detail.
fn tone_map(color: vec3f) -> vec3f {
  let x = pow(max(color, vec3f(1e-6)) / MID_GREY, vec3f(CONTRAST));
  return x / (x + (1 - MID_GREY) / MID_GREY);
}

@fragment
fn present(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let color = textureLoad(lit, vec2i(pixel.xy), 0).rgb;
  return vec4f(to_srgb(tone_map(color)) + (pixel_noise(pixel.xy, 0) - 0.5) / 255, 1);
}
