// Resolves the splat buffer: blends it over the lit picture with premultiplied alpha, and clears it for the
// next frame. Only the tiles that splat.wgsl has listed are drawn. One fragment does one pixel.

#include "particle/splat_buffer.wgsl"

var<storage> splatTileList: array<u32>;
var<storage, read_write> splatSums: array<vec4u>;

// Reads: splatTileList
@vertex
fn cover_splat_tile(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return tile_vertex(splatTileList[index / TILE_VERTICES], index).fragCoord;
}

// Writes: splatSums
@fragment
fn resolve_splats(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let index = splat_index(vec2u(pixel.xy), splatLayout.size);
  let steps = splatSums[index];
  if all(steps == vec4u(0)) {
    discard;
  }
  splatSums[index] = vec4u(0);

  // Alpha follows from the optical depth by the Beer-Lambert law. Their ratio tends to 1 as both tend to 0.
  let sums = vec4f(steps) / SPLAT_STEPS;
  let optical_depth = max(sums.a, 1e-3);
  return sums * ((1 - exp(-optical_depth)) / optical_depth);
}

// For the mask view: solid red.
// Writes: splatSums
@fragment
fn resolve_mask(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let index = splat_index(vec2u(pixel.xy), splatLayout.size);
  if splatSums[index].a == 0 {
    discard;
  }
  splatSums[index].a = 0;
  return vec4f(1, 0, 0, 1);
}
