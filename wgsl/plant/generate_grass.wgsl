// Procedural grass: makes the blades that stand through the snow near the eye, anew in every frame. One
// thread a tuft, on a jittered grid. The grid is fixed to the world and a cell seeds its own random
// numbers, so a tuft is the same in every frame. The shapes and motions here were tuned by eye.

#include "field/read.wgsl"
#include "lib/wind.wgsl"
#include "plant/blade.wgsl"

#shared const TUFTS = 128; // on a side of the grid
#shared const TUFT_GROUP_SIDE = 8;
#shared const MAX_GRASS_COLLIDERS = 8;

const TUFT_SPACING = 0.3; // metres
const TUFT_RADIUS = 0.05; // metres, at the roots
const TUFT_HEIGHTS = vec2f(0.2, 0.62); // the range, in metres
const TUFT_BLADES = 9u;
const MIN_EXPOSED_HEIGHT = 0.03; // metres that a tuft must stand above the snow
const SLOPE_PROBE = 0.2; // metres
const MAX_PROBE_RISE = 0.14; // metres over that distance, or 35°: steeper ground is rock
const HALF_LEAN_WIND = 7.0; // m/s, at which the wind's lean is half its greatest
const FLUTTER_RATE = 7.0; // radians a second
const BLADE_HALF_WIDTH = 0.004; // metres
const MIN_HALF_WIDTH_PIXELS = 0.35; // a thinner blade would fall between pixels, and flicker
const STRAW_ALBEDO = vec3f(0.3, 0.22, 0.12);

// The actors that push grass aside, each as the middle of its feet and a radius, which is 0 for none.
var<uniform> grassColliders: array<vec4f, MAX_GRASS_COLLIDERS>;
var<storage, read_write> blades: array<Blade>;
var<storage, read_write> bladeDraw: array<atomic<u32>, 4>; // a non-indexed indirect draw

// How far a tuft leans from the wind and from actors, as a horizontal offset for each unit of height.
fn tuft_lean(position: vec3f, phase: f32) -> vec2f {
  let wind = wind_at(position).xz;
  let turn = fract(FLUTTER_RATE / (2 * PI) * air.time + phase + 0.5) - 0.5; // sin is accurate only from -π to π
  let flutter = 1 + 0.3 * sin(2 * PI * turn);
  var lean = wind / (length(wind) + HALF_LEAN_WIND) * flutter;
  for (var i = 0; i < MAX_GRASS_COLLIDERS; i++) {
    let offset = position - grassColliders[i].xyz;
    let radii = length(offset * vec3f(1, 0.3, 1)) / max(grassColliders[i].w, 1e-6); // in a tall ellipsoid
    lean += 2.5 * offset.xz / (length(offset.xz) + 0.01) * (1 - smoothstep(0.3, 1, radii));
  }
  return lean;
}

// The chance that a cell has a tuft. Two octaves of noise make patches a few metres across.
fn grass_density(xz: vec2f) -> f32 {
  return smoothstep(0.4, 0.85, 0.65 * noise2(xz / 5).x + 0.35 * noise2(xz / 1.1).y);
}

// Reads: displacementMap, groundMap
// Writes: bladeDraw, blades
@compute @workgroup_size(TUFT_GROUP_SIDE, TUFT_GROUP_SIDE)
fn generate_grass(@builtin(global_invocation_id) id: vec3u) {
  let cell = vec2i(floor(frame.eye.xz / TUFT_SPACING)) + vec2i(id.xy) - TUFTS / 2;
  seed_random(u32(cell.x), u32(cell.y));
  let xz = (vec2f(cell) + vec2f(random(), random())) * TUFT_SPACING;
  let ground = surface_at(xz);
  let root = vec3f(xz.x, ground.base, xz.y);
  let snow_depth = ground_at(texel_at(xz)).depth;
  let eye_distance = distance(root, frame.eye);

  // Tufts are tallest in the middle of a patch, and shrink away at the rim of the grid or of the field.
  let abundance = grass_density(xz);
  let fade = min(field_fade(xz), 1 - smoothstep(0.7, 1, eye_distance / (TUFT_SPACING * TUFTS / 2)));
  let height = mix(TUFT_HEIGHTS.x, TUFT_HEIGHTS.y, abundance * random()) * fade;
  let beside = vec2f(surface_at(xz + vec2f(SLOPE_PROBE, 0)).base, surface_at(xz + vec2f(0, SLOPE_PROBE)).base);
  let too_steep = length(beside - ground.base) > MAX_PROBE_RISE;
  let buried = height < snow_depth + MIN_EXPOSED_HEIGHT;
  if !ground.found || random() > abundance || buried || too_steep {
    return;
  }

  let trodden = displacement_above(xz).carved;
  let lean = tuft_lean(root + vec3f(0, snow_depth, 0), random());
  let half_width = max(BLADE_HALF_WIDTH, MIN_HALF_WIDTH_PIXELS * eye_distance / frame.focal);
  let first = atomicAdd(&bladeDraw[0], TUFT_BLADES * BLADE_VERTICES) / BLADE_VERTICES;
  for (var i = first; i < min(first + TUFT_BLADES, MAX_BLADES); i++) {
    let outward = random_direction().xz;
    let bend = lean + outward * (0.5 + 3 * trodden); // a trodden tuft splays
    // The part in the snow stays upright, and only the rest bends.
    let blade_length = height * mix(0.7, 1.1, random());
    let in_snow = min(max(ground.height - ground.base, 0), blade_length);
    let span = vec3f(0, in_snow, 0) + normalize(vec3f(bend.x, 1, bend.y)) * (blade_length - in_snow);
    let side = direction_of(vec3f(outward.y, 0, -outward.x)).xz * half_width;
    let color = vec4f(STRAW_ALBEDO * mix(0.55, 1.2, random()), 1);
    let blade_root = root + TUFT_RADIUS * vec3f(outward.x, 0, outward.y);
    blades[i] = Blade(blade_root, pack2x16float(side), span, pack_color(color));
  }
}

// Clamps the vertex count to what fitted, and sets the instance count.
// Writes: bladeDraw
@compute @workgroup_size(1)
fn write_blade_draw() {
  atomicMin(&bladeDraw[0], MAX_BLADES * BLADE_VERTICES);
  atomicStore(&bladeDraw[1], 1);
}
