// What cull.wgsl hands to draw.wgsl: every creature as it is in this frame, and for each level of detail (LOD) a
// list of those that a view shows at it. A list has room for the whole herd, so none can overflow. This file has
// no entry point.

#include "lib/frame.wgsl"
#include "herd/herd.wgsl"

// The LODs. There are two chains of ever coarser meshes, with and without tufts of fur, and then the impostor:
// one quad, textured from the animated impostor atlas.
#shared const HERD_CHAIN_LENGTH = 4u;
#shared const HERD_LOD_FURRED = 0u;
#shared const HERD_LOD_BARE = 4u;
#shared const HERD_LOD_IMPOSTOR = 8u;
#shared const HERD_LOD_COUNT = 9u;

// A mesh's draw has its LOD, shifted by this much, as its base vertex. That tells the vertex shader which list
// to read, which the first instance cannot: an indirect draw must leave it 0.
#shared const HERD_LOD_SHIFT = 16u;

// A bounding sphere of a creature of size 1, in every pose.
const BODY_CENTER = vec3f(0, 0.48, 0);
const BODY_RADIUS = 0.98;

#shared struct HerdInstance {
  position: vec3f,
  size: f32,
  forward: vec3f,
  phase: f32, // of the gait, from 0 to 1
  tint: vec3f, // multiplies the albedo
  travel: f32, // metres since the frame before
  // It covers the pixels whose dither value is less than z: as an impostor up to x, then bare up to y, then furred.
  ditherEnds: vec3f,
  lodDistance: f32, // metres from the camera, scaled so that it follows the size on screen
  cuts: vec2f, // dissolve thresholds up to x are gone, and those up to y go in this frame
}

// The view that was last culled.
#shared struct HerdView {
  furredErrors: vec4f, // of the meshes of each chain, in metres
  bareErrors: vec4f,
  texel: f32, // metres, in a shadow map; 0 for the camera
}

var<storage> herdView: HerdView;
var<storage> herdInstances: array<HerdInstance>;

fn list_entry_of(lod: u32, slot: u32) -> u32 {
  return lod * herd.count + slot;
}

// The direction toward the light, in a shadow map's view.
fn to_light() -> vec3f {
  let rows = transpose(view.clipFromRelative); // the first two are the light's right and up
  return normalize(cross(normalize(rows[0].xyz), normalize(rows[1].xyz)));
}
