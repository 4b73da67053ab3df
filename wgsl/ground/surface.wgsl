// The ground's material.

#include "lib/gbuffer.wgsl"
#include "ground/draw.wgsl"

@fragment
fn ground_surface(in: GroundPoint) -> GBuffer {
  let r = relief_under(in.position);
  let snow = saturate(in.color.a * 10);
  let normal = add_slope(in.normal, r.slope);
  let material = Material(mix(in.color.rgb, vec3f(0.88, 0.9, 0.93), snow), 1 - 0.4 * r.carved, normal, 1, snow, 0, 0, false);
  return write_material(material, in.pixel.xy, in.position);
}
