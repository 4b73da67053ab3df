// What culling hands to the draws. Each level of detail has a list with room for the whole herd.

#include "lib/frame.wgsl"
#include "herd/herd.wgsl"

const SKINNED = 0u;
const BAKED = 1u;
const FLIPBOOK = 2u;

// A sphere that holds a creature of size 1 in every pose.
const BODY_CENTER = vec3f(0, 0.48, 0);
const BODY_RADIUS = 0.98;

#shared struct Sighting {
  position: vec3f,
  size: f32,
  forward: vec3f,
  phase: f32, // of the gait
  coat: vec3f, // multiplies the albedo
  run: f32, // metres since the frame before
  share: vec2f, // the range of the dither that this level covers
  cuts: vec2f, // thresholds up to x are gone, and those up to y go in this frame
}
