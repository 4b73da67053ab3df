// Keeps a list of the living, for a pool of loose snow. Its lifetimes differ tenfold, so most of its live range
// would be dead. Each entry point is a single thread.
//
// The two halves of slotLists are a ping-pong pair. Each step reads one and appends the survivors to the other,
// which is stream compaction by an atomic counter.

#include "particle/pool.wgsl"

// An entry of the current list.
fn alive_slot(index: u32) -> u32 {
  return slotLists[pool.list + index];
}

// An entry of the list that the step reads.
fn stepped_slot(index: u32) -> u32 {
  return slotLists[pool.spareList + index];
}

fn list_alive(slot: u32) {
  slotLists[pool.list + atomicAdd(&pool.alive, 1)] = slot;
}

// A particle that overwrites a living one takes over its entry, so a list is never longer than the pool.
fn add_listed_particle(particle: PackedParticle) {
  let slot = next_slot();
  if fill_slot(slot, particle) {
    list_alive(slot);
  }
}

// A step must call this for each particle that it does not list again.
fn free_slot(slot: u32) {
  particles[slot].state = 0;
}

// Swaps the lists, and sizes the step.
// Reads: particles
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn begin_listed_step() {
  pool.count = atomicExchange(&pool.alive, 0);
  pool.spareList = pool.list;
  pool.list = pool_size() - pool.list;
  poolArguments.step = particle_dispatch(pool.count);
}

// Sizes the drawing.
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn begin_listed_draw() {
  pool.count = atomicLoad(&pool.alive);
  poolArguments.drawn = particle_dispatch(pool.count);
  poolArguments.meshes = array(DEBRIS_INDICES * pool.count, 1, 0, 0, 0);
}
