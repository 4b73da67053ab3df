// When each point of a dissolving actor goes.

#include "lib/noise.wgsl"
#include "actor/skinned.wgsl"

#shared struct Dissolve {
  cut: f32, // points whose threshold is at most this are gone
  nextCut: f32, // the cut of the next frame
  grain: f32, // features of the noise in a metre
  behavior: u32, // of its particles
}

var<uniform> dissolve: Dissolve;
// The skinned vertices of the tick it began. Thresholds are taken there, so they stick to the skin.
var<storage> anchors: array<SkinnedVertex>;

// Above 0 and below 1.
fn threshold_at(anchor: vec3f) -> f32 {
  let p = anchor * dissolve.grain;
  let n = 0.6 * noise3(p).x + 0.28 * noise3(p * 2.3).y + 0.12 * noise3(p * 6.1).z;
  // A sum of noises crowds around a half. This spreads it, so that the mesh goes at an even rate.
  return 1 / (1 + exp((0.5 - n) * 12));
}
