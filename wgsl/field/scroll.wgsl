// The toroidal update. When the window moves, the strip that enters takes over the storage of the
// strip that left, and only that is cleared. These passes each work on one such rectangle of tiles.

#include "field/press.wgsl"

#shared struct Strip {
  first: vec2i, // texel; the dispatch gives the size
}

var<uniform> strip: Strip;
var<storage, read_write> groundMap: array<u32>;
var<storage> densityPyramid: array<f32>;

fn tile_is_displaced(texel: vec2i) -> bool {
  return densityPyramid[density_index(texel, TILE_LEVEL)] > 0;
}

// Clears the ground, carve and heap maps. One workgroup is one tile, and one thread a texel.
// Reads: densityPyramid
// Writes: carveMap, dirtyFlags, dirtyTiles, groundMap, heapMap
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn clear_strip(@builtin(global_invocation_id) id: vec3u, @builtin(local_invocation_index) thread: u32) {
  let texel = strip.first + vec2i(id.xy);
  groundMap[texel_index(texel)] = 0;
  if is_resident(carve_index(texel)) {
    atomicStore(&carveMap[carve_index(texel)], 0);
  }
  if is_resident(heap_index(texel)) {
    atomicStore(&heapMap[heap_index(texel)], 0);
  }
  // The composite then clears the displacement and density of the tile that left, if it had any.
  if thread == 0 && tile_is_displaced(texel) {
    mark_tile_dirty(tile_index(texel));
  }
}

// Clears the ground map alone, for streamed terrain that has changed under the snow.
// Writes: groundMap
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn clear_ground_map(@builtin(global_invocation_id) id: vec3u) {
  groundMap[texel_index(strip.first + vec2i(id.xy))] = 0;
}

// Marks the displaced tiles dirty, after a refill or a change of settings. One thread is one tile.
// Reads: densityPyramid
// Writes: dirtyFlags, dirtyTiles
@compute @workgroup_size(TILE_GROUP)
fn dirty_displaced(@builtin(global_invocation_id) id: vec3u) {
  let texel = strip.first + vec2i(id.xy) * FIELD_TILE;
  if tile_is_displaced(texel) {
    mark_tile_dirty(tile_index(texel));
  }
}
