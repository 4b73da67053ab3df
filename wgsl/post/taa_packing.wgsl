// How TAA does without a second history. Its resolve reads the history and the HDR picture around each pixel, so it
// can draw to neither. It draws to gAlbedo and gMaterial instead, which nothing needs by then: their eight bytes
// hold the bits of four half floats, so nothing is lost.
//
// In unpack_history, one fragment does one pixel. It draws to the history.

#include "lib/gbuffer.wgsl"

struct PackedHistory {
  @location(0) redGreen: vec4f,
  @location(1) blueDepth: vec4f,
}

fn pack_history(texel: vec4f) -> PackedHistory {
  return PackedHistory(unpack4x8unorm(pack2x16float(texel.xy)), unpack4x8unorm(pack2x16float(texel.zw)));
}

// Two half floats from the four bytes of a texel. No channel is outside 0 to 1, so pack4x8unorm's clamp is not needed.
fn halves_from_bytes(texel: vec4f) -> vec2f {
  let bytes = vec4u(vec4i(texel * 255 + 0.5));
  return unpack2x16float(bytes.x | (bytes.y << 8) | (bytes.z << 16) | (bytes.w << 24));
}

var nearest: sampler;

// Reads: gAlbedo, gMaterial
@fragment
fn unpack_history(@builtin(position) fragCoord: vec4f) -> @location(0) vec4f {
  let uv = fragCoord.xy / frame.size;
  let redGreen = halves_from_bytes(textureSampleLevel(gAlbedo, nearest, uv, 0));
  let blueDepth = halves_from_bytes(textureSampleLevel(gMaterial, nearest, uv, 0));
  return vec4f(redGreen, blueDepth);
}
