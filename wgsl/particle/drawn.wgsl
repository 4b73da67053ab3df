// Vertex pulling for particles: finds the particle that a vertex belongs to, through one of the pool's
// lists. This file has no entry point.

#include "particle/sprite.wgsl"

var<storage> particles: array<PackedParticle>;
var<storage> aliveSlots: array<u32>;
var<storage> slotLists: array<u32>;
var<storage> pool: array<u32, 3>; // the start of PoolState as words, since a vertex shader may not bind atomics

const POOL_WORD_OLDEST = 0;
const POOL_WORD_SLOT_MASK = 2;

// An entry of the alive list of a pool of loose snow.
fn alive_particle(index: u32) -> DrawnParticle {
  let slot = aliveSlots[index];
  return drawn_particle(particles[slot], slot);
}

// An entry of the list of sprites; see sprite_list.wgsl. It counts round the ring from the start of the live range,
// which for loose snow is always slot 0.
fn listed_particle(index: u32) -> DrawnParticle {
  let slot = (pool[POOL_WORD_OLDEST] + slotLists[index]) & pool[POOL_WORD_SLOT_MASK];
  return drawn_particle(particles[slot], slot);
}
