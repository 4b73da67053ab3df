// Takes a share of what has settled back into an actor that is assembling. One workgroup a tile.

#include "field/press.wgsl"

#shared struct Reclaim {
  first: vec2i, // texel
  kept: f32,
}

var<uniform> reclaim: Reclaim;

@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn reclaim_heap(@builtin(global_invocation_id) id: vec3u) {
  let texel = reclaim.first + vec2i(id.xy);
  let bits = atomicLoad(&heapMap[texel_index(texel)]);
  if bits != 0 && in_window(texel) {
    let heap = unpack_heap(bits);
    let dither = fract(reclaim.kept * 977 + dot(vec2f(id.xy), vec2f(0.7549, 0.5698))) * 0.999;
    atomicStore(&heapMap[texel_index(texel)], pack_heap(Heap(heap.height * reclaim.kept, heap.stain * reclaim.kept), dither));
    dirty_around(texel);
  }
}
