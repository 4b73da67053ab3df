// The tessellator and the domain shader. One thread writes one vertex or one triangle, whichever
// patch it belongs to, so a level-64 patch beside a level-1 patch idles nobody.

#include "field/read.wgsl"
#include "ground/scan.wgsl"

const VERTEX = 0;
const TRIANGLE = 1;

struct Owner {
  batch: Batch,
  slot: u32, // of the patch
  start: vec2u, // of the patch's output
}

// Searches the prefix sums for the patch that an output vertex or triangle comes from.
fn owner_of(item: u32, kind: i32) -> Owner {
  let count = atomicLoad(&groundCounts.tessellatedMeshlets);
  var index = 0u;
  for (var step = 1u << firstLeadingBit(count); step > 0; step /= 2) {
    if index + step < count && batches[index + step].start[kind] <= item {
      index += step;
    }
  }
  let batch = batches[index];
  var slot = index * MESHLET_SIZE;
  for (var step = MESHLET_SIZE / 2; step > 0; step /= 2) {
    slot += select(0, step, batch.start[kind] + patches[slot + step].start[kind] <= item);
  }
  return Owner(batch, slot, batch.start + patches[slot].start);
}

struct EdgePoint {
  position: vec3f,
  t: f32, // from one to other
}

// Both triangles on an edge walk it from the same end, and so get the same bits.
fn edge_point(one: vec3f, other: vec3f, step: u32, segments: u32, level: f32, fractional: bool) -> EdgePoint {
  let ordered = comes_first(one, other);
  let a = select(other, one, ordered);
  let b = select(one, other, ordered);
  let t = point_on_line(select(segments - step, step, ordered), segments, level, fractional);
  return EdgePoint(select(a + (b - a) * t, one, step == 0), select(1 - t, t, ordered));
}

@compute @workgroup_size(EXPAND_GROUP)
fn write_vertices(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= groundCounts.vertices {
    return;
  }
  let owner = owner_of(id.x, VERTEX);
  let pattern = pattern_of(owner.slot, groundCounts.scale);
  let vertex = pattern_vertex(pattern, id.x - owner.start.x);

  // A border vertex sees the corners turned so that its side comes first.
  let triangle = owner.batch.first + owner.slot % MESHLET_SIZE;
  let side = select(0, vertex.along.side, vertex.onBorder);
  let a = corner_of(triangle, side);
  let b = corner_of(triangle, side + 1);
  let c = corner_of(triangle, side + 2);
  let corners = mat3x3f(unpack3(a.position), unpack3(b.position), unpack3(c.position));

  var weights = vertex.weights;
  var position = corners[0] + (corners[1] - corners[0]) * weights.y + (corners[2] - corners[0]) * weights.z;
  if vertex.onBorder {
    let point = edge_point(corners[0], corners[1], vertex.along.step, pattern.segments[side], pattern.levels[side], pattern.fractional);
    weights = vec3f(1 - point.t, point.t, 0);
    position = point.position;
  }
  // The field measures straight down, so moving straight down puts the snow exactly where the
  // carver was, on any slope. It is also a function of position alone, which no seam can split.
  if tessellation.rigid == 0 {
    position.y += relief_at(position).height;
  }

  let normal = mat3x3f(unpack_normal(a.normal), unpack_normal(b.normal), unpack_normal(c.normal)) * weights;
  let color = mat3x4f(unpack_color(a.color), unpack_color(b.color), unpack_color(c.color)) * weights;
  let tag = (owner.batch.meshlet << 8) | pattern.segments[select(3, side, vertex.onBorder)];
  groundVertices[tessellation.ownVertices + id.x] = GroundVertex(pack3(position), pack_normal(normal), pack_color(color), tag);
}

@compute @workgroup_size(EXPAND_GROUP)
fn write_triangles(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= groundCounts.triangles {
    return;
  }
  let owner = owner_of(id.x, TRIANGLE);
  let pattern = pattern_of(owner.slot, groundCounts.scale);
  let corners = tessellation.ownVertices + owner.start.x + pattern_triangle(pattern, id.x - owner.start.y);
  let to = 3 * (tessellation.ownTriangles + id.x);
  groundIndices[to] = corners.x;
  groundIndices[to + 1] = corners.y;
  groundIndices[to + 2] = corners.z;
}
