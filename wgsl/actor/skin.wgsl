// Linear blend skinning. One thread a vertex.

#include "lib/pack.wgsl"
#include "actor/skinned.wgsl"

#shared const SKIN_GROUP = 128;

var<storage> pose: array<mat4x4f>;
var<storage, read_write> skinnedOut: array<SkinnedVertex>;

fn skin_vertex(v: RestVertex) -> SkinnedVertex {
  let w = vec4f(unpack2x16unorm(v.weights.x), unpack2x16unorm(v.weights.y));
  let m = pose[v.joints.x & 0xffff] * w.x + pose[v.joints.x >> 16] * w.y + pose[v.joints.y & 0xffff] * w.z + pose[v.joints.y >> 16] * w.w;
  let moved = m * vec4f(v.position, 1);
  let position = moved.xyz / moved.w; // the weights were rounded
  // Cofactors carry a normal through any scaling.
  let cofactors = mat3x3f(cross(m[1].xyz, m[2].xyz), cross(m[2].xyz, m[0].xyz), cross(m[0].xyz, m[1].xyz));
  return SkinnedVertex(position, pack_normal(cofactors * unpack_normal(v.normal)), position);
}

fn advance(index: u32, to: SkinnedVertex) {
  skinnedOut[index] = SkinnedVertex(to.position, to.normal, skinnedOut[index].position);
}

// For a tick that does not follow a skinned one.
@compute @workgroup_size(SKIN_GROUP)
fn skin_afresh(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&skinnedOut) {
    skinnedOut[id.x] = skin_vertex(restVertices[id.x]);
  }
}

@compute @workgroup_size(SKIN_GROUP)
fn skin(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&skinnedOut) {
    advance(id.x, skin_vertex(restVertices[id.x]));
  }
}
