// An actor's vertices in world space, written once a tick and read by every pass.

#shared struct SkinnedVertex {
  position: vec3f,
  normal: u32,
  last: vec3f, // the position a tick ago
}

#shared struct RestVertex {
  position: vec3f,
  normal: u32,
  uv: vec2f,
  joints: vec2u, // four of 16 bits
  weights: vec2u, // likewise
  color: u32,
}

var<storage> restVertices: array<RestVertex>;
var<storage> skinned: array<SkinnedVertex>;
