// The shadow filter, as a screen-space shadow mask. One fragment does one pixel. It draws to shadowMask:
// the sun's visibility in x, and in y the share of sunlight that arrives through snow. The screen is drawn by
// classes of tile, which classify_shadows chooses.
//
// Shadows are soft and contact-hardening. They are made by marching rays through the shadow map toward points
// on the sun's disc, which is known as shadow map ray tracing (SMRT). The result resembles percentage-closer
// soft shadows (PCSS, Fernando 2005), but there is no blocker search and no averaged blocker depth, so near and
// far casters each keep their own penumbra. Where the penumbra is under a texel wide, the filter is
// percentage-closer filtering (PCF).
//
// Screen-space contact shadows then add casters that are too small for the map, in a draw of their own.

#include "lib/gbuffer.wgsl"
#include "lib/noise.wgsl"
#include "lib/tiles.wgsl"
#include "field/read.wgsl"
#include "light/shadow.wgsl"

// The classes of tile. One with a surface has one of the first two, and may have the third as well.
#shared const SHADOW_SHARP = 0u;
#shared const SHADOW_SOFT = 1u;
#shared const SHADOW_CONTACT = 2u;

// A margin that varies from pixel to pixel dithers one cascade into the next. Both are shares of the map.
const CASCADE_MARGIN = 0.012;
const CASCADE_BLEND = 0.07;

const SNOW_MEAN_FREE_PATH = 0.085; // metres of snow that dim light by a factor of e; tuned so that rims glow

const CONTACT_RAY_LENGTH = 0.22; // metres
const CONTACT_FADE_START = 8.0; // metres of view depth
const CONTACT_RANGE = 12.0;

var<storage> shadowMinMax: array<u32>;

// The weights of a gather's texels, in its order, from those of its two columns and its two rows.
fn gather_weights(columns: vec2f, rows: vec2f) -> vec4f {
  return columns.xyyx * rows.yyxx;
}

// The weights of four texels in a row: the mean of two tents, on either side of a point that lies a fraction of
// the way from the second texel to the third.
fn pcf_weights(fraction: f32) -> vec4f {
  const SPREAD = 0.6; // texels; tuned by eye

  let first = 0.5 * max(SPREAD - fraction, 0);
  let last = 0.5 * max(SPREAD + fraction - 1, 0);
  // The other two follow, since the weights sum to 1 and their centroid is the point.
  let third = fraction + first - 2 * last;
  return vec4f(first, 1 - first - third - last, third, last);
}

// Returns both channels of the mask, from the 4 × 4 texels around a receiver.
//
// Visibility is PCF (Reeves, Salesin and Cook 1987, "Rendering Antialiased Shadows with Depth Maps").
// For transmittance, the distance from the first caster to the receiver is taken as the thickness of snow between
// them, and attenuated by the Beer-Lambert law (Green 2004, "Real-Time Approximations to Subsurface Scattering",
// GPU Gems, chapter 16).
fn filter_texels(p: ShadowPoint, size: f32) -> vec2f {
  let texel = p.coords.xy * size - 0.5;
  let fraction = fract(texel);
  let low = floor(texel) / size;
  let high = low + 2 / size;
  let topLeft = textureGather(shadowMap, nearest, low, p.cascade);
  let topRight = textureGather(shadowMap, nearest, vec2f(high.x, low.y), p.cascade);
  let bottomLeft = textureGather(shadowMap, nearest, vec2f(low.x, high.y), p.cascade);
  let bottomRight = textureGather(shadowMap, nearest, high, p.cascade);

  let receiver = vec4f(p.coords.z);
  let columns = pcf_weights(fraction.x);
  let rows = pcf_weights(fraction.y);
  let lit = step(topLeft, receiver) * gather_weights(columns.xy, rows.xy) +
    step(topRight, receiver) * gather_weights(columns.zw, rows.xy) +
    step(bottomLeft, receiver) * gather_weights(columns.xy, rows.zw) +
    step(bottomRight, receiver) * gather_weights(columns.zw, rows.zw);

  let inner = vec4f(bottomLeft.z, bottomRight.w, topRight.x, topLeft.y); // in a gather's order
  let thickness = max(inner - receiver, vec4f(0)) * (p.heightRange / sun_height());
  let bilinear = gather_weights(vec2f(1 - fraction.x, fraction.x), vec2f(1 - fraction.y, fraction.y));
  return vec2f(dot(lit, vec4f(1)), dot(exp(thickness * (-1 / SNOW_MEAN_FREE_PATH)), bilinear));
}

// The sine of the elevation that the cascades were drawn for.
fn sun_height() -> f32 {
  return max(light.direction.y, MIN_SUN_HEIGHT);
}

// What the min/max map tells of the rays from a receiver to the sun's disc.
struct Penumbra {
  isWide: bool, // false in full light, in the umbra, and where PCF is as wide
  maxDrift: vec2f, // texels across the map for each metre of rise, for a ray to the rim of the sun
  firstRise: f32, // metres, where that ray has drifted one texel
  highest: f32, // metres from the receiver up to the highest caster nearby
}

fn penumbra_at(p: ShadowPoint) -> Penumbra {
  let near = in_near_cascade(p); // the last one has no min/max map
  let block = vec2i(p.coords.xy * f32(min_max_side()));
  let range = unpack2x16unorm(shadowMinMax[select(0, min_max_index(p.cascade, block), near)]);
  let casters = (range - p.coords.z) * p.heightRange;
  let maxDrift = shading.sunSlope / (sun_height() * p.texel);
  let firstRise = 1 / max(max(maxDrift.x, maxDrift.y), 1e-6);
  return Penumbra(near && casters.x <= 0 && casters.y >= 1.5 * firstRise, maxDrift, firstRise, casters.y);
}

// The stored height of the texel that lies half a texel before uv, in both directions.
fn caster_at(cascade: i32, uv: vec2f) -> f32 {
  return textureGather(shadowMap, nearest, uv, cascade).w;
}

// The four steps of every ray from one receiver.
struct RaySteps {
  rises: vec4f, // metres
  reachU: vec4f, // the same, limited along each axis to where the min/max map is valid
  reachV: vec4f,
}

// Marches one ray toward a point on the sun's disc, and returns its visibility.
//
// The ray moves across the map by drift, in u and v, for each metre that it rises, and is sampled at four rises.
// The map holds only the top of each caster, so each sample is tested twice: at the ray's height, and at the
// receiver's. While the tests agree, they are the ray's visibility. Once they disagree, the ray has risen past
// that caster, and the previous step's result stands; before the first step, that is fallback. A near caster is
// passed before the ray has drifted, so its shadow is sharp.
fn march_shadow_ray(p: ShadowPoint, origin: vec2f, drift: vec2f, steps: RaySteps, fallback: f32) -> f32 {
  let u = origin.x + drift.x * steps.reachU;
  let v = origin.y + drift.y * steps.reachV;
  let stored = vec4f(
    caster_at(p.cascade, vec2f(u.x, v.x)),
    caster_at(p.cascade, vec2f(u.y, v.y)),
    caster_at(p.cascade, vec2f(u.z, v.z)),
    caster_at(p.cascade, vec2f(u.w, v.w)),
  );
  let casters = (stored - p.coords.z) * p.heightRange;
  // What lies below most of the previous step was already passed. This keeps a slope from shadowing itself.
  let receiverBias = vec4f(0.1 * steps.rises.x, 0.8 * steps.rises.xyz);
  let lit = step(casters, steps.rises);
  let agree = lit == step(casters, receiverBias);

  var visibility = select(lit.z, lit.w, agree.w);
  visibility = select(lit.y, visibility, agree.z);
  visibility = select(lit.x, visibility, agree.y);
  return select(fallback, visibility, agree.x);
}

// The share of the sun's disc that a receiver sees. rotation, from 0 to 1, turns the pattern of rays.
fn soft_shadow(p: ShadowPoint, size: f32, pcf: f32, rotation: f32) -> f32 {
  const ORIGIN_JITTER = 1.2; // texels; without it, a low sun stretches the map's texels into saw teeth

  let penumbra = penumbra_at(p);
  if !penumbra.isWide {
    return pcf;
  }
  // The rises form a geometric series that ends just under the highest caster.
  let growth = pow(0.9 * penumbra.highest / penumbra.firstRise, 1.0 / 3);
  let rises = penumbra.firstRise * vec4f(1, growth, growth * growth, growth * growth * growth);
  let limit = max_ray_offset() / penumbra.maxDrift;
  let steps = RaySteps(rises, min(rises, limit.xxxx), min(rises, limit.yyyy));

  // The rays aim at the points of a golden-angle spiral, each found by turning the one before. Their origins
  // follow the same spiral mirrored, and from the outside in.
  let rays = shading.shadowRays;
  let share = 1 / f32(rays);
  var direction = vec2f(cos(6.2831853 * rotation), sin(6.2831853 * rotation));
  var area = (0.05 + 0.9 * fract(rotation * 13)) * share; // of the disc, within this ray's point
  var sum = 0.0;
  for (var i = 0u; i < rays; i++) {
    let jitter = direction.yx * sqrt(1 - area) * ORIGIN_JITTER;
    let drift = direction * sqrt(area) * penumbra.maxDrift;
    sum += march_shadow_ray(p, p.coords.xy + (jitter + 0.5) / size, drift / size, steps, pcf);
    direction = GOLDEN_TURN * direction;
    area += share;
  }
  return sum * share;
}

// The mask is the first two channels. Its target may have four, and then WebGPU wants a value for each.
// Reads: gDepth, gNormal, shadowMap, shadowMinMax
@fragment
fn shadow_mask(@builtin(position) fragCoord: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(fragCoord.xy);
  let depth = textureLoad(gDepth, pixel, 0);
  if depth == 0 {
    return vec4f(1, 0, 0, 0);
  }
  let position = position_at(fragCoord.xy, depth);
  let margin = CASCADE_MARGIN + CASCADE_BLEND * pixel_noise(fragCoord.yx, frame.shuffle + 7);
  let p = shadow_point(position, normal_at(pixel), margin);
  let size = f32(textureDimensions(shadowMap).x);
  var mask = filter_texels(p, size);
  if TILE_CLASS == SHADOW_SOFT {
    mask.x = soft_shadow(p, size, mask.x, pixel_noise(fragCoord.xy, frame.shuffle));
  }
  mask.y *= f32(in_near_cascade(p)); // a texel of the last one is wider than any rim
  return vec4f(mask * distant_shadow(position, p), 0, 0);
}

// Debris lies only near tracks, so contact shadows are skipped elsewhere.
fn wants_contact_shadow(position: vec3f, viewDepth: f32) -> bool {
  return viewDepth < CONTACT_RANGE && near_track(position.xz);
}

// The depth buffer's value at a point in clip space.
fn depth_under(clip: vec4f, halfPixel: vec2f) -> f32 {
  let uv = clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5;
  return textureGather(gDepth, nearest, uv + halfPixel).w;
}

// Four steps of a contact ray, at shares t of the way along it. Returns the visibility after the nearest hit, which
// fades out toward the ray's end so that the shadow is not cut off.
fn march_contact_ray(start: vec4f, ray: vec4f, t: vec4f, viewDepth: f32) -> f32 {
  let bias = 0.002 * viewDepth;
  let thickness = 0.035 + 0.004 * viewDepth; // that a surface in the depth buffer is assumed to have
  let halfPixel = 0.5 / frame.size;
  let depths = vec4f(
    depth_under(start + ray * t.x, halfPixel),
    depth_under(start + ray * t.y, halfPixel),
    depth_under(start + ray * t.z, halfPixel),
    depth_under(start + ray * t.w, halfPixel),
  );
  let penetration = start.w + ray.w * t - frame.near / (depths + 1e-9); // as distance_at; the sky's depth is 0
  let visibility = select(vec4f(1), t * t, (penetration > vec4f(bias)) & (penetration < vec4f(thickness)));
  return min(min(visibility.x, visibility.y), min(visibility.z, visibility.w));
}

// Screen-space contact shadows: a march of eight steps through the depth buffer, toward the light. The result
// multiplies the mask. The tolerances were tuned by eye, on clumps of debris.
// Reads: densityPyramid, gDepth, gNormal
@fragment
fn contact_shadow(@builtin(position) fragCoord: vec4f) -> @location(0) vec4f {
  let pixel = vec2i(fragCoord.xy);
  let depth = textureLoad(gDepth, pixel, 0);
  let viewDepth = distance_at(depth);
  let position = position_at(fragCoord.xy, depth);
  let normal = normal_at(pixel);
  if dot(normal, light.direction) <= 0 || !wants_contact_shadow(position, viewDepth) {
    return vec4f(1);
  }
  // Depth is known only at the centres of pixels, so the ray must clear the surface by most of a pixel.
  let start = to_clip(position + normal * (0.0012 + viewDepth * max(0.0012, 0.75 / frame.focal)));
  let ray = view.clipFromRelative * vec4f(light.direction * CONTACT_RAY_LENGTH, 0);
  let first = (vec4f(0, 1, 2, 3) + pixel_noise(fragCoord.xy, frame.shuffle)) * 0.125;
  let second = first + 0.5;
  // Raised to the power of 1.5, the steps are shortest near the receiver.
  let visibility = min(
    march_contact_ray(start, ray, first * sqrt(first), viewDepth),
    march_contact_ray(start, ray, second * sqrt(second), viewDepth),
  );
  return vec4f(mix(visibility, 1, smoothstep(CONTACT_FADE_START, CONTACT_RANGE, viewDepth)), 1, 1, 1);
}

fn tile_has_surface(tile: vec2u) -> bool {
  var nearestDepth = vec4f(0);
  for (var y = 0u; y < TILE_SIZE / 2; y++) {
    for (var x = 0u; x < TILE_SIZE / 2; x++) {
      nearestDepth = max(nearestDepth, textureGather(gDepth, nearest, tile_gather_uv(tile, vec2u(x, y))));
    }
  }
  return any(nearestDepth > vec4f(0));
}

// Sorts the screen's tiles by the filters that they need. One thread is one tile, and samples one pixel in 16.
// Both tests reach well beyond what they look for, so a penumbra or a clod that slips between the samples is too
// small on screen to need its filter.
// Reads: densityPyramid, gDepth, shadowMap, shadowMinMax
// Writes: tileDraws, tileListsOut
@compute @workgroup_size(TILE_CLASSIFY_GROUP, TILE_CLASSIFY_GROUP)
fn classify_shadows(@builtin(global_invocation_id) id: vec3u) {
  const SAMPLES = 16u;
  const SPACING = TILE_SIZE / 4u; // pixels

  let tile = id.xy;
  if !tile_on_screen(tile) {
    return;
  }
  var hasSurface = false;
  var isSoft = false;
  var hasContact = false;
  for (var i = 0u; i < SAMPLES; i++) {
    // Each row and column of the grid is sheared by a pixel, so that every row and column of the tile is sampled.
    let cell = vec2u(i & 3, i >> 2);
    let pixel = min(vec2f(tile * TILE_SIZE + cell * SPACING + cell.yx), frame.size - 1);
    let depth = textureLoad(gDepth, vec2i(pixel), 0);
    if depth > 0 {
      let position = position_at(pixel + 0.5, depth);
      let margin = CASCADE_MARGIN + CASCADE_BLEND * f32((cell.x ^ cell.y) & 1); // each end of the dither in turn
      hasSurface = true;
      isSoft |= penumbra_at(shadow_point(position, vec3f(0, 1, 0), margin)).isWide;
      hasContact |= wants_contact_shadow(position, distance_at(depth));
    }
  }
  if shading.shadows != 0 && (hasSurface || tile_has_surface(tile)) {
    list_tile(tile, select(SHADOW_SHARP, SHADOW_SOFT, isSoft));
  }
  if shading.contactShadows != 0 && hasContact {
    list_tile(tile, SHADOW_CONTACT);
  }
}
