// Writing to the carve map. It only ever deepens, by atomicMax, so the order of carvers is
// irrelevant, and a texel that does not change dirties nothing.

#include "field/heap.wgsl"
#include "field/window.wgsl"

const APRON = 9; // texels around a tile that its composite reads
const WALL_SLOPE = 2.6; // snow breaks away from what presses it at about 70°

struct DirtyTiles {
  count: atomic<u32>,
  list: array<u32>,
}

var<storage, read_write> carveMap: array<atomic<u32>>;
var<storage, read_write> heapMap: array<atomic<u32>>;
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
// A depth under 0 can only cut a heap.
fn press(texel: vec2i, ground: Ground, depth: f32) {
  let index = texel_index(texel);
  let units = field.fallen + u32(clamp(depth, 0, ground.depth) / CARVE_UNIT);
  if units > field.fallen && atomicMax(&carveMap[index], units) < units {
    dirty_around(texel);
  }
  if field.heaped == 0 {
    return;
  }
  let bits = atomicLoad(&heapMap[index]);
  let heap = unpack_heap(bits);
  let room = max(carved_below(atomicLoad(&carveMap[index])) - depth, 0);
  if heap.height > room + HEAP_UNIT {
    // The height is in the high bits, so the lowest cut wins. Cutting to the bottom bares clean snow.
    atomicMin(&heapMap[index], pack_heap(Heap(room, heap.stain * mix(0.25, 1, saturate(room / STAIN_DEPTH))), 0));
    dirty_around(texel);
  }
}

// Adds a layer, whose stain covers those under it by its thickness. The caller dirties the tiles.
fn heap_up(texel: vec2i, height: f32, stain: vec2f, dither: f32) {
  var bits = atomicLoad(&heapMap[texel_index(texel)]);
  for (var tries = 0; tries < 32; tries++) {
    let heap = unpack_heap(bits);
    let higher = Heap(heap.height + height, mix(stain, heap.stain, exp(-height / STAIN_DEPTH)));
    let result = atomicCompareExchangeWeak(&heapMap[texel_index(texel)], bits, pack_heap(higher, dither));
    if result.exchanged {
      return;
    }
    bits = result.old_value;
  }
}
