// Stage 5: the fixed-function tessellator and the domain shader (OpenGL's tessellation evaluation
// shader). One patch may have 6,144 triangles and the next a single one, so each gets threads in
// proportion to its size. A thread finds its patch once, and then writes a few of its vertices or triangles.

#include "tessellate/arguments.wgsl"
#include "tessellate/common.wgsl"
#include "tessellate/inputs.wgsl"

var<storage> tessellationArguments: TessellationArguments;
// Three more numbers for each vertex, such as texture coordinates, laid out as surfaceVertices.
var<storage, read_write> vertexAttributes: array<Packed3>;

// A thread's share of a patch: the vertices or triangles first, first + stride, and so on. Neighbouring
// threads therefore write neighbouring items.
struct Share {
  meshlet: u32,
  corners: vec3u, // the patch's base vertices
  pattern: Pattern,
  start: vec2u, // the patch's first vertex in surfaceVertices, and its first triangle in surfaceIndices
  size: vec2u, // its vertices and triangles; 0 if the thread has nothing to do
  first: u32,
  stride: u32,
}

// Finds the slot of a thread's patch, by binary search in the scans' results: first for the meshlet, then
// within it.
fn find_slot(thread: u32) -> u32 {
  let count = tessellationArguments.meshlets;
  var index = 0u;
  for (var step = 1u << firstLeadingBit(count); step > 0; step >>= 1) {
    let next = min(index + step, count - 1);
    index = select(index, next, first_thread(next * MESHLET_SIZE, tessellatedMeshlets[next].start.y) <= thread);
  }
  let meshlet_start = tessellatedMeshlets[index].start.y;
  var slot = index * MESHLET_SIZE;
  for (var step = MESHLET_SIZE / 2; step > 0; step >>= 1) {
    let next = slot + step;
    slot = select(slot, next, first_thread(next, meshlet_start + patches[next].start.y) <= thread);
  }
  return slot;
}

fn share_of(thread: u32) -> Share {
  let slot = find_slot(thread);
  let meshlet = tessellatedMeshlets[slot / MESHLET_SIZE];
  let start = meshlet.start + patches[slot].start;

  var share: Share;
  share.meshlet = meshlet.meshlet;
  share.corners = base_corners(meshlet.first + slot % MESHLET_SIZE);
  share.pattern = pattern_of(slot, tessellationArguments.scale);
  share.start = start + vec2u(tessellation.baseVertices, tessellation.baseTriangles);

  let size = pattern_size(share.pattern);
  share.first = thread - first_thread(slot, start.y);
  share.stride = first_thread(slot + 1, start.y + size.y) - first_thread(slot, start.y);
  // The last workgroup has threads beyond the last patch's.
  share.size = select(vec2u(0), size, has_factors(slot) && share.first < share.stride);
  return share;
}

struct EdgePoint {
  position: vec3f,
  t: f32, // from 0 at one to 1 at other
}

// Both patches on an edge interpolate from the same end, and so get the same bits. A corner is
// copied, since a + (b - a) need not round to b.
fn edge_point(one: vec3f, other: vec3f, step: u32, segments: u32, factor: f32, fractional: bool) -> EdgePoint {
  let ordered = comes_first(one, other);
  let a = select(other, one, ordered);
  let b = select(one, other, ordered);
  let t = point_on_line(select(segments - step, step, ordered), segments, factor, fractional);
  return EdgePoint(select(a + (b - a) * t, one, step == 0), select(1 - t, t, ordered));
}

// An output vertex before it is displaced.
struct DomainPoint {
  barycentrics: vec3f,
  position: vec3f,
  segments: u32, // of its side, or of the inside
}

fn domain_point(pattern: Pattern, corners: mat3x3f, index: u32) -> DomainPoint {
  let vertex = pattern_vertex(pattern, index);
  let a = corners[0];
  let b = corners[1];
  let c = corners[2];
  if !vertex.onBorder {
    let position = a + (b - a) * vertex.barycentrics.y + (c - a) * vertex.barycentrics.z;
    return DomainPoint(vertex.barycentrics, position, pattern.segments.w);
  }
  let side = vertex.place.side;
  let start = select(select(c, b, side == 1), a, side == 0);
  let end = select(select(a, c, side == 1), b, side == 0);
  let factor = select(select(pattern.factors.z, pattern.factors.y, side == 1), pattern.factors.x, side == 0);
  let segments = on_side(pattern.segments.xyz, side);
  let point = edge_point(start, end, vertex.place.step, segments, factor, pattern.fractional);
  return DomainPoint(from_side(vec3f(1 - point.t, point.t, 0), side), point.position, segments);
}

// Reads: baseIndices, heightMap, patches, tessellatedMeshlets, tessellationArguments
// Writes: surfaceVertices
@compute @workgroup_size(EXPAND_GROUP)
fn write_vertices(@builtin(global_invocation_id) id: vec3u) {
  let share = share_of(id.x);
  let a = surfaceVertices[share.corners.x];
  let b = surfaceVertices[share.corners.y];
  let c = surfaceVertices[share.corners.z];
  let positions = mat3x3f(unpack3(a.position), unpack3(b.position), unpack3(c.position));
  let normals = mat3x3f(unpack_normal(a.normal), unpack_normal(b.normal), unpack_normal(c.normal));
  let colors = mat3x4f(unpack_color(a.color), unpack_color(b.color), unpack_color(c.color));
  let rigid = tessellation.rigid != 0;

  for (var i = share.first; i < share.size.x; i += share.stride) {
    let point = domain_point(share.pattern, positions, i);
    // Displacement is along y, not along the normal. It is then a function of position alone, so
    // vertices that coincide but have different normals still move together.
    var position = point.position;
    if !rigid {
      position.y += displacement_at(position);
    }
    let normal = pack_normal(normals * point.barycentrics);
    let color = pack_color(colors * point.barycentrics);
    let tag = (share.meshlet << TAG_MESHLET_SHIFT) | point.segments;
    surfaceVertices[share.start.x + i] = SurfaceVertex(pack3(position), normal, color, tag);
  }
}

// Optional: it runs only for a mesh that has vertexAttributes.
// Reads: baseIndices, patches, surfaceVertices, tessellatedMeshlets, tessellationArguments
// Writes: vertexAttributes
@compute @workgroup_size(EXPAND_GROUP)
fn write_attributes(@builtin(global_invocation_id) id: vec3u) {
  let share = share_of(id.x);
  let positions = corner_positions(share.corners);
  let a = unpack3(vertexAttributes[share.corners.x]);
  let b = unpack3(vertexAttributes[share.corners.y]);
  let c = unpack3(vertexAttributes[share.corners.z]);
  for (var i = share.first; i < share.size.x; i += share.stride) {
    let point = domain_point(share.pattern, positions, i);
    vertexAttributes[share.start.x + i] = pack3(mat3x3f(a, b, c) * point.barycentrics);
  }
}

// Reads: baseIndices, patches, surfaceVertices, tessellatedMeshlets, tessellationArguments
// Writes: surfaceIndices
@compute @workgroup_size(EXPAND_GROUP)
fn write_triangles(@builtin(global_invocation_id) id: vec3u) {
  let share = share_of(id.x);
  let lean = lean_of(corner_positions(share.corners));
  for (var i = share.first; i < share.size.y; i += share.stride) {
    write_indices(share.start.y + i, share.start.x + pattern_triangle(share.pattern, lean, i));
  }
}
