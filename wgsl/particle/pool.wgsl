// Adds particles to a pool, and writes the indirect arguments that size all work on it, so the host never
// learns how many live. Each entry point is a single thread.
//
// A pool is a ring buffer. Particles take its slots in the order of their birth, so a full pool overwrites its
// oldest and needs no free list. Particles of one effect also die in roughly that order. So a pass visits the
// live range, from the oldest that is alive to the newest, and skips the dead within it. Memory is then read in
// order, the order is the same in each frame, and a particle that merely lives on touches no counter.

#include "lib/debris_mesh.wgsl"
#include "particle/particle.wgsl"

#shared const PARTICLE_GROUP = 64u; // the workgroup size of every pass over particles
const SURVEY_STRIDE = 8u; // splat.wgsl estimates where particles are dense from one slot in this many
// The most that a step takes off the start of the live range. Only that many threads contend for the counter,
// and a million dead are still gone in about four seconds.
const MAX_EXPIRED = 4096u;

// The first four are for dispatchWorkgroupsIndirect.
#shared struct PoolArguments {
  step: array<u32, 3>,
  contacts: array<u32, 3>,
  drawn: array<u32, 3>, // a thread for each particle that this frame draws
  survey: array<u32, 3>, // and for one in SURVEY_STRIDE of them
  meshes: array<u32, 5>, // for drawIndexedIndirect
}

var<storage, read_write> particles: array<PackedParticle>; // a power of two of them
var<storage, read_write> slotLists: array<u32>; // each list has room for every slot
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

// The births of one dispatch must have different slots: there must be no more than the pool holds.
fn next_slot() -> u32 {
  return atomicAdd(&pool.born, 1) & (pool_size() - 1);
}

// Stores a new particle, and reports whether its slot was free.
fn fill_slot(slot: u32, particle: PackedParticle) -> bool {
  let was_free = !is_alive(particles[slot].state);
  var living = particle;
  living.state |= ALIVE;
  particles[slot] = living;
  return was_free;
}

fn add_particle(particle: PackedParticle) {
  if fill_slot(next_slot(), particle) {
    atomicAdd(&pool.alive, 1);
  }
}

// A step must either keep or drop each living particle.
fn keep_particle(index: u32) {
  if index < MAX_EXPIRED {
    atomicMin(&pool.expired, index);
  }
}

fn drop_particle(slot: u32) {
  particles[slot].state = 0;
  atomicSub(&pool.alive, 1);
}

// Lists a particle for the narrow phase of collision: a second dispatch, which spares the step its code.
fn list_contact(slot: u32) {
  slotLists[atomicAdd(&pool.contacts, 1)] = slot;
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
  let born = atomicLoad(&pool.born);
  let oldest = pool.oldest + atomicExchange(&pool.expired, 0);
  pool.count = min(born - oldest, pool_size());
  pool.oldest = born - pool.count;
  pool.slotMask = pool_size() - 1;
}

// Sizes the step.
// Reads: particles
// Writes: pool, poolArguments
@compute @workgroup_size(1)
fn begin_step() {
  update_range();
  atomicStore(&pool.expired, min(pool.count, MAX_EXPIRED));
  atomicStore(&pool.contacts, 0);
  poolArguments.step = particle_dispatch(pool.count);
}

// Sizes the narrow phase of collision.
// Reads: pool
// Writes: poolArguments
@compute @workgroup_size(1)
fn size_contacts() {
  poolArguments.contacts = particle_dispatch(atomicLoad(&pool.contacts));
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
