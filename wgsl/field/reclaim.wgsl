// Shrinks the heaps around an actor that is assembling, as if it took its matter back. One
// workgroup is one tile, and one thread a texel.

#include "field/press.wgsl"

// The steps of the R2 low-discrepancy sequence (Roberts, "The Unreasonable Effectiveness of
// Quasirandom Sequences", 2018).
const RECLAIM_DITHER_STEP = vec2f(0.7549, 0.5698);

#shared struct Reclaim {
  first: vec2i, // texel
  kept: f32, // the share of each heap that stays
}

var<uniform> reclaim: Reclaim;

// Writes: dirtyFlags, dirtyTiles, heapMap
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn reclaim_heap(@builtin(global_invocation_id) id: vec3u) {
  let texel = reclaim.first + vec2i(id.xy);
  let bits = atomicLoad(&heapMap[heap_index(texel)]);
  if bits == 0 || !in_window(texel) {
    return;
  }
  let heap = unpack_heap(bits);
  let shrunk = Heap(heap.height * reclaim.kept, heap.stain * reclaim.kept);
  // `kept` differs in every tick, so any large multiple of it reseeds the dither. The dither stays
  // under 1, so that nothing rounds up from 0.
  let dither = fract(reclaim.kept * 977 + dot(vec2f(id.xy), RECLAIM_DITHER_STEP)) * 0.999;
  atomicStore(&heapMap[heap_index(texel)], pack_heap(shrunk, dither));
  mark_dirty_around(texel);
}
