// The lowest and highest heights in each 8 × 8 block of a cascade, then in the blocks around it:
// all that any shadow ray from there could meet.

#include "light/shadow.wgsl"

var<storage, read_write> blockExtremes: array<u32>;
var<storage, read_write> extremesOut: array<u32>;

@compute @workgroup_size(8, 8)
fn reduce_blocks(@builtin(global_invocation_id) id: vec3u) {
  let size = textureDimensions(shadowMap).x;
  let cascade = i32(id.y * EXTREMES_BLOCK / size);
  let block = vec2i(id.xy % (size / EXTREMES_BLOCK));
  var low = vec4f(1);
  var high = vec4f(0);
  for (var i = 0; i < 16; i++) {
    let corner = block * EXTREMES_BLOCK + 2 * vec2i(i % 4, i / 4) + 1;
    let four = textureGather(shadowMap, nearest, vec2f(corner) / f32(size), cascade);
    low = min(low, four);
    high = max(high, four);
  }
  let range = vec2f(min(min(low.x, low.y), min(low.z, low.w)), max(max(high.x, high.y), max(high.z, high.w)));
  blockExtremes[block_index(cascade, block)] = pack2x16unorm(range);
}

@compute @workgroup_size(8, 8)
fn dilate_blocks(@builtin(global_invocation_id) id: vec3u) {
  let blocks = textureDimensions(shadowMap).x / EXTREMES_BLOCK;
  let cascade = i32(id.y / blocks);
  let block = vec2i(id.xy % blocks);
  var range = vec2f(1, 0);
  for (var i = 0; i < 25; i++) {
    let other = unpack2x16unorm(blockExtremes[block_index(cascade, block + vec2i(i % 5, i / 5) - 2)]);
    range = vec2f(min(range.x, other.x), max(range.y, other.y));
  }
  extremesOut[block_index(cascade, block)] = pack2x16unorm(range);
}
