// Draws the blades that sow.wgsl made, three triangles each, in one instance.

#include "lib/gbuffer.wgsl"
#include "plant/blade.wgsl"

var<storage> blades: array<Blade>;

struct BladePoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) @interpolate(flat) color: vec3f,
}

@vertex
fn blade_point(@builtin(vertex_index) index: u32) -> BladePoint {
  let blade = blades[index / BLADE_CORNERS];
  let corner = index % BLADE_CORNERS / 3 + index % 3; // along a strip of five
  let t = select(0.72 * f32(corner / 2), 1, corner == 4);
  let side = unpack2x16float(blade.side);
  let across = vec3f(side.x, 0, side.y);
  // It leaves the ground upright, and curves over toward its tip.
  let position = blade.root + blade.span * t * vec3f(t * t, 1, t * t) + across * select(f32(corner % 2) * 2 - 1, 0, corner == 4);
  return BladePoint(to_clip(position), position, direction_of(cross(across, blade.span)), unpack_color(blade.color).rgb);
}

@fragment
fn blade_surface(in: BladePoint, @builtin(front_facing) front: bool) -> GBuffer {
  // Tilting the normal up stands in for the light that passes through a thin blade.
  let normal = direction_of(select(-in.normal, in.normal, front) + vec3f(0, 0.8, 0));
  return write_material(Material(in.color, 1, normal, 0.7, 0, 0, 0, false), in.pixel.xy, in.position);
}
