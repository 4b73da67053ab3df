// Lights the G-buffer.

#include "lib/gbuffer.wgsl"
#include "light/shadow.wgsl"

@fragment
fn light_pixel(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let depth = depth_at(vec2i(pixel.xy));
  let ray = normalize(ray_through(pixel.xy));
  if depth == 0 {
    return vec4f(sky_color(ray), 1);
  }
  let position = position_at(pixel.xy, depth);
  let m = read_material(vec2i(pixel.xy));
  let direct = light.color * max(dot(m.normal, light.direction), 0) * sunlight_at(position, m.normal);
  let color = m.albedo * (direct + ambient_light(m.normal) * m.occlusion);
  return vec4f(mix(sky_color(ray), color, exp(-distance_at(depth) / 9000)), 1);
}
