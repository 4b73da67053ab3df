// Skinning for a model with morph targets. Each vertex lists only the targets that move it.

#include "actor/skin.wgsl"

#shared struct MorphOffset {
  position: vec3f,
  joint: u32, // whose x translation is the weight
  normal: vec3f,
}

var<storage> morphOffsets: array<MorphOffset>;
var<storage> morphStarts: array<u32>; // for each vertex, and one past the last

fn morphed(index: u32) -> RestVertex {
  var v = restVertices[index];
  var normal = unpack_normal(v.normal);
  for (var i = morphStarts[index]; i < morphStarts[index + 1]; i++) {
    let offset = morphOffsets[i];
    let weight = pose[offset.joint][3].x;
    v.position += offset.position * weight;
    normal += offset.normal * weight;
  }
  v.normal = pack_normal(normal);
  return v;
}

@compute @workgroup_size(SKIN_GROUP)
fn morph_afresh(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&skinnedOut) {
    skinnedOut[id.x] = skin_vertex(morphed(id.x));
  }
}

@compute @workgroup_size(SKIN_GROUP)
fn morph(@builtin(global_invocation_id) id: vec3u) {
  if id.x < arrayLength(&skinnedOut) {
    advance(id.x, skin_vertex(morphed(id.x)));
  }
}
