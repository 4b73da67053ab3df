// The drawing half of the self-test: draws the test's patch from above, in a depth pre-pass and then in white.
// The patch fills the top left half of the target. One thread is one vertex, or one pixel.

#include "tessellate/draw.wgsl"

// Reads: surfaceVertices
@vertex
fn test_patch_vertex(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let place = unpack3(surfaceVertices[index].position).xz;
  let w = 1 + place.x + 2 * place.y; // any that varies, so that depth has a slope and is rounded
  return vec4f((2 * place.x - 1) * w, (1 - 2 * place.y) * w, 0.3, w);
}

@fragment
fn test_patch_white() -> @location(0) vec4f {
  return vec4f(1);
}
