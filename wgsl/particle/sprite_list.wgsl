// Culls the sprites of loose snow, of which the camera sees about one in eight, and lists the rest to be drawn as
// triangles. One thread is one living particle. grain_list.wgsl lists the particles of disintegration.
//
// The list takes no memory of its own: it is the pool's spare alive list. Grains fill it from the front, and
// puffs from the back.

#include "lib/gbuffer.wgsl"
#include "particle/alive_list.wgsl"
#include "particle/sprite.wgsl"

// The arguments of an indirect draw, which grows as a pass appends to its list.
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

fn list_grain(slot: u32) {
  let index = atomicAdd(&spriteDraws.grains.vertices, GRAIN_VERTICES) / GRAIN_VERTICES;
  slotLists[pool.spareList + index] = slot;
}

fn list_puff(slot: u32) {
  let index = atomicAdd(&spriteDraws.puffs.vertices, PUFF_VERTICES) / PUFF_VERTICES;
  slotLists[pool.spareList + pool_size() - 1 - index] = slot;
}

// Occlusion culling, since half of the snowfall in view is under the ground. A thin sprite is hidden if its
// middle and both of its ends are.
fn is_occluded(sprite: Sprite) -> bool {
  const THIN = 1.5; // pixels of radius

  let depth = sprite_depth(sprite);
  let end = sprite.along * (sprite.stretch * sprite_reach(sprite));
  return sprite.radius < THIN && depth < depth_at(vec2i(sprite.center)) &&
    depth < depth_at(vec2i(sprite.center + end)) && depth < depth_at(vec2i(sprite.center - end));
}

// Reads: behaviors, gDepth, particles, pool
// Writes: slotLists, spriteDraws
@compute @workgroup_size(PARTICLE_GROUP)
fn cull_loose(@builtin(global_invocation_id) id: vec3u) {
  let slot = alive_slot(id.x);
  let drawn = drawn_particle(particles[slot], slot);
  let sprite = loose_sprite(drawn);
  if id.x >= pool.count || !is_visible(sprite) || is_occluded(sprite) {
    return;
  }
  if sprite.softness > 0 {
    list_puff(slot);
  } else {
    list_grain(slot);
  }
}
