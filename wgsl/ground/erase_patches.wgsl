// Makes room for tracks in a copy of a cached shadow map. The map keeps the highest caster, so the undisplaced ground
// in it would shadow the floor of every track. This draws the base triangles of the tessellated patches, and
// wherever one of them is what the cache holds, overwrites it with a height below any track. The tessellated
// triangles are drawn next. One fragment is one texel of a cascade, and only depth is written.

#include "field/window.wgsl"
#include "ground/draw.wgsl"

// Metres under the deepest track, for a ray that runs on downhill within one. The texel is not cleared outright,
// since the cache has forgotten what lies behind it, and light would leak through that.
const ERASE_MARGIN = 0.5;

var cachedShadowMap: texture_depth_2d;

struct PatchPoint {
  @builtin(position) texel: vec4f,
  @location(0) height: f32, // as the map stores it, before it was lowered
}

// Reads: surfaceVertices
@vertex
fn lowered_patch(@builtin(vertex_index) index: u32) -> PatchPoint {
  let clip = to_clip(unpack3(surfaceVertices[index].position));
  let storedPerMetre = view.clipFromRelative[1].z;
  let lowered = clip.z - (field.snowDepth + ERASE_MARGIN) * storedPerMetre;
  return PatchPoint(vec4f(clip.xy, lowered, 1), clip.z);
}

// Reads: cachedShadowMap
@fragment
fn keep_higher_casters(in: PatchPoint) {
  const TOLERANCE = 2.0 / 65535; // two steps of depth16unorm

  if textureLoad(cachedShadowMap, vec2i(in.texel.xy), 0) > in.height + TOLERANCE {
    discard;
  }
}
