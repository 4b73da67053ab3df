// Relights probes. Each marches rays over a relief of the land, and asks the shadow cascades
// whether the sun is on what they hit.

#include "light/probes.wgsl"
#include "light/shadow.wgsl"

const PROBE_RAYS = 48;
const PROBE_STEPS = 12;
const PROP_ALBEDO = vec3f(0.26, 0.29, 0.27); // needles and rock, with snow on them
const PROP_DENSITY = 0.5; // extinction a metre; light gets through a tree

var probeRelief: texture_depth_2d_array; // seen from above: the ground, then what stands on it
var probeMapOut: texture_storage_2d<rgba16float, write>;

fn relief_at(place: vec2f, layer: i32) -> f32 {
  let uv = (place - probeGrid.middle.xz) / (2 * RELIEF_REACH) + 0.5;
  let size = vec2f(textureDimensions(probeRelief));
  return probeGrid.floor + probeGrid.heights * textureLoad(probeRelief, vec2i(clamp(uv * size, vec2f(0), size - 1)), layer, 0);
}

// The light that a matte surface gives back, for an albedo of 1.
fn bounced(position: vec3f, normal: vec3f) -> vec3f {
  let lifted = position + 0.7 * normal; // the relief is coarse, and lies low on slopes
  let sun = sunlight_at(lifted) * distant_shadow(lifted, normal, cascade_for(lifted, 0.01));
  return light.color * sun * saturate(dot(normal, light.direction)) + ambient_light(normal);
}

fn ground_light(place: vec2f) -> vec3f {
  let step = vec2f(0.75, 0);
  let fall = vec2f(relief_at(place - step, 0) - relief_at(place + step, 0), relief_at(place - step.yx, 0) - relief_at(place + step.yx, 0));
  return cover_albedo() * bounced(vec3f(place.x, relief_at(place, 0), place.y), normalize(vec3f(fall.x, 2 * step.x, fall.y)));
}

// What a ray sees, less what the uniform ambient light takes it to see.
fn surprise(origin: vec3f, ray: vec3f) -> vec3f {
  let expected = select(ambient_light(vec3f(0, -1, 0)), sky_color(ray), ray.y > 0);
  var sum = vec3f(0);
  var clear = 1.0;
  var reach = 0.8;
  for (var i = 0; i < PROBE_STEPS && clear > 0.05; i++) {
    let p = origin + ray * reach;
    if p.y < relief_at(p.xz, 0) {
      return sum + clear * (ground_light(p.xz) - expected);
    }
    if p.y < relief_at(p.xz, 1) {
      let stopped = clear * (1 - exp(-PROP_DENSITY * 0.35 * reach));
      sum += stopped * (PROP_ALBEDO * bounced(p - 0.2 * reach * ray, -ray) - expected);
      clear -= stopped;
    }
    reach *= 1.4;
  }
  return sum;
}

@compute @workgroup_size(PROBE_COUNT, PROBE_LAYERS)
fn relight_probes(@builtin(local_invocation_id) thread: vec3u, @builtin(workgroup_id) group: vec3u) {
  let cell = vec2u(thread.x, probeGrid.firstRow + group.x);
  let place = probeGrid.middle.xz + (vec2f(cell) + 0.5 - PROBE_COUNT / 2) * PROBE_SPACING;
  let ground = relief_at(place, 0);
  let origin = vec3f(place.x, ground + mix(PROBE_HEIGHTS.x, PROBE_HEIGHTS.y, f32(thread.y)), place.y);

  // The rays lie on a Fibonacci spiral, the same every time, so a probe does not flicker.
  var tiles = mat4x4f();
  for (var i = 0.5; i < PROBE_RAYS; i += 1) {
    let y = 1 - 2 * i / PROBE_RAYS;
    let ray = vec3f(cos(2.3999632 * i), 0, sin(2.3999632 * i)) * sqrt(1 - y * y) + vec3f(0, y, 0);
    let color = surprise(origin, ray) / PROBE_RAYS;
    let lobe = vec4f(2 * ray, 1); // the weights of light/meter.wgsl
    tiles += mat4x4f(color.r * lobe, color.g * lobe, color.b * lobe, vec4f());
  }
  tiles[3].x = ground - probeGrid.middle.y;
  for (var i = 0u; i < 4; i++) {
    textureStore(probeMapOut, cell + PROBE_COUNT * vec2u(i, thread.y), tiles[i]);
  }
}
