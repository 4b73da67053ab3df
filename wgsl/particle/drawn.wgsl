// Vertex pulling for particles: finds the particle that a vertex belongs to, through one of the pool's
// lists. This file has no entry point.

#include "particle/sprite.wgsl"

var<storage> particles: array<PackedParticle>;
var<storage> slotLists: array<u32>;
var<storage> pool: array<u32, 5>; // PoolState as words, since a vertex shader may not bind atomics

const POOL_WORD_LIST = 3;
const POOL_WORD_SPARE_LIST = 4;

// An entry of the alive list of a pool of loose snow.
fn alive_particle(index: u32) -> DrawnParticle {
  let slot = slotLists[pool[POOL_WORD_LIST] + index];
  return drawn_particle(particles[slot], slot);
}

// An entry of the list of sprites, which sprite_list.wgsl or grain_list.wgsl has made.
fn listed_particle(index: u32) -> DrawnParticle {
  let slot = slotLists[pool[POOL_WORD_SPARE_LIST] + index];
  return drawn_particle(particles[slot], slot);
}
