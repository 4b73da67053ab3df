// The vertex stages of every pass that draws the ground: depth, the shadow maps and the
// G-buffer. The tessellator has already displaced the vertices, so these only pull and project them.
// The stages at the end draw the plain view, to the screen.

#include "lib/plain.wgsl"
#include "field/read.wgsl"
#include "tessellate/vertex.wgsl"

var<storage> surfaceVertices: array<SurfaceVertex>;

struct GroundPoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f, // of the bare ground; alpha is the snow cover
}

// Reads: surfaceVertices
@vertex
fn ground_depth(@builtin(vertex_index) index: u32) -> @builtin(position) @invariant vec4f {
  return to_clip(unpack3(surfaceVertices[index].position));
}

fn make_ground_point(index: u32) -> GroundPoint {
  let vertex = surfaceVertices[index];
  let position = unpack3(vertex.position);
  return GroundPoint(to_clip(position), position, unpack_normal(vertex.normal), unpack_color(vertex.color));
}

// Reads: surfaceVertices
@vertex
fn ground_point(@builtin(vertex_index) index: u32) -> GroundPoint {
  return make_ground_point(index);
}

// The displacement at a point that has already been displaced. One that lies deeper under the top
// layer than any track could is on a lower layer, which has none.
fn displacement_under(position: vec3f) -> Displacement {
  let displacement = displacement_above(position.xz);
  if displacement.disturbed > 0 && ground_at(texel_at(position.xz)).top - position.y > field.snowDepth + BURIED_END {
    return Displacement();
  }
  return displacement;
}

// Adds a height field's slope, along x and z, to a surface. A normal is in proportion to
// (-dh/dx, 1, -dh/dz), so this is exact: slopes add, where normals do not.
fn add_slope(normal: vec3f, slope: vec2f) -> vec3f {
  return direction_of(normal - vec3f(slope.x, 0, slope.y) * normal.y);
}

// Normals come from the displacement map and not from the triangles, so a track is shaded alike at
// any tessellation factor.
fn displaced_normal(position: vec3f, base_normal: vec3f) -> vec3f {
  return add_slope(base_normal, displacement_under(position).slope);
}

fn plain_albedo(bare_color: vec3f, cover: f32) -> vec3f {
  return mix(bare_color, PLAIN_SNOW, saturate(cover * 10)); // a tenth of full cover hides the ground, as when lit
}

fn plain_snow(in: GroundPoint, bare_color: vec3f) -> vec4f {
  return plain_light(plain_albedo(bare_color, in.color.a), displaced_normal(in.position, in.normal));
}

// Reads: displacementMap, groundMap
@fragment
fn plain_ground(in: GroundPoint) -> @location(0) vec4f {
  return plain_snow(in, in.color.rgb);
}

// A ground of one layer needs no test for a lower one. What is left to read from the field's uniforms is
// linear in position, so the vertex stage does it, and a pixel costs one fetch.
struct HeightFieldPoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) inField: vec4f, // xy: in the displacement map; zw: from the field's centre, as a share of its reach
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
}

// Reads: surfaceVertices
@vertex
fn height_field_point(@builtin(vertex_index) index: u32) -> HeightFieldPoint {
  let point = make_ground_point(index);
  let from_center = (point.position.xz - field.center) / field.reach;
  return HeightFieldPoint(point.pixel, vec4f(field_uv(point.position.xz), from_center), point.normal, point.color);
}

// Reads: displacementMap
@fragment
fn plain_height_field(in: HeightFieldPoint) -> @location(0) vec4f {
  let fade = 1 - smoothstep(FIELD_FADE_START, 1, length(in.inField.zw));
  let slope = textureSampleLevel(displacementMap, linearRepeat, in.inField.xy, 0).yz * fade;
  return plain_light(plain_albedo(in.color.rgb, in.color.a), add_slope(in.normal, slope));
}

// What the tessellator lists as plain has no displacement, so it is shaded without the field.
struct UndisplacedPoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) normal: vec3f,
  @location(1) color: vec4f,
}

// Reads: surfaceVertices
@vertex
fn undisplaced_point(@builtin(vertex_index) index: u32) -> UndisplacedPoint {
  let point = make_ground_point(index);
  return UndisplacedPoint(point.pixel, point.normal, point.color);
}

@fragment
fn plain_undisplaced(in: UndisplacedPoint) -> @location(0) vec4f {
  return plain_light(plain_albedo(in.color.rgb, in.color.a), direction_of(in.normal));
}
