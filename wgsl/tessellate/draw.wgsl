// What a vertex or fragment shader calls to draw the tessellator's output. There are no vertex
// buffers: the shader pulls its vertices from storage.

#include "lib/pack.wgsl"
#include "tessellate/arguments.wgsl"
#include "tessellate/maps.wgsl"
#include "tessellate/vertex.wgsl"

var<storage> surfaceVertices: array<SurfaceVertex>;
var<storage> surfaceIndices: array<u32>;
var<storage> tessellationArguments: TessellationArguments;

struct TessellatedVertex {
  position: vec3f, // displaced
  normal: vec3f, // of the base mesh
  color: vec4f,
  factor: f32, // the segments of the edge or the inside that it lies on; 0 if it is plain
}

// The vertex for a vertex_index of an indexed draw.
fn tessellated_vertex(index: u32) -> TessellatedVertex {
  let vertex = surfaceVertices[index];
  let normal = unpack_normal(vertex.normal);
  let segments = f32(vertex.tag & TAG_SEGMENTS_MASK);
  return TessellatedVertex(unpack3(vertex.position), normal, unpack_color(vertex.color), segments);
}

// The vertex for a vertex_index of the unindexed draw. It is corner index % 3 of its triangle, from
// which a wireframe gets its barycentric coordinates.
fn unindexed_vertex(index: u32) -> TessellatedVertex {
  let plain = tessellationArguments.plain.indexCount;
  let tessellated = index - plain + tessellationArguments.tessellated.firstIndex;
  return tessellated_vertex(surfaceIndices[select(index, tessellated, index >= plain)]);
}

// Tilts a normal of the base mesh by the height map's slope. Shading then keeps all of the map's
// detail at any tessellation factor.
fn displaced_normal(position: vec3f, normal: vec3f) -> vec3f {
  let dx = vec2f(mapGrid.spacing, 0);
  let dz = dx.yx;
  let rise_x = map_height(position.xz + dx) - map_height(position.xz - dx);
  let rise_z = map_height(position.xz + dz) - map_height(position.xz - dz);
  return normalize(normal - vec3f(rise_x, 0, rise_z) / (2 * mapGrid.spacing) * normal.y);
}
