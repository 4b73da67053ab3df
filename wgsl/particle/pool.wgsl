// Adds particles to a pool, and writes the indirect arguments that size all work on it, so the host never
// learns how many live. Each entry point is a single thread.
//
// A pool is a ring buffer. Particles take its slots in the order of their birth, so a full pool overwrites its
// oldest and needs no free list. Particles of one effect also die in roughly that order. So a pass visits the
// live range, from the oldest that is alive to the newest, and skips the dead within it. Memory is then read in
// order, the order is the same in each frame, and a particle that merely lives on touches no counter.
//
// A spawn has four stages. A pass flags the candidates that are born, compaction.wgsl lists them, reserve_births
// takes their slots, and a thread for each makes its particle. So no slot depends on the order of threads.

#include "lib/debris_mesh.wgsl"
#include "particle/compaction.wgsl"
#include "particle/particle.wgsl"

#shared const PARTICLE_GROUP = 64u; // the workgroup size of every pass over particles
const SURVEY_STRIDE = 8u; // splat.wgsl estimates where particles are dense from one slot in this many
// The most that a step takes off the start of the live range. Only that many threads touch its counter,
// and a million dead are still gone in about four seconds.
const MAX_EXPIRED = 4096u;

// The first five are for dispatchWorkgroupsIndirect.
#shared struct PoolArguments {
  step: array<u32, 3>,
  contacts: array<u32, 3>,
  births: array<u32, 3>,
  drawn: array<u32, 3>, // a thread for each particle that this frame draws
  survey: array<u32, 3>, // and for one in SURVEY_STRIDE of them
  meshes: array<u32, 5>, // for drawIndexedIndirect
}

var<storage, read_write> particles: array<PackedParticle>; // a power of two of them
var<storage, read_write> slotLists: array<u32>; // the latest compaction's list
var<storage, read_write> pool: PoolState;
var<storage, read_write> poolArguments: PoolArguments;

fn pool_size() -> u32 {
  return arrayLength(&particles);
}

// The slot at an index of the live range.
fn range_slot(index: u32) -> u32 {
  return (pool.oldest + index) & pool.slotMask;
}

// Whether a thread's index is in the live range, and the particle that it found there is alive.
fn lives_in_range(index: u32, state: u32) -> bool {
  return index < pool.count && is_alive(state);
}

// Takes the next slots for a spawn, and sizes it. They must differ: there must be no more than the pool holds.
fn reserve_births(count: u32) {
  pool.births = count;
  pool.born += count;
  poolArguments.births = particle_dispatch(count);
}

// The slot of a spawn's particle, by its index in the list of those that are born.
fn birth_slot(index: u32) -> u32 {
  return (pool.born - pool.births + index) & (pool_size() - 1);
}

fn shard_of(index: u32) -> u32 {
  return index & (COUNTER_SHARDS - 1);
}

// The index is as for birth_slot.
fn add_particle(index: u32, particle: PackedParticle) {
  let slot = birth_slot(index);
  if !is_alive(particles[slot].state) {
    atomicAdd(&pool.alive[shard_of(slot)], 1);
  }
  var living = particle;
  living.state |= ALIVE;
  particles[slot] = living;
}

// A step of the live range must either keep or drop each living particle.
fn keep_particle(index: u32) {
  if index < MAX_EXPIRED {
    atomicMin(&pool.expired[shard_of(index)], index);
  }
}

fn drop_particle(slot: u32) {
  particles[slot].state = 0;
  atomicSub(&pool.alive[shard_of(slot)], 1);
}

// Flags a particle for the narrow phase of collision: a second dispatch, which spares the step its code.
fn flag_contact(slot: u32) {
  flag_item(slot);
}

// Stores only what has changed since the step read the particle, whose state was then last_state.
fn update_particle(slot: u32, p: Particle, last_state: u32) {
  particles[slot].position = p.position;
  particles[slot].age = p.age;
  particles[slot].motion = pack_motion(p.velocity, p.radius);
  if p.state != last_state {
    particles[slot].state = p.state;
  }
}

fn particle_dispatch(threads: u32) -> array<u32, 3> {
  return array((threads + PARTICLE_GROUP - 1) / PARTICLE_GROUP, 1, 1);
}

// Extends the live range over the newborn, and moves its start past the dead and the overwritten.
fn update_range() {
  var expired = MAX_EXPIRED;
  for (var shard = 0u; shard < COUNTER_SHARDS; shard++) {
    expired = min(expired, atomicExchange(&pool.expired[shard], 0));
  }
  pool.count = min(pool.born - (pool.oldest + expired), pool_size());
  pool.oldest = pool.born - pool.count;
  pool.slotMask = pool_size() - 1;
}

// Sizes the step.
// Reads: particles
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn begin_step() {
  update_range();
  for (var shard = 0u; shard < COUNTER_SHARDS; shard++) {
    atomicStore(&pool.expired[shard], min(pool.count, MAX_EXPIRED));
  }
  poolArguments.step = particle_dispatch(pool.count);
}

// Sizes the narrow phase of collision.
// Reads: flaggedCount
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn size_contacts() {
  pool.contacts = flaggedCount;
  poolArguments.contacts = particle_dispatch(flaggedCount);
}

// Sizes a spawn of every flagged candidate.
// Reads: flaggedCount
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn size_births() {
  reserve_births(flaggedCount);
}

// Sizes the drawing. Particles added after this are first drawn in the next frame.
// Reads: particles
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn begin_draw() {
  update_range();
  poolArguments.drawn = particle_dispatch(pool.count);
  poolArguments.survey = particle_dispatch(pool.count / SURVEY_STRIDE);
}
