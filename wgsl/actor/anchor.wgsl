// Takes a snapshot of an actor's skinned vertices as it begins to dissolve: the positions at which
// thresholds are evaluated, and the albedos that surface samples give their particles. One dispatch
// is one part of the mesh, and one thread a vertex.

#include "actor/maps.wgsl"
#include "actor/threshold.wgsl"

#shared const ANCHOR_GROUP = 128;
// A vertex stands for the texels around it, so it reads a blurred level. That is never smaller than 2⁷ texels
// across, since a distant actor's texture is blurred already.
const ANCHOR_MIP = 2.0;
const SMALLEST_ANCHOR_LEVEL = 7.0;

#shared struct VertexRange {
  first: u32,
  count: u32,
}

var<uniform> range: VertexRange;
var<storage, read_write> anchorsOut: array<Anchor>;

// Reads: colorMap, maps, restVertices, secondUVs, skinned
// Writes: anchorsOut
@compute @workgroup_size(ANCHOR_GROUP)
fn anchor_vertices(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= range.count {
    return;
  }
  let index = range.first + id.x;
  let rest = restVertices[index];
  let mip = clamp(log2(f32(textureDimensions(colorMap).x)) - SMALLEST_ANCHOR_LEVEL, 0, ANCHOR_MIP);
  let texel = textureSampleLevel(colorMap, colorSampler, map_uv(MAP_COLOR, uvs_of(index)), mip);
  let albedo = unpack_color(rest.color) * materialParams.color * texel;
  anchorsOut[index] = Anchor(skinned[index].position, pack_color(albedo), rest.uv);
}
