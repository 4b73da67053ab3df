// What a particle looks like in this frame: an ellipse on the screen that is stretched along its velocity,
// with one opacity and one colour. Triangles (sprites.wgsl) and splats (splat.wgsl) both draw this. This file
// has no entry point. Numbers that are not explained are tuned by eye.

#include "light/shadow.wgsl"
#include "particle/particle.wgsl"

const MIN_SPRITE_PIXELS = 0.5; // of radius. A smaller sprite would flicker, so it fades instead
const MAX_SPRITE_STRETCH = 6.0; // radii that motion adds
const MIN_SPRITE_OPACITY = 0.002; // half a step of an 8-bit picture
const SPRITE_DEPTH_BIAS = 1.002; // toward the eye, so that a new particle wins against the surface it left
const SPRITE_ANISOTROPY = 0.55; // of the phase function: dust is brightest against the sun
const MASK_COVERAGE = 0.3; // of a pixel, from which the mask view shows a particle there

// A grain has a hard edge, and is one triangle. A puff is soft, and is a hexagon of four.
const GRAIN_VERTICES = 3u;
const PUFF_VERTICES = 12u;

struct DrawnParticle {
  particle: Particle, // at this frame's moment between two ticks, and with its velocity even if it is homing
  slot: u32,
  normalizedAge: f32, // 1 or more if it is not to be drawn
}

fn drawn_particle(packed: PackedParticle, slot: u32) -> DrawnParticle {
  var p = unpack_particle(packed);
  if is_homing(p) {
    p.velocity = unpack_flight(p.color).velocity;
  }
  // Step back from the latest tick to the frame's time, but not to before its birth.
  p.position -= p.velocity * min((1 - frame.blend) / TICK_RATE, p.age);
  return DrawnParticle(p, slot, normalized_age(p, slot));
}

// Lengths are in pixels.
struct Sprite {
  center: vec2f, // without TAA's jitter
  viewDepth: f32,
  along: vec2f, // the direction of its long axis
  radius: f32, // across that
  stretch: f32, // the long axis over the short one
  opacity: f32,
  softness: f32,
}

// A sprite's edge is anti-aliased over one pixel, so it covers nothing from this far out.
fn sprite_reach(sprite: Sprite) -> f32 {
  return sprite.radius + 0.5;
}

// The share of a pixel under which it makes no difference that can be seen.
fn faintest_coverage(sprite: Sprite) -> f32 {
  return MIN_SPRITE_OPACITY / sprite.opacity;
}

fn sprite_depth(sprite: Sprite) -> f32 {
  return frame.near / sprite.viewDepth * SPRITE_DEPTH_BIAS;
}

// Half the size of the box around a sprite, out to a distance across it.
fn sprite_extent(sprite: Sprite, reach: f32) -> vec2f {
  let major = sprite.along * sprite.stretch;
  return reach * sqrt(major * major + sprite.along.yx * sprite.along.yx);
}

fn is_visible(sprite: Sprite) -> bool {
  let outside = abs(sprite.center - frame.size / 2) - frame.size / 2;
  return sprite.opacity >= MIN_SPRITE_OPACITY && all(outside < sprite_extent(sprite, sprite_reach(sprite)));
}

// 0 on the surface, where a particle must look like its pixel, and 1 once it is clear of it.
fn detachment_of(p: Particle) -> f32 {
  let leaving = saturate(p.age * 6);
  let landing = saturate(8 - 8 * p.age);
  return select(leaving, landing, is_homing(p));
}

// The ellipse of a particle with a radius in metres. Its opacity has only what follows from its size.
fn project_sprite(drawn: DrawnParticle, metres: f32, softness: f32) -> Sprite {
  let p = drawn.particle;
  let clip = to_clip(p.position);
  let pixel = pixel_of(clip);
  let true_radius = metres * frame.focal / clip.w;
  let radius = max(true_radius, MIN_SPRITE_PIXELS);

  // Motion blur. The streak's end is kept well in front of the eye, where it can be projected.
  let travel = p.velocity * behaviors[behavior_index(p)].streak * detachment_of(p);
  let end = to_clip(p.position + travel);
  let half_streak = (pixel_of(vec4f(end.xyz, max(end.w, 0.5 * clip.w))) - pixel) / 2;
  let along = normalize(half_streak + vec2f(1e-4, 0));
  let stretch = 1 + min(length(half_streak) / radius, MAX_SPRITE_STRETCH);

  // A sprite that is drawn larger than its particle is fainter by the ratio of their areas. A
  // stretched grain dims by only the root of that, so that streaks stay visible.
  let shrinkage = true_radius / radius;
  let opacity = shrinkage * shrinkage * mix(inverseSqrt(stretch), 1, softness);
  let hidden = drawn.normalizedAge >= 1 || clip.w < 4 * frame.near;
  return Sprite(pixel - frame.jitter, clip.w, along, radius, stretch, select(opacity, 0, hidden), softness);
}

// A puff starts to fade sooner than a grain.
fn fade_out(drawn: DrawnParticle, softness: f32) -> f32 {
  return 1 - smoothstep(mix(0.85, 0.15, softness), 1, drawn.normalizedAge);
}

// Three random numbers from 0 to 1 that a particle keeps for life.
struct Variation {
  size: f32,
  pace: f32, // through the ramp
  brightness: f32,
}

fn variation_of(drawn: DrawnParticle) -> Variation {
  let bits = hash(~drawn.slot);
  let bytes = to_unit4(bits);
  return Variation(to_unit(bits), bytes.x, bytes.y);
}

// A particle has no normal, so it is lit as a speck of a medium: by a phase function, and by the sky.
fn particle_lighting(position: vec3f, sun_gain: f32, sky_gain: f32) -> vec3f {
  let cos_angle = dot(normalize(position - frame.eye), light.direction);
  let phase = 0.28 + 1.1 * henyey_greenstein(cos_angle, SPRITE_ANISOTROPY);
  return light.color * (sunlight_at(position) * phase * sun_gain) + vertical_ambient_light(0.6) * sky_gain;
}

// Loose snow: snowfall, powder and spindrift.

fn loose_sprite(drawn: DrawnParticle) -> Sprite {
  let p = drawn.particle;
  let behavior = &behaviors[behavior_index(p)];
  var sprite = project_sprite(drawn, p.radius, (*behavior).softness);
  let fade_in_time = (*behavior).fadeIn;
  let fade_in = saturate((p.age + 1e-6) / max(fade_in_time, 1e-6));
  sprite.opacity *= (*behavior).opacity * fade_in * fade_out(drawn, sprite.softness);

  let wrap = (*behavior).wrap;
  if wrap > 0 {
    // A snowflake is out of focus near the lens, and fades out before it wraps around its box.
    sprite.softness = 1 - smoothstep(1.5, 3.5, sprite.viewDepth);
    let toward_box_edge = length((p.position - frame.eye) * vec3f(1, 2, 1)) / wrap;
    sprite.opacity *= smoothstep(0.4, 1.4, sprite.viewDepth) * (1 - smoothstep(0.7, 1, toward_box_edge));
  } else if fade_in_time > 0 {
    sprite.opacity *= smoothstep(0.6, 1.8, sprite.viewDepth); // blown snow at the lens would be a blot
  }
  return sprite;
}

// Its ramp has one colour, which does not glow.
fn loose_color(p: Particle) -> vec3f {
  let behavior = &behaviors[behavior_index(p)];
  let self_shadow = 1 - 0.45 * (*behavior).softness;
  return (*behavior).ramp[0].rgb * particle_lighting(p.position, self_shadow, 1);
}

// The particles of disintegration, which are all grains.

fn matter_sprite(drawn: DrawnParticle) -> Sprite {
  let p = drawn.particle;
  let behavior = &behaviors[behavior_index(p)];
  // The high power makes a heavy tail: mostly dust, and a few large flakes.
  let largeness = select(pow(variation_of(drawn).size, 70), 0.18, is_spark(p, drawn.slot));
  let growth = mix(-(*behavior).shrink, (*behavior).enlarge, largeness);
  var sprite = project_sprite(drawn, p.radius * (1 + detachment_of(p) * growth), 0);
  sprite.opacity *= select(fade_out(drawn, 0), saturate(p.age * 12), is_homing(p));
  return sprite;
}

// The behaviour's colour over life: albedo, and emission in alpha.
fn ramp_color(drawn: DrawnParticle) -> vec4f {
  let p = drawn.particle;
  let behavior = &behaviors[behavior_index(p)];
  const LAST_STOP = RAMP_STOPS - 1;
  // A homing particle plays the start of the ramp backward. A spark stays on its first third.
  let remaining_squared = (1 - p.age) * (1 - p.age);
  let age = select(drawn.normalizedAge, remaining_squared * remaining_squared * 0.3, is_homing(p));
  let stop = LAST_STOP * select(pow(age, (*behavior).rampExponent), age * age * 0.33, is_spark(p, drawn.slot));
  // Each has its own pace, but all reach the last stop.
  let pace = mix(1, 0.6 + 0.8 * variation_of(drawn).pace, saturate(LAST_STOP - stop));
  let t = min(stop * pace, LAST_STOP - 0.001);
  return mix((*behavior).ramp[u32(t)], (*behavior).ramp[u32(t) + 1], fract(t));
}

// The weights of the lit pixel, the material's albedo and the ramp in a particle's colour. It starts as its pixel.
fn color_weights(p: Particle, ramp_glows: bool) -> vec3f {
  let behavior = &behaviors[behavior_index(p)];
  let from_surface = select(p.age, 1 - p.age, is_homing(p));
  let blend = saturate(from_surface / max((*behavior).colorBlendTime, 1e-6));
  let weights = mix(vec3f(1, 0, 0), (*behavior).colorWeights, blend);
  // If it had no pixel, that weight goes to whichever of the others is more like the burning edge.
  let moved = select(0, weights.x, p.color == NO_PIXEL || is_homing(p));
  return weights + moved * select(vec3f(-1, 1, 0), vec3f(-1, 0, 1), ramp_glows);
}

// Alpha is how much it hides of what it covers: 1 blends over that, and 0 only adds light.
fn matter_color(drawn: DrawnParticle) -> vec4f {
  let p = drawn.particle;
  let behavior = &behaviors[behavior_index(p)];
  // Grains turn different faces to the sun.
  let brightness = mix(1, 0.25 + 1.1 * variation_of(drawn).brightness, (*behavior).brightnessVariation);
  let lighting = particle_lighting(p.position, brightness, 0.5 + 0.5 * brightness);

  let ramp = ramp_color(drawn);
  let from_pixel = unpack_radiance(select(p.color, NO_PIXEL, is_homing(p)));
  let from_material = unpack_albedo(p.state) * lighting;
  let from_ramp = ramp.rgb * (lighting + ramp.a);
  let color = mat3x3f(from_pixel, from_material, from_ramp) * color_weights(p, ramp.a > 0);
  return vec4f(color, 1 - (*behavior).additive * detachment_of(p));
}
