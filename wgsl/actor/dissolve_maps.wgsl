// The entry points of dissolve.wgsl, for the parts of an actor that have texture maps and may be alpha
// tested. They draw to the same targets: the depth pre-pass, the G-buffer, and the plain view.

#include "actor/dissolve.wgsl"
#include "actor/maps.wgsl"

// Reads: anchors, restVertices, secondUVs, skinned
@vertex
fn dissolving_mapped_point(@builtin(vertex_index) index: u32) -> MappedVaryings {
  return mapped_varyings(index, anchors[index].position);
}

// Reads: colorMap, maps, thresholdImage, thresholdNoise
@fragment
fn discard_holes_and_gone(in: ActorVaryings, at: MapInputs, @location(5) anchor: vec3f) {
  if fails_alpha_test(in, at) || is_dissolved(anchor, in.uv) {
    discard;
  }
}

// Reads: colorMap, emissiveMap, gDepth, maps, metalRoughMap, normalMap, occlusionMap, thresholdImage, thresholdNoise
// Writes: emission, emissionMask, emissionVelocities
@fragment
fn dissolving_mapped_surface(in: ActorVaryings, at: MapInputs, @location(5) anchor: vec3f) -> GBuffer {
  let m = mapped_material(in, at);
  if fails_alpha_test(in, at) {
    discard; // before it can emit
  }
  return write_dissolving(m, in, anchor);
}

// Reads: colorMap, emissiveMap, maps, metalRoughMap, normalMap, occlusionMap, thresholdImage, thresholdNoise
@fragment
fn plain_dissolving_mapped(in: ActorVaryings, at: MapInputs, @location(5) anchor: vec3f) -> @location(0) vec4f {
  let m = mapped_material(in, at);
  if fails_alpha_test(in, at) || is_dissolved(anchor, in.uv) {
    discard;
  }
  return plain_light(m.albedo * (1 + m.glow), m.normal);
}
