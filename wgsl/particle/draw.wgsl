// Draws each particle as one triangle around a disc, found by vertex_index.

#include "lib/frame.wgsl"
#include "particle/particle.wgsl"

var<storage> particles: array<Particle>;
var<storage> living: array<u32>;
var<storage> pool: array<u32, 4>; // PoolState, as words

struct Sprite {
  @builtin(position) pixel: vec4f,
  @location(0) @interpolate(linear) offset: vec2f, // from the centre, in pixels
  @location(1) @interpolate(flat) color: vec4f, // alpha holds the radius in pixels
}

@vertex
fn sprite_corner(@builtin(vertex_index) index: u32) -> Sprite {
  let number = living[pool[3] + index / 3];
  let p = particles[number % arrayLength(&particles)];
  var clip = to_clip(p.position - p.velocity * min((1 - frame.blend) / 60, p.age));
  if pool[0] - number > arrayLength(&particles) || clip.w < frame.near {
    return Sprite(vec4f(0, 0, -1, 1), vec2f(0), vec4f(0));
  }
  let radius = max(p.radius * frame.focal / clip.w, 0.5);
  let offset = array(vec2f(0, 2), vec2f(-1.733, -1), vec2f(1.733, -1))[index % 3] * (radius + 0.5);
  clip = vec4f(clip.xy + 2 * offset / frame.size * clip.w, clip.z * 1.001, clip.w);
  return Sprite(clip, offset, vec4f(unpack2x16float(p.lit.x), unpack2x16float(p.lit.y).x, radius));
}

fn coverage(in: Sprite) -> f32 {
  return saturate(in.color.a + 0.5 - length(in.offset));
}

@fragment
fn shade_sprite(in: Sprite) -> @location(0) vec4f {
  return vec4f(in.color.rgb, 1) * coverage(in);
}

@fragment
fn mask_sprite(in: Sprite) -> @location(0) vec4f {
  return vec4f(1, 0, 0, 1) * step(0.3, coverage(in));
}
