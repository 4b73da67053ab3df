// Stage 2: the hull shader (OpenGL's tessellation control shader). Chooses the four tessellation
// factors of each patch: an outer one for each edge, and an inner one. A patch that nothing
// displaces is listed as plain instead. One workgroup takes one meshlet, and one thread one patch.

#include "tessellate/common.wgsl"
#include "tessellate/inputs.wgsl"

// The most cells of density that an edge may span. It bounds the loops below.
#shared const MAX_EDGE_CELLS = 16;
// A patch's rings lie closer together than the points on them, so its inside has twice the triangles
// of a grid of the same spacing. Capping it at 1 / sqrt(2) makes them as large as the grid's.
const INNER_CAP = 0.71;
// From the centre of a square of side 1 to its corner.
const HALF_DIAGONAL = 0.71;
// Out of view, displacement only casts shadows. The density is halved this many metres from the
// frustum. Tuned by eye, on the shadows of tracks that are just off screen.
const OFF_SCREEN_FALLOFF = 0.12;
// Keeps the screen-space cap finite when the eye touches a patch. In metres.
const LEAST_DISTANCE = 0.05;

// How far a triangle stays outside the frustum's sides, however it is displaced. For an edge, give
// one end twice.
fn distance_off_screen(a: vec3f, b: vec3f, c: vec3f) -> f32 {
  var outside = 0.0;
  for (var i = 0; i < 4; i++) {
    let plane = tessellation.frustum[i];
    let nearest = max(max(dot(plane.xyz, a), dot(plane.xyz, b)), dot(plane.xyz, c)) + plane.w;
    outside = max(outside, -nearest - abs(plane.y) * max_displacement());
  }
  return outside;
}

// The screen-space cap on the density around a centre, which keeps segments as long on screen as the
// host asked for.
fn visible_density(center: vec3f, length: f32) -> f32 {
  // Measures to the middle of the nearer half, supposing that the edge points at the eye.
  let nearest = max(distance(center, tessellation.eye) - length / 4, LEAST_DISTANCE);
  return select(0.0, tessellation.segmentsPerRadian / nearest, divisible_at(center.xz));
}

// Turns a density, in segments per metre, into the factor for a length.
fn factor_for(density: f32, length: f32, off_screen: f32) -> f32 {
  return clamp(density * length / (1 + off_screen / OFF_SCREEN_FALLOFF), 1, MAX_FACTOR);
}

// The greatest density along an edge, up to a cap. The search ends when it reaches that.
fn density_along(a: vec2f, b: vec2f, cap: f32) -> f32 {
  // Two samples a cell.
  let steps = min(ceil(2 * distance(a, b) / density_cell_size()) + 1, 2 * MAX_EDGE_CELLS);
  var greatest = 0.0;
  for (var i = 0.0; i <= steps && greatest < cap; i += 1) {
    greatest = max(greatest, density_at(mix(a, b, i / steps)));
  }
  return min(greatest, cap);
}

// Depends on the edge's two ends alone, and not on which is which. So both patches on the edge
// choose the same factor, without knowing of each other.
fn outer_factor(one: vec3f, other: vec3f) -> f32 {
  let ordered = comes_first(one, other);
  let a = select(other, one, ordered);
  let b = select(one, other, ordered);
  let length = distance(a, b);
  let density = density_along(a.xz, b.xz, visible_density((a + b) / 2, length));
  return factor_for(density, length, distance_off_screen(a, b, b));
}

// A rasterizer's edge function, normalized: its dot product with (p, 1) is the signed distance from the
// line through a and b to p.
fn edge_function(a: vec2f, b: vec2f) -> vec3f {
  let normal = vec2f(a.y - b.y, b.x - a.x) / max(distance(a, b), 1e-9);
  return vec3f(normal, -dot(normal, a));
}

// The greatest density under a triangle, up to a cap. It rasterizes the triangle conservatively over the
// cells of density, so that a dent which touches no edge is still found.
fn density_under(a: vec2f, b: vec2f, c: vec2f, cap: f32) -> f32 {
  let cell = density_cell_size();
  let first = floor(min(min(a, b), c) / cell);
  let last = min(floor(max(max(a, b), c) / cell), first + MAX_EDGE_CELLS);
  // Relative to a, so that they stay precise far from the origin.
  let edges = mat3x3f(edge_function(vec2f(0), b - a), edge_function(b - a, c - a), edge_function(c - a, vec2f(0)));
  let winding = select(-1.0, 1.0, dot(edges[0].xy, c - a) > 0);
  let cells = vec2i(last - first);
  var greatest = 0.0;
  for (var y = 0; y <= cells.y && greatest < cap; y++) {
    for (var x = 0; x <= cells.x; x++) {
      let p = (first + vec2f(vec2i(x, y)) + 0.5) * cell;
      if all(winding * (vec3f(p - a, 1) * edges) > vec3f(-HALF_DIAGONAL * cell)) {
        greatest = max(greatest, density_at(p));
      }
    }
  }
  return min(greatest, cap);
}

fn inner_factor(a: vec3f, b: vec3f, c: vec3f, off_screen: f32) -> f32 {
  let mean_edge = (distance(a, b) + distance(b, c) + distance(c, a)) / 3;
  let cap = INNER_CAP * visible_density((a + b + c) / 3, mean_edge);
  return factor_for(density_under(a.xz, b.xz, c.xz, cap), mean_edge, off_screen);
}

// The three outer factors of a patch and its inner one, or zeros to cull it.
fn patch_factors(corners: mat3x3f) -> vec4f {
  if tessellation.fixedFactors.w > 0 {
    return tessellation.fixedFactors;
  }
  let off_screen = distance_off_screen(corners[0], corners[1], corners[2]);
  if tessellation.cullPatches != 0 && off_screen > 0 {
    return vec4f(0);
  }
  // An edge may be any side of its two patches. A loop runs the same code for all three, where three
  // calls could be optimized differently.
  var outer = vec3f(0);
  var rotated = corners;
  for (var side = 0; side < 3; side++) {
    outer = vec3f(outer.yz, outer_factor(rotated[0], rotated[1]));
    rotated = mat3x3f(rotated[1], rotated[2], rotated[0]);
  }
  return vec4f(outer, inner_factor(corners[0], corners[1], corners[2], off_screen));
}

// Conservative, as the test of a meshlet is, so the neighbours of a plain patch neither move nor divide
// its edges. Only a patch that is left whole can be plain, which spares the others the query.
fn is_undisplaced(corners: mat3x3f, factors: vec4f) -> bool {
  let low = min(min(corners[0], corners[1]), corners[2]).xz;
  let high = max(max(corners[0], corners[1]), corners[2]).xz;
  return tessellation.fixedFactors.w == 0 && all(factors == vec4f(1)) && density_within(low, high) == 0;
}

// A meshlet's sums. They are added to the frame's counts once, since atomics on one address take turns.
struct MeshletSums {
  patches: array<atomic<u32>, 2>, // that are displaced, and that are plain
  addedVertices: atomic<u32>,
  addedTriangles: atomic<u32>,
  firstListed: u32, // its place in the list of tessellated patches
  firstPlain: u32, // its place among the plain triangles
}

var<workgroup> meshletSums: MeshletSums;

// Adds a meshlet's sums to the frame's, and so reserves its part of each list.
fn add_meshlet_sums() {
  let plain_before = atomicAdd(&tessellationCounts.plainPatches, atomicLoad(&meshletSums.patches[1]));
  meshletSums.firstPlain = atomicLoad(&tessellationCounts.plainTriangles) + plain_before;
  if tessellation.listPatches != 0 {
    meshletSums.firstListed = atomicAdd(&tessellationCounts.listedPatches, atomicLoad(&meshletSums.patches[0]));
  }
  add_cost(0, vec2u(atomicLoad(&meshletSums.addedVertices), atomicLoad(&meshletSums.addedTriangles)));
}

// Reads: baseIndices, mapPyramid, surfaceVertices, tessellatedMeshlets
// Writes: patches, surfaceIndices, tessellationCounts
@compute @workgroup_size(MESHLET_SIZE)
fn choose_factors(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) thread: u32) {
  let meshlet = tessellatedMeshlets[group.x];
  var corners = vec3u(0);
  var factors = vec4f(0);
  var plain = false;
  var place = 0u; // among the meshlet's patches of its kind
  if thread < meshlet.count {
    corners = base_corners(meshlet.first + thread);
    let positions = corner_positions(corners);
    factors = patch_factors(positions);
    plain = is_undisplaced(positions, factors);
    factors = select(factors, vec4f(0), plain);
    place = atomicAdd(&meshletSums.patches[u32(plain)], 1);
  }
  patches[group.x * MESHLET_SIZE + thread].factors = array(factors.x, factors.y, factors.z, factors.w);
  let added = pattern_size(make_pattern(factors, tessellation.fractional != 0)) - UNDIVIDED_SIZE;
  if added.y != 0 {
    atomicAdd(&meshletSums.addedVertices, added.x);
    atomicAdd(&meshletSums.addedTriangles, added.y);
  }
  workgroupBarrier();

  if thread == 0 {
    add_meshlet_sums();
  }
  workgroupBarrier();

  if plain {
    write_indices(meshletSums.firstPlain + place, corners);
  } else if thread < meshlet.count && tessellation.listPatches != 0 {
    write_indices(tessellation.baseTriangles - 1 - (meshletSums.firstListed + place), corners);
  }
}
