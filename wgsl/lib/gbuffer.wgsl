// What the opaque pass leaves for the lighting: 20 bytes a pixel, and depth.

#include "lib/frame.wgsl"
#include "lib/pack.wgsl"

// The roughness of a surface that shows its albedo whatever the light.
const NO_SHADING = -1.0;

struct Material {
  albedo: vec3f,
  occlusion: f32, // the share of the sky that reaches it
  normal: vec3f,
  roughness: f32, // of snow: 1 for powder, less as it is packed
  snow: f32, // how much of it is snow
  metallic: f32,
  glow: f32, // of snow: how much light passes through; of anything else: emission, in albedos
  actor: bool,
}

struct GBuffer {
  @location(0) albedo: vec4f,
  @location(1) normal: vec4f,
  @location(2) motion: vec4f,
}

var gAlbedo: texture_2d<f32>;
var gNormal: texture_2d<f32>;
var gMotion: texture_2d<f32>;
var gDepth: texture_depth_2d;

// last is where this point of the surface was in the frame before.
fn write_material(m: Material, pixel: vec2f, last: vec3f) -> GBuffer {
  let motion = pixel - frame.jitter - pixel_of(frame.lastClipFromWorld * vec4f(last, 1));
  return GBuffer(
    vec4f(m.albedo, m.occlusion),
    vec4f(to_octahedron(m.normal), m.roughness, select(m.snow, -m.metallic, m.metallic > m.snow)),
    vec4f(clamp(motion, -frame.size, frame.size), m.glow, f32(m.actor)),
  );
}

fn read_material(pixel: vec2i) -> Material {
  let a = textureLoad(gAlbedo, pixel, 0);
  let n = textureLoad(gNormal, pixel, 0);
  let m = textureLoad(gMotion, pixel, 0);
  return Material(a.rgb, a.a, from_octahedron(n.xy), n.z, saturate(n.w), saturate(-n.w), m.z, m.w > 0.5);
}

fn depth_at(pixel: vec2i) -> f32 {
  return textureLoad(gDepth, clamp(pixel, vec2i(0), vec2i(frame.size) - 1), 0);
}

fn normal_at(pixel: vec2i) -> vec3f {
  return from_octahedron(textureLoad(gNormal, pixel, 0).xy);
}

// A dissolving actor adds its number to the flag that says it is an actor.
fn emitter_at(pixel: vec2i) -> u32 {
  return u32(textureLoad(gMotion, pixel, 0).w) - 1;
}
