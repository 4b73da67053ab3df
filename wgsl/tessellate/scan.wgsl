// Stage 4: output allocation. Finds where each patch's vertices and triangles go, by an exclusive
// scan (prefix sum) of their counts in two levels: within each meshlet, then across the meshlets.

#include "tessellate/arguments.wgsl"
#include "tessellate/common.wgsl"

var<storage, read_write> tessellationArguments: TessellationArguments;

// A workgroup's threads are taken as a square, with this many on a side.
const SCAN_ROW = 8u;

var<workgroup> values: array<vec2u, MESHLET_SIZE>;
var<workgroup> rowSums: array<vec2u, SCAN_ROW>;
var<workgroup> groupScale: f32;

// Returns the sum of the values of the threads before this one: those in its row, and then the rows
// before. For 64 values, a few more additions cost less than the barriers of a scan in log n rounds.
fn exclusive_scan(thread: u32, value: vec2u) -> vec2u {
  let row = thread / SCAN_ROW;
  values[thread] = value;
  workgroupBarrier();

  var sum = vec2u(0);
  for (var i = row * SCAN_ROW; i < thread; i++) {
    sum += values[i];
  }
  if thread == (row + 1) * SCAN_ROW - 1 {
    rowSums[row] = sum + value;
  }
  workgroupBarrier();

  for (var i = 0u; i < row; i++) {
    sum += rowSums[i];
  }
  return sum;
}

// The largest candidate that fits the budget. It scales every factor alike, so shared edges still agree.
fn fitting_scale() -> f32 {
  var step = 0u;
  while step < CANDIDATE_SCALES - 1 && !fits_budget(step) {
    step++;
  }
  return candidate_scale(step);
}

// One workgroup takes one meshlet, and one thread one patch.
// Reads: tessellationCounts
// Writes: patches, tessellatedMeshlets
@compute @workgroup_size(MESHLET_SIZE)
fn scan_patches(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let slot = group.x * MESHLET_SIZE + thread;
  // One thread asks for all, since on Direct3D each atomic load of the counts is a read-modify-write.
  if thread == 0 {
    groupScale = fitting_scale();
  }
  workgroupBarrier();
  let size = select(vec2u(0), pattern_size(pattern_of(slot, groupScale)), has_factors(slot));
  let start = exclusive_scan(thread, size);
  patches[slot].start = start;
  if thread == MESHLET_SIZE - 1 {
    tessellatedMeshlets[group.x].start = start + size;
  }
}

// Records the frame's total of vertices and triangles, and the dispatches and draws that they need.
fn write_arguments(meshlet_count: u32, total: vec2u) {
  let scale = fitting_scale();
  tessellationCounts.scale = scale;
  tessellationCounts.vertices = total.x;
  tessellationCounts.triangles = total.y;
  let plain_patches = atomicLoad(&tessellationCounts.plainPatches);
  let plain = atomicLoad(&tessellationCounts.plainTriangles) + plain_patches;
  let listed = atomicLoad(&tessellationCounts.listedPatches);
  let threads = first_thread(meshlet_count * MESHLET_SIZE, total.y);
  tessellationArguments = TessellationArguments(
    DrawIndexed(3 * plain, 1, 0, 0, 0),
    DrawIndexed(3 * total.y, 1, 3 * tessellation.baseTriangles, 0, 0),
    DrawIndexed(3 * listed, 1, 3 * (tessellation.baseTriangles - listed), 0, 0),
    DrawIndexed(3 * plain_patches, 1, 3 * (plain - plain_patches), 0, 0),
    array(3 * (plain + total.y), 1, 0, 0),
    array((threads + EXPAND_GROUP - 1) / EXPAND_GROUP, 1, 1),
    meshlet_count,
    scale,
  );
}

// There is a single workgroup, and one thread takes one run of meshlets.
// Writes: tessellatedMeshlets, tessellationArguments, tessellationCounts
@compute @workgroup_size(MESHLET_SIZE)
fn scan_meshlets(@builtin(local_invocation_index) thread: u32) {
  let count = atomicLoad(&tessellationCounts.tessellatedMeshlets);
  let first = count * thread / MESHLET_SIZE;
  let end = count * (thread + 1) / MESHLET_SIZE;
  var run = vec2u(0);
  for (var i = first; i < end; i++) {
    run += tessellatedMeshlets[i].start;
  }
  var total = exclusive_scan(thread, run);
  for (var i = first; i < end; i++) {
    let size = tessellatedMeshlets[i].start;
    tessellatedMeshlets[i].start = total;
    total += size;
  }
  if thread == MESHLET_SIZE - 1 {
    write_arguments(count, total);
  }
}
