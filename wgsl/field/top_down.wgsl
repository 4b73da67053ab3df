// The projection of the draws that rasterize a mesh from above, one fragment a texel. This file has no
// entry point.
//
// Their render target is a dummy that is never written, so it is kept small: a band as long as the window.
// A strip that runs along z is drawn transposed, and a larger area in several bands.

#include "field/window.wgsl"

#shared const TOP_DOWN_BANDS = 8; // that cover the window

#shared struct Band {
  first: vec2i, // the texel of the target's first pixel
  transposed: u32, // 1 if the target's x is the world's z
}

var<uniform> band: Band;

fn clip_from_above(position: vec3f) -> vec4f {
  let offset = position.xz / field.texel - vec2f(band.first);
  let pixel = select(offset, offset.yx, band.transposed != 0);
  let uv = pixel * vec2f(1, TOP_DOWN_BANDS) / f32(field.size);
  return vec4f(2 * uv.x - 1, 1 - 2 * uv.y, 0.5, 1);
}

fn texel_from_pixel(pixel: vec2f) -> vec2i {
  return band.first + vec2i(select(pixel, pixel.yx, band.transposed != 0));
}
