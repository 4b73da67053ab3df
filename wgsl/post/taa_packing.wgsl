// How TAA does without a second history. Its resolve reads the history and the HDR picture around each pixel, so it
// can draw to neither. It draws to gAlbedo and gMaterial instead, which nothing needs by then. Between them they
// hold a 16-bit float for each channel.
//
// That float has a half float's 10 bits of mantissa, so nothing is lost. It has no sign, and 6 bits of exponent, so
// it needs no subnormals. It is then simply 16 of an f32's bits, which is cheaper than pack2x16float in software.
//
// In unpack_history, one fragment does one pixel. It draws to the history.

#include "lib/gbuffer.wgsl"

const PACKED_SHIFT = vec4u(13); // the bits of an f32's mantissa that are dropped
const PACKED_MIN = 1.0f / 4294967296; // 2⁻³²: what 0 stands for; the range ends at its reciprocal

var nearest: sampler;

struct PackedHistory {
  @location(0) highBytes: vec4f,
  @location(1) lowBytes: vec4f,
}

fn pack_history(texel: vec4f) -> PackedHistory {
  const ROUNDING = 1 << 12; // half of the last bit that is kept

  let offset = bitcast<vec4i>(max(texel, vec4f(PACKED_MIN))) - bitcast<i32>(PACKED_MIN);
  let bits = (offset + ROUNDING) >> PACKED_SHIFT;
  return PackedHistory(vec4f(bits >> vec4u(8)) * (1.0 / 255), vec4f(bits & vec4i(0xff)) * (1.0 / 255));
}

// Reads: gAlbedo, gMaterial
@fragment
fn unpack_history(@builtin(position) fragCoord: vec4f) -> @location(0) vec4f {
  let uv = fragCoord.xy / frame.size;
  let highBytes = round(textureSampleLevel(gAlbedo, nearest, uv, 0) * 255);
  let lowBytes = round(textureSampleLevel(gMaterial, nearest, uv, 0) * 255);
  let bits = vec4i(highBytes * 256 + lowBytes);
  return bitcast<vec4f>((bits << PACKED_SHIFT) + bitcast<i32>(PACKED_MIN));
}
