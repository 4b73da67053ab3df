// The arguments of the indirect dispatches and draws that follow the scan.

const EXPAND_GROUP = 128u; // threads in a workgroup of the expand stage
// Each of them writes up to 16 triangles, or about half as many vertices. That is enough to spread the cost
// of finding its patch, and leaves a GPU thousands of threads.
const TRIANGLES_PER_THREAD_LOG2 = 4u;

// What drawIndexedIndirect reads.
#shared struct DrawIndexed {
  indexCount: u32,
  instanceCount: u32,
  firstIndex: u32,
  baseVertex: u32,
  firstInstance: u32,
}

#shared struct TessellationArguments {
  plain: DrawIndexed, // the meshlets and patches in view that are not displaced
  tessellated: DrawIndexed,
  patches: DrawIndexed, // the tessellated patches as the base mesh has them, if they were listed
  plainPatches: DrawIndexed, // the end of `plain`, for a host that draws the plain meshlets itself
  unindexed: array<u32, 4>, // for drawIndirect: the plain and the tessellated triangles as one draw
  expand: array<u32, 3>, // workgroups
  // Copies from TessellationCounts. Every thread of the expand stage reads them, and on Direct3D an atomic
  // load is a read-modify-write.
  meshlets: u32, // tessellated
  scale: f32,
}

// The first thread of the expand stage that works on a patch, given the patch's slot and its first output
// triangle. Adding the slot gives every patch at least one thread, with no second scan.
fn first_thread(slot: u32, first_triangle: u32) -> u32 {
  return slot + (first_triangle >> TRIANGLES_PER_THREAD_LOG2);
}
