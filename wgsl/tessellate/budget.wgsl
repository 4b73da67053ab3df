// Stage 3: the triangle budget. Adds up what the frame would cost with all factors multiplied by
// each candidate scale, so that an overflow is known, and avoided, before anything is written.
// The factors stage has added up the first candidate, which is 1. Most frames fit at that, and end here.
// One workgroup takes one meshlet, and one thread one candidate.

#include "tessellate/common.wgsl"

var<workgroup> fitsUnscaled: bool;

// Reads: patches
// Writes: tessellationCounts
@compute @workgroup_size(CANDIDATE_SCALES)
fn add_up_costs(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) step: u32) {
  // One thread asks for all, since on Direct3D each atomic load of the counts is a read-modify-write.
  if step == 0 {
    fitsUnscaled = fits_budget(0);
  }
  workgroupBarrier();
  if step == 0 || fitsUnscaled {
    return;
  }
  var added = vec2u(0); // vertices and triangles
  for (var i = 0u; i < MESHLET_SIZE; i++) {
    let pattern = pattern_of(group.x * MESHLET_SIZE + i, candidate_scale(step));
    added += pattern_size(pattern) - UNDIVIDED_SIZE;
  }
  add_cost(step, added);
}
