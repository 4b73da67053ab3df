// A vertex of the creature at a phase of its gait, in its own space.

#include "lib/pack.wgsl"
#include "actor/skinned.wgsl"
#include "herd/herd.wgsl"

#shared struct BakedVertex {
  position: vec3f,
  normal: u32,
}

var<storage> gaitPoses: array<mat4x4f>; // frame by frame
var<storage> bakedVertices: array<BakedVertex>; // likewise
var<storage> bakedSources: array<u32>; // the vertex of the full mesh that each was kept from

struct Posed {
  position: vec3f,
  normal: vec3f,
}

// The frames on either side of a phase.
fn frames_around(phase: f32) -> vec2u {
  return (u32(fract(phase) * f32(herd.frames)) + vec2u(0, 1)) % herd.frames;
}

fn between_frames(a: Posed, b: Posed, phase: f32) -> Posed {
  let t = fract(fract(phase) * f32(herd.frames));
  return Posed(mix(a.position, b.position, t), mix(a.normal, b.normal, t));
}

fn skinned_in(index: u32, gaitFrame: u32) -> Posed {
  let v = restVertices[index];
  let j = gaitFrame * (arrayLength(&gaitPoses) / herd.frames) + vec4u(v.joints.x & 0xffff, v.joints.x >> 16, v.joints.y & 0xffff, v.joints.y >> 16);
  let w = vec4f(unpack2x16unorm(v.weights.x), unpack2x16unorm(v.weights.y));
  let m = gaitPoses[j.x] * w.x + gaitPoses[j.y] * w.y + gaitPoses[j.z] * w.z + gaitPoses[j.w] * w.w;
  return Posed((m * vec4f(v.position, 1)).xyz, (m * vec4f(unpack_normal(v.normal), 0)).xyz);
}

fn baked_in(index: u32, gaitFrame: u32) -> Posed {
  let v = bakedVertices[gaitFrame * arrayLength(&bakedSources) + index];
  return Posed(v.position, unpack_normal(v.normal));
}

fn skinned_at(index: u32, phase: f32) -> Posed {
  let frames = frames_around(phase);
  return between_frames(skinned_in(index, frames.x), skinned_in(index, frames.y), phase);
}

fn baked_at(index: u32, phase: f32) -> Posed {
  let frames = frames_around(phase);
  return between_frames(baked_in(index, frames.x), baked_in(index, frames.y), phase);
}
