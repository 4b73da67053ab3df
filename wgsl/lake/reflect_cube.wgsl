// A cubemap of the light that falls on the lake's surroundings, shadows included, as seen from above
// its middle. A reflected ray that hits a proxy looks its light up here, and casts no second ray.

#include "lake/reflect_proxies.wgsl"
#include "lake/surface.wgsl"
#include "light/environment.wgsl"

#shared const CUBE_SIZE = 64;

const CUBE_HEIGHT = 4.0; // metres above the lake

var surroundings: texture_2d_array<f32>; // light, and the distance to what it falls on
var surroundingsOut: texture_storage_2d_array<rgba16float, write>;

fn cube_center() -> vec3f {
  return vec3f(0, lake.level + CUBE_HEIGHT, 0);
}

fn light_on(normal: vec3f, sunlit: f32) -> vec3f {
  return ambient_light(normal) + light.color * saturate(dot(normal, light.direction)) * sunlit;
}

// Faces 0 to 2 look along x, y and z, and 3 to 5 against them. The next two axes run across a face.
fn cube_direction(face: u32, uv: vec2f) -> vec3f {
  var direction: vec3f;
  direction[face % 3] = select(1.0, -1.0, face >= 3);
  direction[(face + 1) % 3] = 2 * uv.x - 1;
  direction[(face + 2) % 3] = 2 * uv.y - 1;
  return normalize(direction);
}

// The light on a proxy. Where the cube saw something else, it is taken to be half in the sun.
fn cube_light(position: vec3f, normal: vec3f) -> vec3f {
  let d = position - cube_center();
  let size = abs(d);
  let axis = select(select(2u, 1u, size.y > size.z), 0u, size.x > max(size.y, size.z));
  let uv = vec2f(d[(axis + 1) % 3], d[(axis + 2) % 3]) / max(size[axis], 1e-6) * 0.5 + 0.5;
  let face = axis + select(0u, 3u, d[axis] < 0);
  let at = uv * CUBE_SIZE - 0.5;
  var sum = vec4f(light_on(normal, 0.5), 1) * 0.02;
  for (var i = 0; i < 4; i++) {
    let texel = vec2i(floor(at)) + vec2i(i & 1, i >> 1);
    let seen = textureLoad(surroundings, clamp(texel, vec2i(0), vec2i(CUBE_SIZE - 1)), face, 0);
    let tent = 1 - abs(vec2f(texel) - at);
    sum += vec4f(seen.rgb, 1) * tent.x * tent.y * saturate(1 - 4 * abs(seen.a / length(d) - 1));
  }
  return sum.rgb / sum.a;
}

// The faces are stacked in y, and the dispatch covers one of them or all six.
@compute @workgroup_size(8, 8)
fn light_cube(@builtin(global_invocation_id) id: vec3u) {
  let face = (frame.index + id.y / CUBE_SIZE) % 6;
  let texel = id.xy % CUBE_SIZE;
  let ray = cube_direction(face, (vec2f(texel) + 0.5) / CUBE_SIZE);
  let hit = trace_still(cube_center(), ray);
  var color = vec3f(0);
  if hit.away < NO_HIT {
    let lifted = cube_center() + ray * hit.away + hit.normal * (0.1 + 0.01 * hit.away);
    color = light_on(hit.normal, f32(trace_still(lifted, light.direction).away == NO_HIT));
  }
  textureStore(surroundingsOut, texel, face, vec4f(color, hit.away));
}
