// The G-buffer of deferred shading: 12 bytes a pixel, plus depth, plus motion vectors if any pass reads them.
//
//   gAlbedo    8 bits × 4   the square root of albedo; ambient occlusion
//   gNormal    rg16float    the world-space normal, in octahedral encoding
//   gMaterial  rgba8unorm   roughness; snow or metal; the square root of glow; owner
//   gMotion    rg16float    pixels moved since the previous frame, or 0 where only the camera has moved
//
// The square roots give dark values more of the 8 bits. Nothing is both snow and metal, so the two share a
// channel: 0 is metal, 127 is neither, and 254 is snow. The owner is 0 for scenery, 1 for an actor, and 1 plus its
// emitter's number for an actor that is disintegrating.

#include "lib/frame.wgsl"
#include "lib/pack.wgsl"

// The roughness that marks an unlit surface, which shows its albedo whatever the light.
const NO_SHADING = -1.0;

struct Material {
  albedo: vec3f,
  occlusion: f32, // ambient occlusion: the share of the sky that reaches the surface
  normal: vec3f,
  roughness: f32, // perceptual. For snow: 1 is powder, and less is packed
  snow: f32, // the weight of the snow BRDF
  metallic: f32,
  glow: f32, // for snow, translucency; for an actor, emission as a multiple of albedo
  actor: bool,
}

const MAX_GLOW = 32.0; // the most that gMaterial can hold

struct GBuffer {
  @location(0) albedo: vec4f,
  @location(1) normal: vec2f,
  @location(2) material: vec4f,
  @location(3) motion: vec2f,
}

// The same without motion, for a pass that leaves that target out.
struct StaticGBuffer {
  @location(0) albedo: vec4f,
  @location(1) normal: vec2f,
  @location(2) material: vec4f,
}

var gAlbedo: texture_2d<f32>;
var gNormal: texture_2d<f32>;
var gMaterial: texture_2d<f32>;
var gMotion: texture_2d<f32>;
var gDepth: texture_depth_2d;

fn pack_material(m: Material) -> StaticGBuffer {
  let snowOrMetal = (127 + 127 * select(m.snow, -m.metallic, m.metallic > m.snow)) / 255;
  let glow = sqrt(max(m.glow, 0) / MAX_GLOW);
  let owner = f32(m.actor) / 255;
  return StaticGBuffer(
    vec4f(sqrt(max(m.albedo, vec3f(0))), m.occlusion),
    to_octahedron(m.normal),
    vec4f(m.roughness, snowOrMetal, glow, owner),
  );
}

// Encodes a pixel of something that stands still. Its motion on screen follows from its depth.
fn write_static_material(m: Material) -> GBuffer {
  let packed = pack_material(m);
  return GBuffer(packed.albedo, packed.normal, packed.material, vec2f(0));
}

// Encodes a pixel of something that moves. lastPosition is where this point of it was in the previous frame.
fn write_material(m: Material, pixel: vec2f, lastPosition: vec3f) -> GBuffer {
  const NOT_STATIC = vec2f(1e-3, 0); // stands for no motion on screen, since 0 is taken

  var out = write_static_material(m);
  let motion = pixel - frame.jitter - pixel_of(to_last_clip(lastPosition));
  out.motion = clamp(motion, -frame.size, frame.size); // a point near the last eye's plane would overflow a half float
  out.motion = select(out.motion, NOT_STATIC, all(abs(motion) < NOT_STATIC.xx));
  return out;
}

fn read_material(pixel: vec2i) -> Material {
  let albedo = albedo_at(pixel);
  let stored = textureLoad(gMaterial, pixel, 0);
  let snowOrMetal = (round(stored.y * 255) - 127) / 127;

  var m: Material;
  m.albedo = albedo.rgb;
  m.occlusion = albedo.a;
  m.normal = normal_at(pixel);
  m.roughness = stored.x;
  m.snow = saturate(snowOrMetal);
  m.metallic = saturate(-snowOrMetal);
  m.glow = stored.z * stored.z * MAX_GLOW;
  m.actor = stored.w > 0;
  return m;
}

// Alpha is the ambient occlusion.
fn albedo_at(pixel: vec2i) -> vec4f {
  let stored = textureLoad(gAlbedo, pixel, 0);
  return vec4f(stored.rgb * stored.rgb, stored.a);
}

// A pixel off the screen gets the depth at the nearest edge.
fn depth_at(pixel: vec2i) -> f32 {
  return textureLoad(gDepth, clamp(pixel, vec2i(0), vec2i(frame.size) - 1), 0);
}

// Repeats the depth test after a pre-pass, for a shader that writes to storage and so may run before that test.
// The tolerance is for two pipelines' rounding, and covers that of pass.AfterPrepass. Smaller depth is further.
fn is_behind_prepass(pixel: vec4f) -> bool {
  let tolerance = 1e-5 * pixel.z + fwidth(pixel.z) / 64;
  return pixel.z + tolerance < depth_at(vec2i(pixel.xy));
}

fn normal_at(pixel: vec2i) -> vec3f {
  return from_octahedron(textureLoad(gNormal, pixel, 0).xy);
}

// The number of the emitter that owns a pixel. It is 0 on a whole actor, and wraps to the largest u32 on scenery.
fn emitter_at(pixel: vec2i) -> u32 {
  return u32(round(textureLoad(gMaterial, pixel, 0).w * 255)) - 1;
}
