// The types, buffers and helpers that the tessellator's stages share. In order, the stages are
// classify, factors, budget, scan and expand. docs/tessellation.md explains the method.
//
// The input is a base mesh, cut into meshlets. Each triangle of a meshlet that is displaced becomes
// a patch, as in a hardware tessellator. A meshlet that is not displaced stays "plain": it is drawn
// from the base mesh's own vertices. So is a patch that turns out not to be displaced.

#include "lib/pack.wgsl"
#include "tessellate/pattern.wgsl"
#include "tessellate/vertex.wgsl"

// The most triangles in a meshlet: one for each thread of a workgroup.
#shared const MESHLET_SIZE = 64u;
// How many values are tried for the scale that lowers all factors when a frame is over budget.
#shared const CANDIDATE_SCALES = 32u;

// A run of the base mesh's triangles, with a bounding sphere.
#shared struct Meshlet {
  center: vec3f,
  radius: f32,
  first: u32, // triangle
  count: u32, // up to MESHLET_SIZE; 0 marks an unused slot
}

#shared struct Tessellation {
  frustum: array<vec4f, 5>, // four sides, then near; unit normals that face inward, or all zero to cull nothing
  fixedFactors: vec4f, // three outer and the inner one, for every patch; zero for adaptive factors
  eye: vec3f,
  segmentsPerRadian: f32, // the screen-space cap: focal length in pixels, over the pixels wanted for an edge
  listPatches: u32, // 1 to list the tessellated patches undivided as well, for cached shadow maps
  cullPatches: u32, // 1 to drop the patches that are out of view; 0 keeps those near it, for their shadows
  fractional: u32, // 1 for fractional odd spacing, 0 for equal spacing
  rigid: u32, // 1 to ignore the displacement
  maxTriangles: u32, // the budget, for plain and tessellated triangles together
  maxVertices: u32, // room in surfaceVertices after the base mesh
  baseTriangles: u32,
  baseVertices: u32,
}

// The host clears this before each frame.
#shared struct TessellationCounts {
  plainMeshlets: atomic<u32>,
  tessellatedMeshlets: atomic<u32>,
  plainTriangles: atomic<u32>, // of the plain meshlets
  plainPatches: atomic<u32>, // of the tessellated ones
  listedPatches: atomic<u32>,
  patches: atomic<u32>,
  claimed: atomic<u32>, // patches, including those that found no room
  // What tessellation would add to the undivided patches, at each candidate scale.
  addedVertices: array<atomic<u32>, CANDIDATE_SCALES>,
  addedTriangles: array<atomic<u32>, CANDIDATE_SCALES>,
  scale: f32, // the candidate that was chosen
  vertices: u32, // written by expand
  triangles: u32, // likewise
}

#shared struct TessellatedMeshlet {
  meshlet: u32,
  first: u32, // triangle
  count: u32,
  start: vec2u, // its first output vertex and triangle; until scan_meshlets, how many it has of each
}

// A triangle of a tessellated meshlet. Each of those has MESHLET_SIZE slots for them.
#shared struct Patch {
  factors: array<f32, 4>, // three outer and the inner one; 0 if it is culled, plain or past the meshlet's end
  start: vec2u, // its first output vertex and triangle, counted from its meshlet's
}

var<uniform> tessellation: Tessellation;
var<storage> meshlets: array<Meshlet>;
var<storage> baseIndices: array<u32>;
// The base mesh's vertices, then the tessellated ones.
var<storage, read_write> surfaceVertices: array<SurfaceVertex>;
// Starts with room for the whole base mesh, which plain meshlets and then plain patches fill from the
// front, and listed patches from the back. The tessellated triangles follow.
var<storage, read_write> surfaceIndices: array<u32>;
var<storage, read_write> tessellationCounts: TessellationCounts;
var<storage, read_write> tessellatedMeshlets: array<TessellatedMeshlet>;
var<storage, read_write> patches: array<Patch>;

// Approximates exp2(-step / 5), so the last candidate brings a factor of 64 down to 1. It counts
// down through the bits of 1.0, which is linear within each octave. Unlike exp2, that is exact, so
// the stages that count the output and those that write it cannot disagree.
fn candidate_scale(step: u32) -> f32 {
  let octave = 1u << 23; // the lowest bit of a float's exponent
  return bitcast<f32>(127 * octave - step * (octave / 5));
}

// As in a hardware tessellator, factors of 0 discard a patch.
fn has_factors(slot: u32) -> bool {
  return patches[slot].factors[3] > 0;
}

// The three vertices of a triangle of the base mesh.
fn base_corners(triangle: u32) -> vec3u {
  return vec3u(baseIndices[3 * triangle], baseIndices[3 * triangle + 1], baseIndices[3 * triangle + 2]);
}

fn write_indices(triangle: u32, vertices: vec3u) {
  surfaceIndices[3 * triangle] = vertices.x;
  surfaceIndices[3 * triangle + 1] = vertices.y;
  surfaceIndices[3 * triangle + 2] = vertices.z;
}

// The positions of three vertices, one in each column.
fn corner_positions(corners: vec3u) -> mat3x3f {
  return mat3x3f(
    unpack3(surfaceVertices[corners.x].position),
    unpack3(surfaceVertices[corners.y].position),
    unpack3(surfaceVertices[corners.z].position),
  );
}

// The pattern of the patch in a slot, with its factors scaled.
fn pattern_of(slot: u32, scale: f32) -> Pattern {
  let f = patches[slot].factors;
  return make_pattern(vec4f(f[0], f[1], f[2], f[3]) * scale, tessellation.fractional != 0);
}

// Counts vertices and triangles toward what a candidate scale adds to the undivided patches.
fn add_cost(step: u32, added: vec2u) {
  if added.y == 0 {
    return;
  }
  atomicAdd(&tessellationCounts.addedVertices[step], added.x);
  let before = atomicAdd(&tessellationCounts.addedTriangles[step], added.y);
  // A sum that is already over the budget is held there, so that it cannot wrap around.
  if before > tessellation.maxTriangles {
    atomicStore(&tessellationCounts.addedTriangles[step], tessellation.maxTriangles + 1);
  }
}

// Whether the frame fits at a candidate scale, once its cost has been added up.
fn fits_budget(step: u32) -> bool {
  let undivided = atomicLoad(&tessellationCounts.patches);
  let plain = atomicLoad(&tessellationCounts.plainTriangles);
  let triangles = plain + undivided + atomicLoad(&tessellationCounts.addedTriangles[step]);
  let vertices = 3 * undivided + atomicLoad(&tessellationCounts.addedVertices[step]);
  return triangles <= tessellation.maxTriangles && vertices <= tessellation.maxVertices;
}

// Orders the two ends of an edge. WGSL has no `precise`, so the two patches on an edge get the same
// bits only by doing the same arithmetic in the same order. The order goes by position and not by
// index, because the two sides of a seam in normals or UVs have different vertices.
fn comes_first(a: vec3f, b: vec3f) -> bool {
  return a.x < b.x || (a.x == b.x && (a.z < b.z || (a.z == b.z && a.y < b.y)));
}
