// Lets sand run downhill until no wall is steeper than its angle of repose. One workgroup for each
// tile that was carved lately. What one texel loses its neighbour gains, so no sand is made or lost.

#include "field/press.wgsl"

const REPOSE = 0.6; // tan 31°; the rim steepens it a little
const FLOW = 0.16; // the share of the excess that moves in one step

var<storage> looseTiles: array<u32>;
var<storage> groundMap: array<u32>;

fn depth_of(texel: vec2i) -> f32 {
  return carved_below(atomicLoad(&carveMap[texel_index(texel)]));
}

@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn slump(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let here = tile_origin(looseTiles[group.x]) + vec2i(thread.xy);
  // Each pair of neighbours is visited once.
  for (var i = 0; i < 4; i++) {
    let there = here + array(vec2i(1, 0), vec2i(0, 1), vec2i(1, 1), vec2i(-1, 1))[i];
    let step = depth_of(there) - depth_of(here);
    let excess = abs(step) - REPOSE * field.texel * select(1.0, sqrt(2.0), i > 1);
    if excess < 0.001 || !in_window(there) {
      continue;
    }
    let high = select(there, here, step > 0);
    let low = select(here, there, step > 0);
    // Eight neighbours may take or give at once, so each is allowed an eighth.
    let room = min(unpack_ground(groundMap[texel_index(high)]).depth - depth_of(high), depth_of(low)) / 8;
    let units = u32(max(min(excess * FLOW, room), 0) / CARVE_UNIT);
    if units > 0 {
      atomicMax(&carveMap[texel_index(high)], field.fallen);
      atomicAdd(&carveMap[texel_index(high)], units);
      atomicSub(&carveMap[texel_index(low)], units);
      dirty_around(high);
    }
  }
}
