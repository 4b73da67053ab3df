// Temporal anti-aliasing. The past is fetched along each pixel's motion, and trusted only as far as
// it agrees with the present in colour and in distance. A fresh track changes the distance, so it
// starts clean. Particles are drawn afterwards, so they are never in the past at all.

#include "lib/gbuffer.wgsl"

const PRESENT = 0.11; // the least share of a pixel that comes from this frame

var lit: texture_2d<f32>;
var history: texture_2d<f32>; // alpha is the distance

// Averaging compressed colours keeps one bright sample from outshining the rest.
fn compress(color: vec3f) -> vec3f {
  return color / (1 + luminance(color));
}

fn expand(color: vec3f) -> vec3f {
  return color / max(1 - luminance(color), 1e-3);
}

// A Catmull-Rom filter in five bilinear taps. Bilinear alone would blur a little more each frame.
fn past_color(pixel: vec2f) -> vec3f {
  let center = floor(pixel - 0.5) + 0.5;
  let t = pixel - center;
  let before = t * (-0.5 + t * (1 - 0.5 * t));
  let after = t * t * (0.5 * t - 0.5);
  let middle = 1 - before - after;
  let uv = (center + t * (0.5 + t * (2 - 1.5 * t)) / middle) / frame.size;
  let low = (center - 1) / frame.size;
  let high = (center + 2) / frame.size;
  let sum = past_tap(uv, middle.x * middle.y) +
    past_tap(vec2f(low.x, uv.y), before.x * middle.y) + past_tap(vec2f(high.x, uv.y), after.x * middle.y) +
    past_tap(vec2f(uv.x, low.y), middle.x * before.y) + past_tap(vec2f(uv.x, high.y), middle.x * after.y);
  return max(sum.rgb / sum.a, vec3f(0));
}

fn past_tap(uv: vec2f, weight: f32) -> vec4f {
  return vec4f(textureSampleLevel(history, linearClamp, uv, 0).rgb, 1) * weight;
}

@fragment
fn resolve(@builtin(position) at: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(at.xy);
  let here = textureLoad(lit, pixel, 0).rgb;
  let away = min(distance_at(depth_at(pixel)), 6e4);
  if frame.index == 0 {
    return vec4f(here, away);
  }

  var mean = vec3f(0);
  var square = vec3f(0);
  var depths = vec2f(1, 0);
  var front = pixel;
  for (var i = 0; i < 9; i++) {
    let other = clamp(pixel + vec2i(i % 3, i / 3) - 1, vec2i(0), vec2i(frame.size) - 1);
    let color = compress(textureLoad(lit, other, 0).rgb);
    let depth = textureLoad(gDepth, other, 0);
    mean += color / 9;
    square += color * color / 9;
    front = select(front, other, depth > depths.y);
    depths = vec2f(min(depths.x, depth), max(depths.y, depth));
  }

  // An edge moves with its nearer side. The sky moves only as the camera turns.
  let last = to_last_clip(position_at(at.xy, depths.y));
  let motion = select(at.xy - frame.jitter - pixel_of(last), textureLoad(gMotion, front, 0).xy, depths.y > 0);
  let was = at.xy - motion;
  if !on_screen(was) || last.w <= 0 {
    return vec4f(here, away);
  }
  let then = textureLoad(history, vec2i(was), 0).a - (last.w - distance_at(depths.y));
  let strayed = max(distance_at(depths.y) - then, then - distance_at(depths.x)) / away;
  let stale = smoothstep(0.01, 0.04, strayed) * f32(away < 40);

  let spread = sqrt(max(square - mean * mean, vec3f(0))) * mix(1.6, 1, saturate(length(motion))) + 1e-4;
  let now = compress(here);
  let past = clamp(compress(past_color(was)), min(mean - spread, now), max(mean + spread, now));
  let share = max(PRESENT + 0.6 * stale, 1 / f32(frame.index + 1));
  return vec4f(expand(mix(past, now, share)), away);
}
