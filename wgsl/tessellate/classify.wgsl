// Stage 1: meshlet culling. Sorts the meshlets into culled, plain and tessellated, and appends each
// to its list. One thread classifies one meshlet.

#include "tessellate/common.wgsl"
#include "tessellate/inputs.wgsl"

#shared const CLASSIFY_GROUP = 64u;
// Displacement just off screen throws shadows onto it, so this many metres more are kept. Tuned by eye.
const SHADOW_MARGIN = 1.0;

// One workgroup for each tessellated meshlet. The host sets it to (0, 1, 1) before each frame.
var<storage, read_write> meshletDispatch: array<atomic<u32>, 3>;

fn sphere_in_frustum(center: vec3f, radius: f32) -> bool {
  var inside = true;
  for (var i = 0; i < 5; i++) {
    inside &= dot(tessellation.frustum[i], vec4f(center, 1)) > -radius;
  }
  return inside;
}

// Lists a meshlet's undivided triangles, starting at a triangle of the output.
fn copy_indices(meshlet: Meshlet, to: u32) {
  for (var i = 0u; i < min(meshlet.count, MESHLET_SIZE); i++) {
    write_indices(to + i, base_corners(meshlet.first + i));
  }
}

// Even undivided, a patch takes three vertices. They run out only on a mesh of millions of
// triangles, and the meshlets that find no room are then drawn plain.
fn claim_room(meshlet: Meshlet) -> bool {
  let claimed = atomicAdd(&tessellationCounts.claimed, meshlet.count) + meshlet.count;
  return 3 * claimed <= tessellation.maxVertices && claimed <= MESHLET_SIZE * arrayLength(&tessellatedMeshlets);
}

// Reads: baseIndices, mapPyramid, meshlets
// Writes: meshletDispatch, surfaceIndices, tessellatedMeshlets, tessellationCounts
@compute @workgroup_size(CLASSIFY_GROUP)
fn classify(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= arrayLength(&meshlets) || meshlets[id.x].count == 0 {
    return;
  }
  let meshlet = meshlets[id.x];
  // The test is conservative: nothing within a plain meshlet's sphere is displaced. So the meshlet
  // next to it neither moves nor divides the border that they share.
  let low = meshlet.center.xz - meshlet.radius;
  let high = meshlet.center.xz + meshlet.radius;
  let displaced = tessellation.rigid == 0 && density_within(low, high) > 0;

  let shadow_margin = select(SHADOW_MARGIN, 0.0, tessellation.cullPatches != 0);
  let margin = select(0.0, max_displacement() + shadow_margin, displaced);
  if !sphere_in_frustum(meshlet.center, meshlet.radius + margin) {
    return;
  }

  let wanted = displaced || tessellation.fixedFactors.w > 0;
  if wanted && claim_room(meshlet) {
    let index = atomicAdd(&tessellationCounts.tessellatedMeshlets, 1);
    tessellatedMeshlets[index] = TessellatedMeshlet(id.x, meshlet.first, meshlet.count, vec2u(0));
    atomicAdd(&tessellationCounts.patches, meshlet.count);
    atomicAdd(&meshletDispatch[0], 1);
  } else {
    atomicAdd(&tessellationCounts.plainMeshlets, 1);
    let listed = atomicAdd(&tessellationCounts.plainTriangles, meshlet.count);
    copy_indices(meshlet, listed);
  }
}
