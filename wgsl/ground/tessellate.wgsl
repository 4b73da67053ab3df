// The tessellator's inputs for snow: the displacement and the density come from the field.
// tessellate/inputs.wgsl says what each function must do. The field's own density_within fits as it is.

#replace "tessellate/inputs.wgsl"
#include "field/read.wgsl"
#include "tessellate/classify.wgsl"
#include "tessellate/factors.wgsl"
#include "tessellate/expand.wgsl"

// Only the top layer moves: snow under other snow has no tracks. The field measures straight down,
// so moving straight down puts the snow exactly where the carver was, on any slope.
fn displacement_at(position: vec3f) -> f32 {
  return layer_displacement(position).height;
}

fn max_displacement() -> f32 {
  return field.snowDepth;
}

fn density_at(xz: vec2f) -> f32 {
  return texel_density(texel_at(xz));
}

fn density_cell_size() -> f32 {
  return FIELD_CELL * field.texel;
}

fn divisible_at(xz: vec2f) -> bool {
  return field_fade(xz) > 0;
}

// The entry points that this file includes, with its replacements in effect:
//
// classify
// Reads: baseIndices, densityPyramid, meshlets
// Writes: meshletDispatch, surfaceIndices, tessellatedMeshlets, tessellationCounts
//
// choose_factors
// Reads: baseIndices, densityPyramid, surfaceVertices, tessellatedMeshlets
// Writes: patches, surfaceIndices, tessellationCounts
//
// write_vertices
// Reads: baseIndices, displacementMap, groundMap, patches, tessellatedMeshlets, tessellationArguments
// Writes: surfaceVertices
//
// write_attributes
// Reads: baseIndices, patches, surfaceVertices, tessellatedMeshlets, tessellationArguments
// Writes: vertexAttributes
//
// write_triangles
// Reads: baseIndices, patches, surfaceVertices, tessellatedMeshlets, tessellationArguments
// Writes: surfaceIndices
