// Colours the ground with the ash and sand in the heap map. This file has no entry point.

#include "lib/gbuffer.wgsl"
#include "lib/shading.wgsl"
#include "field/heap.wgsl"
#include "field/pages.wgsl"

const ASH_ALBEDO = vec3f(0.05, 0.047, 0.046); // chosen by eye, near charcoal's

var<storage> heapMap: array<u32>;

// The shares of ash and sand. The map is a buffer, so it is filtered bilinearly by hand.
fn stain_at(xz: vec2f) -> vec2f {
  let p = xz / field.texel - 0.5;
  var stain = vec2f(0);
  for (var i = 0; i < 4; i++) {
    let corner = vec2i(i & 1, i >> 1);
    let weight = 1 - abs(fract(p) - vec2f(corner));
    stain += unpack_heap(heapMap[heap_index(vec2i(floor(p)) + corner)]).stain * weight.x * weight.y;
  }
  return stain;
}

// A thin stain lies in specks where `noise`, from 0 to 1, is low. A thick one covers everything.
// The contrast and the ash's mottling are tuned by eye.
fn add_stain(material: Material, xz: vec2f, noise: f32) -> Material {
  var m = material;
  let stain = stain_at(xz);
  let coverage = saturate(stain * (1 + (1 - stain) * (0.5 - noise) * 5));
  let ash = coverage.x;
  let sand = coverage.y;
  m.albedo = mix(m.albedo, SAND_ALBEDO, sand);
  m.albedo = mix(m.albedo, ASH_ALBEDO * (0.4 + 2.4 * noise * noise), 1 - pow(1 - ash, 2));
  let clean = (1 - ash) * (1 - sand);
  m.snow *= clean;
  m.glow *= clean;
  m.roughness = mix(1, m.roughness, clean);
  return m;
}
