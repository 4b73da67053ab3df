// Draws a ground that came from a file, whose own images show where no snow lies.

#include "ground/surface.wgsl"

var<storage> paints: array<Packed3>; // for each vertex: u, v, and the number of its image, or 0
var paintLayers: texture_2d_array<f32>;
var anisotropic: sampler;

struct PaintedPoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) paint: vec3f,
}

@vertex
fn painted_point(@builtin(vertex_index) index: u32) -> PaintedPoint {
  let p = make_ground_point(index);
  return PaintedPoint(p.pixel, p.position, p.normal, p.color, unpack3(paints[min(index, arrayLength(&paints) - 1)]));
}

fn paint_at(in: GroundPoint, paint: vec3f) -> vec4f {
  let layer = i32(round(paint.z)) - 1;
  let texel = textureSample(paintLayers, anisotropic, paint.xy, max(layer, 0)).rgb;
  return select(vec4f(in.color.rgb * texel, 1), vec4f(in.color.rgb, 0), layer < 0);
}

// A wall shares its depth of snow with the ledge above it, so that no crack opens, but shows none.
fn shed_snow(in: GroundPoint) -> GroundPoint {
  var point = in;
  point.color.a *= smoothstep(0.45, 0.72, direction_of(in.normal).y);
  return point;
}

@fragment
fn painted_surface(in: GroundPoint, @location(3) paint: vec3f) -> GBuffer {
  return write_material(ground_material(shed_snow(in), paint_at(in, paint)), in.pixel.xy, in.position);
}

@fragment
fn plain_painted(in: GroundPoint, @location(3) paint: vec3f) -> @location(0) vec4f {
  return plain_snow(shed_snow(in), paint_at(in, paint).rgb);
}
