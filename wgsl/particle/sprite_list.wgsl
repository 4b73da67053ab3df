// Lists the sprites that are drawn as triangles. They are blended in the order of the list, so overlapping ones
// would flicker if that changed from frame to frame. A pass flags them, compaction.wgsl lists them in slotLists,
// and a single thread sizes the draws.
//
// splat.wgsl flags the particles of disintegration by their index in the live range, so they are drawn in the order
// of their birth. cull_loose flags loose snow, of which the camera sees about one in eight.

#include "lib/gbuffer.wgsl"
#include "particle/alive_list.wgsl"
#include "particle/sprite.wgsl"

// The arguments of an indirect draw.
#shared struct SpriteDraw {
  vertices: atomic<u32>,
  instances: u32,
  firstVertex: u32,
  firstInstance: u32,
}

#shared struct SpriteDraws {
  grains: SpriteDraw,
  puffs: SpriteDraw,
  tiles: SpriteDraw, // of splats
}

var<storage, read_write> spriteDraws: SpriteDraws;

// Occlusion culling, since half of the snowfall in view is under the ground. A thin sprite is hidden if its
// middle and both of its ends are.
fn is_occluded(sprite: Sprite) -> bool {
  const THIN = 1.5; // pixels of radius

  let depth = sprite_depth(sprite);
  let end = sprite.along * (sprite.stretch * sprite_reach(sprite));
  return sprite.radius < THIN && depth < depth_at(vec2i(sprite.center)) &&
    depth < depth_at(vec2i(sprite.center + end)) && depth < depth_at(vec2i(sprite.center - end));
}

// One thread is one living particle. The items of puffs follow those of all grains, so one list holds both.
// Reads: aliveSlots, behaviors, gDepth, particles, pool
// Writes: itemFlags
@compute @workgroup_size(PARTICLE_GROUP)
fn cull_loose(@builtin(global_invocation_id) id: vec3u) {
  let slot = aliveSlots[id.x];
  let drawn = drawn_particle(particles[slot], slot);
  let sprite = loose_sprite(drawn);
  if id.x >= pool.count || !is_visible(sprite) || is_occluded(sprite) {
    return;
  }
  flag_item(slot + select(0, pool_size(), sprite.softness > 0));
}

// Reads: flaggedCount, particles, runCounts
// Writes: spriteDraws
@compute @workgroup_size(1)
fn size_loose_draws() {
  let grains = flagged_before(pool_size() / RUN_ITEMS);
  atomicStore(&spriteDraws.grains.vertices, grains * GRAIN_VERTICES);
  atomicStore(&spriteDraws.puffs.vertices, (flaggedCount - grains) * PUFF_VERTICES);
  spriteDraws.puffs.firstVertex = grains * PUFF_VERTICES;
}

// Reads: flaggedCount
// Writes: spriteDraws
@compute @workgroup_size(1)
fn size_grain_draw() {
  atomicStore(&spriteDraws.grains.vertices, flaggedCount * GRAIN_VERTICES);
}
