// Writing to the carve map. It only ever deepens, by atomicMax, so the order of carvers is
// irrelevant, and a texel that does not change dirties nothing.

#include "field/window.wgsl"

const APRON = 9; // texels around a tile that its composite reads
const WALL_SLOPE = 2.6; // snow breaks away from what presses it at about 70°

struct DirtyTiles {
  count: atomic<u32>,
  list: array<u32>,
}

var<storage, read_write> carveMap: array<atomic<u32>>;
var<storage, read_write> dirtyTiles: DirtyTiles;
var<storage, read_write> dirtyFlags: array<atomic<u32>>;

fn dirty_tile(index: i32) {
  if atomicLoad(&dirtyFlags[index]) == 0 && atomicExchange(&dirtyFlags[index], 1) == 0 {
    dirtyTiles.list[atomicAdd(&dirtyTiles.count, 1)] = u32(index);
  }
}

// Dirties every tile whose composite reads this texel.
fn dirty_around(texel: vec2i) {
  for (var y = -APRON; y <= APRON; y += APRON) {
    for (var x = -APRON; x <= APRON; x += APRON) {
      dirty_tile(tile_index(texel + vec2i(x, y)));
    }
  }
}

// Lowers the snow at a texel to a depth under its undisplaced top, or as far as there is snow.
fn press(texel: vec2i, ground: Ground, depth: f32) {
  let units = field.fallen + u32(clamp(depth, 0, ground.depth) / CARVE_UNIT);
  if units > field.fallen && atomicMax(&carveMap[texel_index(texel)], units) < units {
    dirty_around(texel);
  }
}
