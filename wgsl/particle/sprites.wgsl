// Draws the sprites that sprite_list.wgsl has listed, as billboards. They are blended, unsorted and with
// premultiplied alpha, over the lit picture.
//
// A grain is one triangle around its ellipse, which takes half the vertices of two. A puff is large, so its
// pixels cost more than its vertices, and it is a hexagon around only the part that can be seen. Flat values
// come from the provoking vertex, which is a triangle's first, so only that one lights the particle.
// Numbers that are not explained are tuned by eye.

#include "lib/gbuffer.wgsl"
#include "ground/detail.wgsl"
#include "particle/drawn.wgsl"

// The clip position of a point that is given in a sprite's own axes, in pixels before its stretch.
fn sprite_vertex(sprite: Sprite, offset: vec2f) -> vec4f {
  let axes = mat2x2f(sprite.along * sprite.stretch, vec2f(-sprite.along.y, sprite.along.x));
  let uv = (sprite.center + axes * offset) / frame.size;
  return vec4f(2 * uv.x - 1, 1 - 2 * uv.y, sprite_depth(sprite), 1);
}

struct Grain {
  @builtin(position) pixel: vec4f,
  @location(0) offset: vec2f, // from the centre, as for sprite_vertex
  @location(1) @interpolate(flat) reach: f32,
  @location(2) @interpolate(flat) color: vec4f, // premultiplied
}

// A corner of the equilateral triangle around the part of a grain that has some coverage, without its colour.
fn grain_corner(sprite: Sprite, corner: u32, least_coverage: f32) -> Grain {
  let base = vec2f(select(1.733, -1.733, corner == 1), -1);
  let reach = sprite_reach(sprite);
  let offset = select(base, vec2f(0, 2), corner == 0) * (reach - least_coverage);
  return Grain(sprite_vertex(sprite, offset), offset, reach, vec4f(0));
}

// For the particles of disintegration.
// Reads: behaviors, particles, pool, shadowMap, slotLists
@vertex
fn sprite_corner(@builtin(vertex_index) index: u32) -> Grain {
  let drawn = listed_particle(index / GRAIN_VERTICES);
  let corner = index % GRAIN_VERTICES;
  let sprite = matter_sprite(drawn);
  var grain = grain_corner(sprite, corner, faintest_coverage(sprite));
  if corner == 0 {
    grain.color = matter_color(drawn) * sprite.opacity;
  }
  return grain;
}

// The same, for the mask view.
// Reads: behaviors, particles, pool, slotLists
@vertex
fn unlit_corner(@builtin(vertex_index) index: u32) -> Grain {
  let sprite = matter_sprite(listed_particle(index / GRAIN_VERTICES));
  return grain_corner(sprite, index % GRAIN_VERTICES, MASK_COVERAGE);
}

// Reads: behaviors, particles, pool, shadowMap, slotLists
@vertex
fn loose_grain_corner(@builtin(vertex_index) index: u32) -> Grain {
  let drawn = listed_particle(index / GRAIN_VERTICES);
  let corner = index % GRAIN_VERTICES;
  let sprite = loose_sprite(drawn);
  var grain = grain_corner(sprite, corner, faintest_coverage(sprite));
  if corner == 0 {
    grain.color = vec4f(loose_color(drawn.particle), 1) * sprite.opacity;
  }
  return grain;
}

// Two fifths of the triangle lie outside the disc. Discarding them saves their blending.
@fragment
fn shade_sprite(in: Grain) -> @location(0) vec4f {
  let coverage = saturate(in.reach - length(in.offset));
  if coverage == 0 {
    discard;
  }
  return in.color * coverage;
}

// For the mask view: solid red.
@fragment
fn mask_sprite(in: Grain) -> @location(0) vec4f {
  return vec4f(1, 0, 0, 1) * step(MASK_COVERAGE, in.reach - length(in.offset));
}

struct Puff {
  @builtin(position) pixel: vec4f,
  @location(0) offset: vec2f, // from the centre, in radii
  @location(1) uv: vec2f, // of its noise
  @location(2) @interpolate(flat) color: vec4f, // premultiplied
  @location(3) @interpolate(flat) shape: vec3f, // its radius in pixels, its softness, and the noise's mip level
  @location(4) @interpolate(flat) depth: vec2f, // its view depth, and 1 over its radius, in metres
}

// How far out a puff can be seen, in radii. One that is wholly soft is at most its opacity times (1 - r²)².
fn puff_extent(sprite: Sprite) -> f32 {
  let faded = sqrt(saturate(1 - sqrt(faintest_coverage(sprite))));
  return select(sprite_reach(sprite) / sprite.radius, faded, sprite.softness == 1);
}

// Reads: behaviors, particles, pool, shadowMap, slotLists
@vertex
fn puff_corner(@builtin(vertex_index) index: u32) -> Puff {
  const FAN = vec2u(0x320210, 0x540430); // a digit for each vertex, from the right: its corner of the hexagon
  const CIRCUMRADIUS = 1.155; // of the hexagon around the unit circle

  let drawn = listed_particle(index / PUFF_VERTICES);
  let vertex = index % PUFF_VERTICES;
  let corner = (select(FAN.x, FAN.y, vertex >= 6) >> (4 * (vertex % 6))) & 15;
  let sprite = loose_sprite(drawn);
  let angle = f32(corner) * (PI / 3);
  let offset = vec2f(sin(angle), cos(angle)) * (CIRCUMRADIUS * puff_extent(sprite));
  let mip = max(7 - log2(sprite.radius), 0); // a radius spans about 2⁷ texels

  var puff: Puff;
  puff.pixel = sprite_vertex(sprite, offset * sprite.radius);
  puff.offset = offset;
  puff.uv = offset * 0.3 + variation_of(drawn).size * vec2f(17, 31);
  puff.shape = vec3f(sprite.radius, sprite.softness, mip);
  puff.depth = vec2f(sprite.viewDepth / SPRITE_DEPTH_BIAS, 1 / drawn.particle.radius);
  if corner == 0 {
    puff.color = vec4f(loose_color(drawn.particle), 1) * sprite.opacity;
  }
  return puff;
}

// A soft particle (Lorach, "Soft Particles", 2007): it fades where it nears a surface, instead of
// cutting into it. A random patch of noise makes it ragged.
// Reads: crumbMap, gDepth
@fragment
fn shade_puff(in: Puff) -> @location(0) vec4f {
  let clearance = distance_at(textureLoad(gDepth, vec2i(in.pixel.xy), 0)) - in.depth.x;
  let squared = dot(in.offset, in.offset);
  let falloff = saturate(1 - squared);
  var soft = falloff * falloff * saturate(clearance * in.depth.y);
  if soft * in.color.a > MIN_SPRITE_OPACITY {
    let noise = textureSampleLevel(crumbMap, trilinearRepeat, in.uv, in.shape.z).w;
    soft *= smoothstep(0.42, 0.85, noise + 0.12 * falloff);
  } else {
    soft = 0;
  }
  let disc = saturate((1 - sqrt(squared)) * in.shape.x + 0.5);
  let coverage = mix(disc, soft, in.shape.y);
  // Many puffs overlap, so each is cut off well under what could be seen of it alone.
  if coverage * in.color.a < MIN_SPRITE_OPACITY / 4 {
    discard;
  }
  return in.color * coverage;
}
