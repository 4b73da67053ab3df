// Makes the ground map, a height map of the undisplaced ground, by rasterizing the base mesh from
// above. One fragment is one texel. The render target is a dummy that is never written: atomicMax
// stands in for a depth test, because it can write to toroidal addresses.

#include "lib/pack.wgsl"
#include "field/top_down.wgsl"
#include "tessellate/vertex.wgsl"

var<storage> surfaceVertices: array<SurfaceVertex>;
var<storage, read_write> groundMap: array<atomic<u32>>;

struct GroundFromAbove {
  @builtin(position) pixel: vec4f,
  @location(0) top: f32,
  @location(1) cover: f32, // the snow's depth, as a share of field.snowDepth
}

// Reads: surfaceVertices
@vertex
fn ground_from_above(@builtin(vertex_index) index: u32) -> GroundFromAbove {
  let vertex = surfaceVertices[index];
  let position = unpack3(vertex.position);
  return GroundFromAbove(clip_from_above(position), position.y, unpack_color(vertex.color).a);
}

// Writes: groundMap
@fragment
fn keep_highest(in: GroundFromAbove) {
  let texel = texel_from_pixel(in.pixel.xy);
  atomicMax(&groundMap[texel_index(texel)], pack_ground(in.top, in.cover));
}
