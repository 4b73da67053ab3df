// Levels of detail (LODs) change by a dithered crossfade (screen-door transparency): two LODs take complementary
// ranges of a per-pixel dither value, and TAA averages them. This file has no entry point.

#include "lib/frame.wgsl"
#include "lib/noise.wgsl"

// The length of a crossfade, as a share of the distance at which it starts. Tuned by eye.
#shared const LOD_FADE_SHARE = 0.12;

// The focal length in pixels of the finished picture. Detail follows that, so none pops as the render scale steps.
fn output_focal() -> f32 {
  return frame.focal * frame.outputSize.y / frame.size.y;
}

fn outside_range(dither: f32, dither_range: vec2f) -> bool {
  return dither < dither_range.x || dither >= dither_range.y;
}

fn in_other_lod(pixel: vec2f, dither_range: vec2f) -> bool {
  return outside_range(pixel_noise(pixel, frame.shuffle), dither_range);
}
