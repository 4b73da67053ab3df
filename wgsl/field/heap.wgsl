// What has settled on the snow, a word a texel. Scenes in which nothing dissolves have no such map.

const HEAP_UNIT = 1.0 / 65536; // 18 bits span 4 m
const STAIN_DEPTH = 0.004; // metres of matter that hide what is under them

struct Heap {
  height: f32,
  stain: vec2f, // how much of its top is ash, and how much sand
}

fn unpack_heap(bits: u32) -> Heap {
  return Heap(f32(bits >> 14) * HEAP_UNIT, vec2f(vec2u(bits >> 7, bits) & vec2u(127)) / 127);
}

// dither, from 0 to 1, lets changes smaller than a step add up.
fn pack_heap(heap: Heap, dither: f32) -> u32 {
  let stain = min(vec2u(heap.stain * 127 + dither), vec2u(127));
  return (min(u32(heap.height / HEAP_UNIT + dither), 0x3ffff) << 14) | (stain.x << 7) | stain.y;
}
