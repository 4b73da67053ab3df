// Debug views of the tessellated ground, drawn straight to the screen. The colours are chosen by eye.
//
// They fetch their own indices and draw with no index buffer. Vertices are then not shared, so each
// can carry a barycentric coordinate, from which the fragment stage draws the wireframe.

#include "lib/noise.wgsl"
#include "ground/draw.wgsl"

var<storage> surfaceIndices: array<u32>;
var<storage> tessellationArguments: array<u32>; // TessellationArguments, as words

const PLAIN_INDEX_COUNT_WORD = 0; // indexCount of the first draw
const TESSELLATED_FIRST_INDEX_WORD = 7; // firstIndex of the second
const WIRE_COLOR = vec3f(0.005, 0.012, 0.03);

struct DebugPoint {
  @builtin(position) pixel: vec4f,
  @location(0) position: vec3f,
  @location(1) normal: vec3f,
  @location(2) barycentrics: vec3f,
  @location(3) factor: f32, // the tessellation factor; 0 if the triangle is not tessellated
  @location(4) @interpolate(flat) tag: u32, // the meshlet, over 8 bits of factor
}

// One draw covers two ranges of the index buffer: the plain triangles, then the tessellated ones.
// Reads: surfaceIndices, surfaceVertices, tessellationArguments
@vertex
fn inspected_point(@builtin(vertex_index) index: u32) -> DebugPoint {
  let plain_count = tessellationArguments[PLAIN_INDEX_COUNT_WORD];
  let first_tessellated = tessellationArguments[TESSELLATED_FIRST_INDEX_WORD];
  let slot = select(index, index - plain_count + first_tessellated, index >= plain_count);
  let vertex = surfaceVertices[surfaceIndices[slot]];
  let position = unpack3(vertex.position);
  let normal = unpack_normal(vertex.normal);
  let barycentrics = vec3f(vec3u(0, 1, 2) == vec3u(index % 3));
  return DebugPoint(to_clip(position), position, normal, barycentrics, f32(vertex.tag & TAG_SEGMENTS_MASK), vertex.tag);
}

fn is_tessellated(in: DebugPoint) -> bool {
  return (in.tag & TAG_SEGMENTS_MASK) > 0;
}

// Lights a colour and draws a single-pass wireframe on it. A barycentric coordinate over its
// screen-space derivative is the distance to an edge, in pixels.
fn shade_with_wireframe(in: DebugPoint, color: vec3f, wire_opacity: f32) -> vec4f {
  let per_pixel = max(fwidth(in.barycentrics), vec3f(1e-6));
  let to_edges = in.barycentrics / per_pixel;
  let on_edge = saturate(1 - min(min(to_edges.x, to_edges.y), to_edges.z));
  // Triangles of a few pixels would be all wire, so theirs is fainter.
  let crowding = smoothstep(0.15, 0.6, max(max(per_pixel.x, per_pixel.y), per_pixel.z));
  let wire = on_edge * (1 - 0.7 * crowding);
  return plain_light(mix(color, WIRE_COLOR, wire * wire_opacity), displaced_normal(in.position, in.normal));
}

// A cosine palette: from blue at 0, through green and yellow, to red at 1.
fn rainbow(t: f32) -> vec3f {
  let c = 0.5 + 0.5 * cos(2 * PI * (0.72 * saturate(t) + vec3f(0.36, 0.66, 0.98)));
  return c * c + 0.02;
}

// Tessellated triangles are orange.
// Reads: displacementMap, groundMap
@fragment
fn show_wireframe(in: DebugPoint) -> @location(0) vec4f {
  return shade_with_wireframe(in, select(PLAIN_SNOW, vec3f(1, 0.8, 0.55), is_tessellated(in)), 1);
}

// Each meshlet has a random colour: warm where it is tessellated, and cool where not.
// Reads: displacementMap, groundMap
@fragment
fn show_meshlets(in: DebugPoint) -> @location(0) vec4f {
  let meshlet = in.tag >> TAG_MESHLET_SHIFT;
  let dice = to_unit4(hash(1 + meshlet));
  let hue = select(0.35 * dice.x, 0.65 + 0.35 * dice.x, is_tessellated(in));
  let color = mix(rainbow(hue), vec3f(0.8), 0.45 * dice.y) * (0.6 + 0.4 * dice.z);
  return shade_with_wireframe(in, color, 0.3);
}

// Tessellation factors on a logarithmic scale, from blue at 1 to red at 2⁶.
// Reads: displacementMap, groundMap
@fragment
fn show_factors(in: DebugPoint) -> @location(0) vec4f {
  let color = select(vec3f(0.45), rainbow(log2(max(in.factor, 1)) / 6), in.factor > 0);
  return shade_with_wireframe(in, color, 0.6);
}

// Over a chequerboard of the window's tiles, tessellation density is green, depth blue and rims orange.
// Reads: densityPyramid, displacementMap, groundMap
@fragment
fn show_field(in: DebugPoint) -> @location(0) vec4f {
  let displacement = displacement_under(in.position);
  let texel = texel_at(in.position.xz);
  let tile = texel >> vec2u(FIELD_TILE_LOG2);
  let grey = select(0.08, 0.3 + 0.05 * f32((tile.x ^ tile.y) & 1), in_window(texel));
  var color = vec3f(grey) * (0.6 + 0.4 * field_fade(in.position.xz));
  color = mix(color, vec3f(0.1, 0.7, 0.25), 0.7 * texel_density(texel) * field.texel);
  color = mix(color, vec3f(0.02, 0.15, 1), sqrt(displacement.carved));
  color = mix(color, vec3f(1, 0.4, 0.03), saturate(displacement.height * 30));
  return shade_with_wireframe(in, color, 0);
}
