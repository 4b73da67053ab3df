// Two-pass occlusion culling of the ground's plain meshlets, for the camera (Haar and Aaltonen, "GPU-Driven Rendering
// Pipelines", 2015). One thread is one meshlet.
//
//   1. list_early lists the meshlets that were visible in the last frame. They are drawn, and make the Hi-Z buffer.
//   2. list_late tests every meshlet against that, and lists those that are visible and were not drawn.
//
// The last frame only decides which list a meshlet is in, so nothing is ever missing. The tessellator's own lists
// are left as they are, for the other views and for its counts.

#include "lib/hiz.wgsl"
#include "tessellate/common.wgsl"

#shared const MESHLET_CULL_GROUP = 64;

// What is kept of a meshlet from frame to frame.
#shared struct MeshletState {
  sphere: vec4f, // the meshlet's when its box was found: if they differ, another has been streamed into its slot
  center: vec3f, // of its bounding box, which is far tighter than a sphere around flat ground
  hidden: u32, // 1 if it was occluded when it was last in the frustum
  halfSize: vec3f,
  tessellated: u32, // 1 from mark_tessellated until list_late: the tessellator's draws have it
}

var<storage, read_write> meshletStates: array<MeshletState>;
var<storage, read_write> unoccludedIndices: array<u32>; // the early list, and then the late one
var<storage, read_write> unoccludedDraws: array<atomic<u32>, 10>; // a DrawIndexed for each

const EARLY_INDEX_COUNT = 0;
const LATE_INDEX_COUNT = 5;
const LATE_FIRST_INDEX = 7;

// Whether the tessellator listed a meshlet as plain.
fn is_plain(index: u32) -> bool {
  let meshlet = meshlets[index];
  var inside = meshlet.count > 0 && meshletStates[index].tessellated == 0;
  for (var i = 0; i < 5; i++) {
    inside &= dot(tessellation.frustum[i], vec4f(meshlet.center, 1)) > -meshlet.radius;
  }
  return inside;
}

fn list_triangles(meshlet: Meshlet, first_index: u32) {
  for (var i = 0u; i < 3 * meshlet.count; i += 3) {
    let source = 3 * meshlet.first + i;
    unoccludedIndices[first_index + i] = baseIndices[source];
    unoccludedIndices[first_index + i + 1] = baseIndices[source + 1];
    unoccludedIndices[first_index + i + 2] = baseIndices[source + 2];
  }
}

fn update_box(index: u32) {
  let meshlet = meshlets[index];
  let sphere = vec4f(meshlet.center, meshlet.radius);
  if all(meshletStates[index].sphere == sphere) {
    return;
  }
  var low = meshlet.center + meshlet.radius;
  var high = meshlet.center - meshlet.radius;
  for (var i = 0u; i < 3 * meshlet.count; i++) {
    let position = unpack3(surfaceVertices[baseIndices[3 * meshlet.first + i]].position);
    low = min(low, position);
    high = max(high, position);
  }
  meshletStates[index].sphere = sphere;
  meshletStates[index].center = (low + high) / 2;
  meshletStates[index].halfSize = (high - low) / 2;
}

// Here a thread is an entry in the tessellator's list.
// Reads: tessellatedMeshlets, tessellationCounts
// Writes: meshletStates
@compute @workgroup_size(MESHLET_CULL_GROUP)
fn mark_tessellated(@builtin(global_invocation_id) id: vec3u) {
  if id.x < atomicLoad(&tessellationCounts.tessellatedMeshlets) {
    meshletStates[tessellatedMeshlets[id.x].meshlet].tessellated = 1;
  }
}

// Reads: baseIndices, meshletStates, meshlets
// Writes: unoccludedDraws, unoccludedIndices
@compute @workgroup_size(MESHLET_CULL_GROUP)
fn list_early(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&meshlets) && is_plain(id.x) && meshletStates[id.x].hidden == 0 {
    let meshlet = meshlets[id.x];
    list_triangles(meshlet, atomicAdd(&unoccludedDraws[EARLY_INDEX_COUNT], 3 * meshlet.count));
  }
}

// Reads: baseIndices, hiZ, meshlets, surfaceVertices
// Writes: meshletStates, unoccludedDraws, unoccludedIndices
@compute @workgroup_size(MESHLET_CULL_GROUP)
fn list_late(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= arrayLength(&meshlets) {
    return;
  }
  if id.x == 0 {
    atomicStore(&unoccludedDraws[LATE_FIRST_INDEX], atomicLoad(&unoccludedDraws[EARLY_INDEX_COUNT]));
  }
  if is_plain(id.x) {
    update_box(id.x);
    let state = meshletStates[id.x];
    let hidden = is_occluded(state.center, state.halfSize);
    meshletStates[id.x].hidden = u32(hidden);
    if state.hidden != 0 && !hidden {
      let meshlet = meshlets[id.x];
      let early_count = atomicLoad(&unoccludedDraws[EARLY_INDEX_COUNT]);
      list_triangles(meshlet, early_count + atomicAdd(&unoccludedDraws[LATE_INDEX_COUNT], 3 * meshlet.count));
    }
  }
  meshletStates[id.x].tessellated = 0;
}
