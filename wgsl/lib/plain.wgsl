// The light of the plain and inspecting views: one fixed lamp and a little fill.

#include "lib/pack.wgsl"

const PLAIN_SNOW = vec3f(0.85);

fn plain_light(albedo: vec3f, normal: vec3f) -> vec4f {
  let lamp = max(dot(normal, vec3f(-0.56, 0.61, -0.56)), 0);
  return vec4f(sqrt(albedo * (vec3f(0.16, 0.19, 0.25) + 0.9 * lamp)), 1);
}
