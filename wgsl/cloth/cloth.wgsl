// A grid of nodes that hangs from its first row, and carries an actor's first vertices.

#include "actor/skinned.wgsl"

#shared const CLOTH_NODES = 256;
#shared const CLOTH_COLLIDERS = 6;

#shared struct Cloth {
  starts: array<vec4f, CLOTH_COLLIDERS>, // of capsules in world space, with the radius in w
  ends: array<vec4f, CLOTH_COLLIDERS>,
  colliders: u32,
  columns: i32,
  rows: i32,
  vertices: u32, // that it carries
  scale: f32, // metres to a unit of the model
  leash: f32, // in metres at the last row; 0 for loose cloth
  continues: u32, // 1 if the nodes are those of the tick before
}

#shared struct ClothNode {
  position: vec3f,
  velocity: vec3f,
}

var<uniform> cloth: Cloth;
var<storage> clothRest: array<RestVertex>;
var<storage, read_write> clothNodes: array<ClothNode>;

// The index of the node nearest to a column and row.
fn node_at(cell: vec2i) -> i32 {
  let inside = clamp(cell, vec2i(0), vec2i(cloth.columns, cloth.rows) - 1);
  return inside.y * cloth.columns + inside.x;
}
