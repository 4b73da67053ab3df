// Writes to the carve map and the heap map, and lists the dirty tiles for the composite. Every pass
// that deforms the snow goes through here. This file has no entry point.
//
// Carving only deepens, by atomicMax. So the order of carvers does not matter, and a foot that
// stands still changes no texel and costs no composite.

#include "field/heap.wgsl"
#include "field/pages.wgsl"

// The texels around a tile that its composite reads: the blur's radius, and one for derivatives.
const APRON = BLUR_WEIGHTS;
// Rise over run of a track's wall, about 69°. Tuned by eye: snow breaks away from what presses it.
#shared const WALL_SLOPE = 2.6;
const CUT_STAIN = 0.25; // the share of a stain that is left where a heap is cut to the bottom; tuned by eye
const MAX_HEAP_RETRIES = 32; // bounds the compare-and-swap loop

// An append buffer. The composite reads it, and the host then zeroes its count.
struct DirtyTiles {
  count: atomic<u32>,
  list: array<u32>,
}

var<storage, read_write> carveMap: array<atomic<u32>>;
var<storage, read_write> heapMap: array<atomic<u32>>;
var<storage, read_write> dirtyTiles: DirtyTiles;
var<storage, read_write> dirtyFlags: array<atomic<u32>>; // by tile: 1 if it is in the list

// Appends a tile to the list, once. The load spares most threads the contended exchange.
fn mark_tile_dirty(index: i32) {
  if atomicLoad(&dirtyFlags[index]) != 0 {
    return;
  }
  let was_dirty = atomicExchange(&dirtyFlags[index], 1);
  if was_dirty == 0 {
    let slot = atomicAdd(&dirtyTiles.count, 1);
    dirtyTiles.list[slot] = u32(index);
  }
}

// Marks every tile whose composite reads a texel from `low` to `high`. It visits each tile once.
fn mark_dirty_between(low: vec2i, high: vec2i) {
  let first = (low - APRON) & vec2i(-FIELD_TILE);
  let last = high + APRON;
  for (var y = first.y; y <= last.y; y += FIELD_TILE) {
    for (var x = first.x; x <= last.x; x += FIELD_TILE) {
      mark_tile_dirty(tile_index(vec2i(x, y)));
    }
  }
}

// Marks every tile whose composite reads this texel.
fn mark_dirty_around(texel: vec2i) {
  mark_dirty_between(texel, texel);
}

// Lowers the snow at a texel to `depth` metres under its undisplaced top, or as far as there is
// snow. A negative depth is above the snow, where it can still cut a heap.
fn press(texel: vec2i, ground: Ground, depth: f32) {
  let units = field.fallen + u32(clamp(depth, 0, ground.depth) / CARVE_UNIT);
  let index = carve_index(texel);
  if units > field.fallen && is_resident(index) {
    let before = atomicMax(&carveMap[index], units);
    // What rests in falling snow only takes back the last tick's fall, and leaves the surface as it was.
    if before + field.lastFall < units {
      mark_dirty_around(texel);
    }
  }
  if field.hasHeap != 0 {
    cut_heap(texel, depth);
  }
}

// Trims a heap to the clearance between the carved snow and a carver at `depth`.
fn cut_heap(texel: vec2i, depth: f32) {
  let index = heap_index(texel);
  let heap = unpack_heap(atomicLoad(&heapMap[index]));
  let clearance = max(unpack_carve(atomicLoad(&carveMap[carve_index(texel)])) - depth, 0);
  if heap.height > clearance + HEAP_UNIT {
    let stain = heap.stain * mix(CUT_STAIN, 1, saturate(clearance / STAIN_DEPTH));
    // The height is in the high bits, so the lowest cut wins.
    atomicMin(&heapMap[index], pack_heap(Heap(clearance, stain), 0));
    mark_dirty_around(texel);
  }
}

// Adds a layer of matter to a heap. The caller marks the tiles dirty.
fn add_to_heap(texel: vec2i, thickness: f32, stain: vec2f, dither: f32) {
  let index = heap_index(texel);
  if !is_resident(index) {
    return;
  }
  raise_heap(index, min(u32(thickness / HEAP_UNIT + dither), MAX_HEAP_UNITS));
  stain_heap(index, thickness, stain, dither);
}

// Whole units add up to the same height in any order. The thread whose sum overflows sets the greatest height.
fn raise_heap(index: i32, units: u32) {
  const HEIGHT_SHIFT = 2 * STAIN_BITS;

  let before = atomicAdd(&heapMap[index], units << HEIGHT_SHIFT) >> HEIGHT_SHIFT;
  if before + units > MAX_HEAP_UNITS {
    atomicOr(&heapMap[index], MAX_HEAP_UNITS << HEIGHT_SHIFT);
  }
}

// Blends a layer's stain over a heap's. A thread gives up only after many other layers have reached the texel.
fn stain_heap(index: i32, thickness: f32, stain: vec2f, dither: f32) {
  const STAIN_MASK = (1u << (2 * STAIN_BITS)) - 1;

  let transmittance = exp(-thickness / STAIN_DEPTH); // of the new layer, by the Beer-Lambert law
  var bits = atomicLoad(&heapMap[index]);
  for (var attempt = 0; attempt < MAX_HEAP_RETRIES; attempt++) {
    let blended = mix(stain, unpack_heap(bits).stain, transmittance);
    let stained = (bits & ~STAIN_MASK) | (pack_heap(Heap(0, blended), dither) & STAIN_MASK);
    let result = atomicCompareExchangeWeak(&heapMap[index], bits, stained);
    if result.exchanged {
      return;
    }
    bits = result.old_value;
  }
}
