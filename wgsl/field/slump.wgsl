// Lets sand run downhill until no wall is steeper than its angle of repose. This is thermal erosion
// of a height field, as in the erosion step of Sumner, O'Brien and Hodgins, "Animating Sand, Mud,
// and Snow", 1999. One workgroup is one recently carved tile, and one thread a texel.
//
// Each transfer adds to one texel the integer that it takes from another, so sand is conserved. Threads read
// neighbours that others are changing, so their order has a small effect on where it comes to rest.

#include "field/press.wgsl"

const REPOSE_SLOPE = 0.6; // tan 31°, near dry sand's; the rim steepens it a little
const SLUMP_RATE = 0.16; // the share of the excess that moves in one step; tuned by eye
const MIN_SLUMP_EXCESS = 0.001; // metres; under this the sand rests, and its tile stays clean

// Half of the eight neighbours, so that each pair is visited once. The last two are diagonal.
const FORWARD_NEIGHBOURS = array(vec2i(1, 0), vec2i(0, 1), vec2i(1, 1), vec2i(-1, 1));

var<storage> looseTiles: array<u32>;
var<storage> groundMap: array<u32>;

fn depth_of(texel: vec2i) -> f32 {
  return unpack_carve(atomicLoad(&carveMap[carve_index(texel)]));
}

// Moves up to `amount` metres of sand from the higher texel to the lower. Returns whether any moved.
fn move_sand(high: vec2i, low: vec2i, amount: f32) -> bool {
  let available = unpack_ground(groundMap[texel_index(high)]).depth - depth_of(high);
  // Eight neighbours may take or give at once, so each is allowed an eighth.
  let limit = min(available, depth_of(low)) / 8;
  let units = u32(max(min(amount, limit), 0) / CARVE_UNIT);
  if units > 0 {
    atomicMax(&carveMap[carve_index(high)], field.fallen); // any word under this also means depth 0
    atomicAdd(&carveMap[carve_index(high)], units);
    atomicSub(&carveMap[carve_index(low)], units);
  }
  return units > 0;
}

// Reads: groundMap, looseTiles
// Writes: carveMap, dirtyFlags, dirtyTiles
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn slump(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let here = tile_origin(looseTiles[group.x]) + vec2i(thread.xy);
  var moved = false;
  for (var i = 0; i < 4; i++) {
    let there = here + FORWARD_NEIGHBOURS[i];
    let drop = depth_of(there) - depth_of(here);
    let stable_drop = REPOSE_SLOPE * field.texel * select(1.0, sqrt(2.0), i > 1);
    let excess = abs(drop) - stable_drop;
    if excess < MIN_SLUMP_EXCESS || !in_window(there) {
      continue;
    }
    let high = select(there, here, drop > 0);
    let low = select(here, there, drop > 0);
    moved |= move_sand(high, low, excess * SLUMP_RATE);
  }
  if moved {
    mark_dirty_between(here + vec2i(-1, 0), here + 1); // all of its forward neighbours
  }
}
