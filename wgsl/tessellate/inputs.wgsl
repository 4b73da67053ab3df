// All that the tessellator knows of the displacement. To tessellate under your own, replace this
// file and keep its six functions. Positions are in metres, and y is up.
//
// Two rules keep the surface free of cracks:
//
//   - Each function depends on its arguments alone, not on which patch asks.
//   - density_within is above 0 for every rectangle in which displacement_at is not 0 everywhere.
//
// This version reads a height map, and the pyramid that density.wgsl builds over it.

#include "tessellate/maps.wgsl"

// How far a point of the base mesh moves along y.
fn displacement_at(position: vec3f) -> f32 {
  return map_height(position.xz);
}

// The furthest that any point moves, up or down. Culling allows for it.
fn max_displacement() -> f32 {
  return mapPyramid[pyramid_index(vec2i(0), firstLeadingBit(u32(mapGrid.cells)))].y;
}

// The tessellation density that is wanted at a point, in segments per metre.
fn density_at(xz: vec2f) -> f32 {
  return mapPyramid[pyramid_index(cell_at(xz), 0)].x;
}

// An upper bound on the density in a rectangle. Only 0, which leaves a meshlet or a patch plain, must be exact.
fn density_within(low: vec2f, high: vec2f) -> f32 {
  let first = cell_at(low);
  let last = cell_at(high);
  // At this level the rectangle touches at most five cells a side.
  let span = u32(max(last.x - first.x, last.y - first.y));
  let level = firstLeadingBit((span / 2) | 1);
  var greatest = 0.0;
  for (var y = first.y >> level; y <= (last.y >> level); y++) {
    for (var x = first.x >> level; x <= (last.x >> level); x++) {
      greatest = max(greatest, mapPyramid[pyramid_index(vec2i(x, y), level)].x);
    }
  }
  return greatest;
}

// How far apart density_at is sampled. No edge of the base mesh should be over 16 times as long.
fn density_cell_size() -> f32 {
  return MAP_CELL * mapGrid.spacing;
}

// False keeps an edge or a patch with this centre undivided, as where a displacement has faded out.
fn divisible_at(xz: vec2f) -> bool {
  return true;
}
