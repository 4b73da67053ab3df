// Temporal anti-aliasing (TAA). The camera is jittered by a fraction of a pixel each frame, and this pass blends
// each frame into a running average, the history. Karis 2014, "High Quality Temporal Supersampling".
//
// The history is reprojected along motion vectors. Two tests keep it from ghosting: a neighbourhood clamp on its
// colour, and a disocclusion test on its depth. A fresh track changes the depth, so it does not smear.
// Particles are drawn after this pass, and never enter the history. Thresholds were tuned by eye.
//
// With UPSCALED it is temporal upscaling too (TAAU): the history has the finished picture's size, and each of its
// pixels takes in a frame's nearest sample by how near that fell.
//
// One fragment does one pixel. It makes the next history: the colour in rgb, and the view depth in alpha.

#include "lib/gbuffer.wgsl"
#include "lib/shading.wgsl"
#include "post/taa_packing.wgsl"

const MIN_CURRENT_WEIGHT = 0.11; // so the history averages about the last nine frames
const DISOCCLUDED_WEIGHT = 0.6; // added to it where the history shows another surface
const MAX_HISTORY_DEPTH = 6e4; // metres; a half float holds it

var lit: texture_2d<f32>;
var history: texture_2d<f32>;

// Colours are blended after a reversible tone map, so that one very bright sample cannot dominate (Karis 2014).
fn compress_range(color: vec3f) -> vec3f {
  return color / (1 + luminance(color));
}

fn expand_range(color: vec3f) -> vec3f {
  return color / max(1 - luminance(color), 1e-3);
}

fn history_tap(uv: vec2f, weight: f32) -> vec4f {
  return vec4f(textureSampleLevel(history, linearClamp, uv, 0).rgb, 1) * weight;
}

// Samples the history with a Catmull-Rom filter, since a bilinear one would blur it a little more each frame.
// On each axis the two middle texels share one bilinear tap, and the four corners are dropped, which leaves five
// taps of sixteen. Jimenez 2016, "Filmic SMAA".
fn sample_history_catmull_rom(pixel: vec2f) -> vec3f {
  const NEGLIGIBLE_WEIGHT = 1.0 / 256; // the precision of a bilinear tap's own weights on most GPUs

  let center = floor(pixel - 0.5) + 0.5;
  let t = pixel - center;
  // The weights of the texels at -1, 0, 1 and 2 from center are w0 to w3.
  let w0 = t * (-0.5 + t * (1 - 0.5 * t));
  let w2 = t * (0.5 + t * (2 - 1.5 * t));
  let w3 = t * t * (0.5 * t - 0.5);
  let w12 = 1 - w0 - w3;
  let texel = 1 / frame.outputSize;
  let uv0 = (center - 1) * texel;
  let uv12 = (center + w2 / w12) * texel;
  let uv3 = (center + 2) * texel;

  var sum = history_tap(uv12, w12.x * w12.y);
  // Along an axis with no motion, the outer weights vanish. That is most of the picture when the camera rests.
  let needsOuterTaps = w12 > vec2f(1 + NEGLIGIBLE_WEIGHT);
  if needsOuterTaps.x {
    sum += history_tap(vec2f(uv0.x, uv12.y), w0.x * w12.y);
    sum += history_tap(vec2f(uv3.x, uv12.y), w3.x * w12.y);
  }
  if needsOuterTaps.y {
    sum += history_tap(vec2f(uv12.x, uv0.y), w12.x * w0.y);
    sum += history_tap(vec2f(uv12.x, uv3.y), w12.x * w3.y);
  }
  return max(sum.rgb / sum.a, vec3f(0)); // the negative lobes can undershoot
}

// What the current frame has around a pixel.
struct Neighborhood {
  color: vec3f, // the pixel's own, compressed
  mean: vec3f, // of the compressed colours of 3 × 3 pixels
  meanSquare: vec3f,
  depth: f32, // the pixel's own
  nearestDepth: f32, // of it and its four diagonal neighbours; depth is reversed, so this is the greatest
  farthestDepth: f32,
  nearestUv: vec2f,
}

fn color_at(uv: vec2f) -> vec3f {
  return compress_range(textureSampleLevel(lit, nearest, uv, 0).rgb);
}

fn add_color(n: ptr<function, Neighborhood>, uv: vec2f) {
  let color = color_at(uv);
  (*n).mean += color;
  (*n).meanSquare += color * color;
}

fn add_color_and_depth(n: ptr<function, Neighborhood>, uv: vec2f) {
  add_color(n, uv);
  let depth = textureSampleLevel(gDepth, nearest, uv, 0);
  (*n).nearestUv = select((*n).nearestUv, uv, depth > (*n).nearestDepth);
  (*n).nearestDepth = max((*n).nearestDepth, depth);
  (*n).farthestDepth = min((*n).farthestDepth, depth);
}

// pixel is the centre of one. The sampler repeats the screen's edge.
fn gather_neighborhood(pixel: vec2f) -> Neighborhood {
  let step = 1 / frame.size;
  let uv = pixel * step;
  let color = color_at(uv);
  let depth = textureSampleLevel(gDepth, nearest, uv, 0);
  var n = Neighborhood(color, color, color * color, depth, depth, depth, uv);
  add_color(&n, uv - vec2f(step.x, 0));
  add_color(&n, uv + vec2f(step.x, 0));
  add_color(&n, uv - vec2f(0, step.y));
  add_color(&n, uv + vec2f(0, step.y));
  add_color_and_depth(&n, uv - step);
  add_color_and_depth(&n, uv + step);
  add_color_and_depth(&n, uv + vec2f(step.x, -step.y));
  add_color_and_depth(&n, uv - vec2f(step.x, -step.y));
  n.mean /= 9;
  n.meanSquare /= 9;
  return n;
}

// The neighbourhood clamp. Its box is the mean plus or minus a few standard deviations, as in variance clipping
// (Salvi 2016, "An Excursion in Temporal Supersampling"), and always holds the current colour.
fn clamp_history(previous: vec3f, current: vec3f, n: Neighborhood, motion: vec2f) -> vec3f {
  const GAMMA_AT_REST = 1.6; // wide, so that thin detail does not flicker
  const GAMMA_MOVING = 1.0; // from a pixel a frame; tight, so that nothing trails

  let deviation = sqrt(max(n.meanSquare - n.mean * n.mean, vec3f(0)));
  let extent = deviation * mix(GAMMA_AT_REST, GAMMA_MOVING, saturate(length(motion))) + 1e-4;
  return clamp(previous, min(n.mean - extent, current), max(n.mean + extent, current));
}

// From 0 to 1, as the history's view depth goes from 1% to 4% outside the neighbourhood's range.
fn disocclusion(historyDepth: f32, viewDepth: f32, n: Neighborhood) -> f32 {
  const RANGE = 40.0; // metres; further off, jitter alone moves thin things in and out of the neighbourhood

  let outside = max(distance_at(n.nearestDepth) - historyDepth, historyDepth - distance_at(n.farthestDepth));
  return smoothstep(0.01, 0.04, outside / viewDepth) * f32(viewDepth < RANGE);
}

// The share of a pixel that a sample replaces when upscaling, by its distance from the pixel's centre, in pixels.
// The Gaussian is Karis's fit of the Blackman-Harris window.
fn upscaled_sample_weight(offset: vec2f) -> f32 {
  const PEAK = 0.25; // over MIN_CURRENT_WEIGHT, since only one frame in several has a sample near the centre
  return PEAK * exp(-2.29 * dot(offset, offset));
}

fn next_history(fragCoord: vec4f) -> vec4f {
  // Where this pixel's centre lies in the jittered frame, and the sample that is nearest to it.
  let scale = select(vec2f(1), frame.size / frame.outputSize, UPSCALED);
  let center = fragCoord.xy * scale + frame.jitter;
  let sample = select(fragCoord.xy, floor(center) + 0.5, UPSCALED);
  let n = gather_neighborhood(sample);
  let viewDepth = min(distance_at(n.depth), MAX_HISTORY_DEPTH);

  // Velocity dilation: the nearest neighbour's motion is used, so that a silhouette moves with its foreground.
  // What stands still has no motion vector, and moves only with the camera.
  let nearestViewDepth = distance_at(n.nearestDepth);
  let lastClip = frame.lastClipFromRelative * vec4f(ray_through(sample) * nearestViewDepth, 1);
  let cameraMotion = sample - frame.jitter - pixel_of(lastClip);
  let objectMotion = textureSampleLevel(gMotion, nearest, n.nearestUv, 0).xy;
  let motion = select(objectMotion, cameraMotion, all(objectMotion == vec2f(0))) / scale;
  let lastPixel = fragCoord.xy - motion;

  // The stored depth is from the last frame's camera, so take off what the camera's own motion has changed.
  let depthChange = lastClip.w - nearestViewDepth;
  let historyDepth = textureSampleLevel(history, nearest, lastPixel / frame.outputSize, 0).a - depthChange;
  let disoccluded = DISOCCLUDED_WEIGHT * disocclusion(historyDepth, viewDepth, n);
  let evenWeight = 1 / f32(frame.index + 1); // the first frames after a cut are averaged evenly
  let wasOnScreen = all(lastPixel >= vec2f(0)) && all(lastPixel < frame.outputSize) && lastClip.w > 0;
  let hasHistory = frame.index > 0 && wasOnScreen;

  var previous = clamp_history(compress_range(sample_history_catmull_rom(lastPixel)), n.color, n, motion);
  var color: vec3f;
  if UPSCALED {
    // Where there is little history, the frame is stretched bilinearly: its nearest samples would be blocky.
    let stretched = compress_range(textureSampleLevel(lit, linearClamp, center / frame.size, 0).rgb);
    previous = mix(previous, stretched, max(disoccluded, evenWeight * evenWeight));
    color = select(stretched, mix(previous, n.color, upscaled_sample_weight((sample - center) / scale)), hasHistory);
  } else {
    color = select(n.color, mix(previous, n.color, max(MIN_CURRENT_WEIGHT + disoccluded, evenWeight)), hasHistory);
  }
  return vec4f(expand_range(color), viewDepth);
}

// For upscaling, which has a second history to draw to.
// Reads: gDepth, gMotion, history, lit
@fragment
fn resolve_taa(@builtin(position) fragCoord: vec4f) -> @location(0) vec4f {
  return next_history(fragCoord);
}

// For full scale, which has not.
// Reads: gDepth, gMotion, history, lit
@fragment
fn resolve_taa_packed(@builtin(position) fragCoord: vec4f) -> PackedHistory {
  return pack_history(next_history(fragCoord));
}
