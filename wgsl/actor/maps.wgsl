// Draws the parts of an actor that have texture maps, alpha or emission: glTF 2.0's metallic-roughness
// material. It draws to the same targets as draw.wgsl.

#include "actor/draw.wgsl"

#shared const MAP_COLOR = 0u;
#shared const MAP_METAL_ROUGH = 1u;
#shared const MAP_NORMAL = 2u;
#shared const MAP_OCCLUSION = 3u;
#shared const MAP_EMISSIVE = 4u;

#shared struct Maps {
  // Each map's UV transform, as two rows that multiply (u, v, 1). Their w is 1 to use the second UV set.
  rows: array<vec4f, 10>,
  emissive: vec3f,
  normalScale: f32, // 0 without a map
  occlusionStrength: f32,
  cutoff: f32, // of the alpha test
  dither: u32, // if not 0, the cutoff is noise, and this seed decorrelates it from other materials'
  unlit: u32,
}

// The dithered cutoff stays a step of 8-bit alpha from both ends, so that 0 never draws and 1 always does.
const DITHERED_CUTOFFS = vec2f(0.004, 0.996);
const DARKEST_EMISSIVE_ALBEDO = 0.1; // bounds the glow of a black surface, which is relative to its albedo

var<storage> maps: Maps;
var<storage> secondUVs: array<vec2f>; // a single element if the model has none
var colorMap: texture_2d<f32>;
var metalRoughMap: texture_2d<f32>;
var normalMap: texture_2d<f32>;
var occlusionMap: texture_2d<f32>;
var emissiveMap: texture_2d<f32>;
var colorSampler: sampler;
var metalRoughSampler: sampler;
var normalSampler: sampler;
var occlusionSampler: sampler;
var emissiveSampler: sampler;

// What a fragment shader takes besides its ActorVaryings.
struct MapInputs {
  @location(6) uvs: vec4f,
  @location(7) fromEye: vec3f,
  @builtin(front_facing) front: bool,
}

struct MappedVaryings {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) last: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) uv: vec2f,
  @location(4) rest: vec3f,
  @location(5) anchor: vec3f, // only while it dissolves
  @location(6) uvs: vec4f, // both UV sets
  @location(7) fromEye: vec3f, // relative to the eye, so that its derivatives stay precise far from the origin
}

fn uvs_of(index: u32) -> vec4f {
  return vec4f(restVertices[index].uv, secondUVs[min(index, arrayLength(&secondUVs) - 1)]);
}

fn mapped_varyings(index: u32, anchor: vec3f) -> MappedVaryings {
  let v = actor_varyings(index);
  let from_eye = actor_position(index, frame.blend) - frame.eye;
  return MappedVaryings(v.pixel, v.last, v.normal, v.color, v.uv, v.rest, anchor, uvs_of(index), from_eye);
}

// Picks a map's UV set, and applies its transform (KHR_texture_transform).
fn map_uv(map: u32, uvs: vec4f) -> vec2f {
  let u_row = maps.rows[2 * map];
  let v_row = maps.rows[2 * map + 1];
  let uv = vec3f(select(uvs.xy, uvs.zw, u_row.w > 0), 1);
  return vec2f(dot(u_row.xyz, uv), dot(v_row.xyz, uv));
}

fn base_color(in: ActorVaryings, inputs: MapInputs) -> vec4f {
  return in.color * materialParams.color * textureSample(colorMap, colorSampler, map_uv(MAP_COLOR, inputs.uvs));
}

// A masked material has a fixed cutoff. A blended one uses stochastic transparency (Enderton et al. 2010),
// with one sample: it covers its alpha's share of the pixels, other ones in each frame, and TAA averages them.
fn fails_alpha_test(in: ActorVaryings, inputs: MapInputs) -> bool {
  let noise = pixel_noise(in.pixel.xy, frame.shuffle + 2 * maps.dither + u32(inputs.front));
  let dithered = mix(DITHERED_CUTOFFS.x, DITHERED_CUTOFFS.y, noise);
  return base_color(in, inputs).a < select(maps.cutoff, dithered, maps.dither != 0);
}

// Normal mapping without stored tangents, after Schüler, "Normal Mapping without Precomputed Tangents", 2006.
// The chain rule gives dP/du and dP/dv from screen-space derivatives. Unlike his later cotangent frame,
// the frame is then made orthonormal, as glTF's is.
fn mapped_normal(normal: vec3f, inputs: MapInputs) -> vec3f {
  let uv = map_uv(MAP_NORMAL, inputs.uvs);
  let texel = textureSample(normalMap, normalSampler, uv).xyz * 2 - 1;
  let uv_dx = dpdx(uv);
  let uv_dy = dpdy(uv);
  // The inverse of the UVs' Jacobian is its adjugate over its determinant.
  let det = determinant(mat2x2f(uv_dx, uv_dy));
  let adjugate = mat2x2f(uv_dy.y, -uv_dx.y, -uv_dy.x, uv_dx.x);
  let axes = mat2x3f(dpdx(inputs.fromEye), dpdy(inputs.fromEye)) * adjugate; // dP/du and dP/dv, times det
  if maps.normalScale == 0 || det == 0 {
    return normal;
  }
  let tangent = direction_of((axes[0] - normal * dot(normal, axes[0])) / det); // Gram-Schmidt
  let side = cross(normal, tangent);
  let bitangent = side * -sign(dot(side, axes[1] / det)); // the map's y is up, and v runs down the image
  return direction_of((tangent * texel.x + bitangent * texel.y) * maps.normalScale + normal * texel.z);
}

// The G-buffer stores emission as a multiple of the albedo, so the two must share a hue. They take that of
// their sum in full light.
fn add_emission(material: Material, emission: vec3f) -> Material {
  var m = material;
  let brightest_emission = max(emission.r, max(emission.g, emission.b));
  let brightest_albedo = max(max(m.albedo.r, m.albedo.g), max(m.albedo.b, DARKEST_EMISSIVE_ALBEDO));
  let glow = brightest_emission / brightest_albedo;
  m.albedo = (m.albedo + emission) / (1 + glow);
  m.glow += glow;
  return m;
}

// The channels are glTF's: occlusion in red, roughness in green and metalness in blue.
fn mapped_material(in: ActorVaryings, inputs: MapInputs) -> Material {
  let metal_rough = textureSample(metalRoughMap, metalRoughSampler, map_uv(MAP_METAL_ROUGH, inputs.uvs));
  let occlusion = textureSample(occlusionMap, occlusionSampler, map_uv(MAP_OCCLUSION, inputs.uvs)).r;
  let emissive = textureSample(emissiveMap, emissiveSampler, map_uv(MAP_EMISSIVE, inputs.uvs)).rgb;
  let m = Material(
    base_color(in, inputs).rgb,
    mix(1, occlusion, maps.occlusionStrength),
    mapped_normal(direction_of(in.normal), inputs) * select(-1.0, 1.0, inputs.front),
    select(materialParams.roughness * metal_rough.g, NO_SHADING, maps.unlit != 0),
    0,
    materialParams.metallic * metal_rough.b,
    materialParams.glow,
    true,
  );
  let glowing = add_emission(m, maps.emissive * emissive);
  return dust_with_snow(glowing, in.rest * ACTOR_FLECKS_PER_METRE, materialParams.snowy);
}

// Reads: restVertices, secondUVs, skinned
@vertex
fn mapped_vertex(@builtin(vertex_index) index: u32) -> MappedVaryings {
  return mapped_varyings(index, vec3f());
}

// Reads: colorMap, maps
@fragment
fn alpha_test(in: ActorVaryings, inputs: MapInputs) {
  if fails_alpha_test(in, inputs) {
    discard;
  }
}

// An opaque part has an entry point with no discard, which keeps its early depth test.
// Reads: colorMap, emissiveMap, maps, metalRoughMap, normalMap, occlusionMap
@fragment
fn mapped_surface(in: ActorVaryings, inputs: MapInputs) -> GBuffer {
  return write_material(mapped_material(in, inputs), in.pixel.xy, in.last);
}

// Reads: colorMap, emissiveMap, maps, metalRoughMap, normalMap, occlusionMap
@fragment
fn cutout_surface(in: ActorVaryings, inputs: MapInputs) -> GBuffer {
  if fails_alpha_test(in, inputs) {
    discard;
  }
  return write_material(mapped_material(in, inputs), in.pixel.xy, in.last);
}

// Reads: colorMap, emissiveMap, maps, metalRoughMap, normalMap, occlusionMap
@fragment
fn plain_mapped(in: ActorVaryings, inputs: MapInputs) -> @location(0) vec4f {
  let m = mapped_material(in, inputs);
  if fails_alpha_test(in, inputs) {
    discard;
  }
  return plain_light(m.albedo * (1 + m.glow), m.normal);
}
