// Keeps a list of the living, for a pool of loose snow. Its lifetimes differ tenfold, so most of its live range
// would be dead. The entry point is a single thread.
//
// In each tick the survivors and the newborn flag their slots, and compaction.wgsl lists them anew. The list is in
// the order of the slots, so two particles are blended in the same order for as long as they live.

#include "particle/pool.wgsl"

var<storage> aliveSlots: array<u32>;

// Sizes the drawing, and the next step.
// Reads: flaggedCount, particles
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn size_alive_list() {
  pool.count = flaggedCount;
  pool.slotMask = pool_size() - 1;
  poolArguments.step = particle_dispatch(pool.count);
  poolArguments.drawn = particle_dispatch(pool.count);
  poolArguments.meshes = array(DEBRIS_INDICES * pool.count, 1, 0, 0, 0);
}
