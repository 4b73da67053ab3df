// Draws the creatures that cull.wgsl listed, into the shadow maps and the G-buffer. A mesh has an instance for
// each creature, and the impostors are one long mesh of quads.
//
// A fragment is discarded for the dithered LOD crossfade, for the impostors' alpha test, and for the dissolve.
// A whole herd is drawn once. During a wave, a depth pre-pass finds the nearest surface, and the G-buffer pass then
// shades it, and marks the pixels that vanish next for emission.

#include "lib/gbuffer.wgsl"
#include "particle/emission.wgsl"
#include "herd/impostors.wgsl"

// In metres. Each keeps a shadow caster from shading the surface that it stands in for. Tuned by eye.
const CASTER_INSET = 0.03; // the mesh shrinks, to lie inside the camera's
const CASTER_SETBACK = 0.4; // the sun's quad moves back, since it would cross the camera's

// The impostors' alpha test. Mipmaps thin the coverage out, and a creature of a few pixels would vanish,
// so the cutoff falls as the quad shrinks.
const NEAR_ALPHA_CUTOFF = 0.4;
const FAR_ALPHA_CUTOFF = 0.08; // where a cell is three pixels tall, or less

const FUR_ROUGHNESS = 0.9;
const MAX_FUR_ALBEDO = 0.7; // keeps the palest coats darker than snow

// Mipmaps spread an impostor beyond the creature's box. Its quad leaves this many pixels for that.
const IMPOSTOR_MARGIN = 3.0;

override HERD_DISSOLVES: bool = true; // a wave is under way

var<storage> herdLists: array<u32>;
var impostorAlbedo: texture_2d<f32>;
var impostorNormal: texture_2d<f32>;

struct HerdVaryings {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) last: vec3f, // the world position in the frame before, for motion vectors
  @location(1) normal: vec3f, // of an impostor: the way that the creature faces
  @location(2) color: vec4f,
  @location(3) rest: vec3f, // in the creature's space, where the dissolve threshold is evaluated
  @location(4) uv: vec2f, // in the atlas
  @location(5) @interpolate(flat) ranges: vec4f, // the range of dither values that it covers, and its cuts
}

// Those of them that decide whether a fragment is discarded.
struct CutoutVaryings {
  @builtin(position) @invariant pixel: vec4f,
  @location(3) rest: vec3f,
  @location(4) uv: vec2f,
  @location(5) @interpolate(flat) ranges: vec4f,
}

fn cutout_of(in: HerdVaryings) -> CutoutVaryings {
  return CutoutVaryings(in.pixel, in.rest, in.uv, in.ranges);
}

// A shadow caster has no crossfade, and covers all the pixels that its creature does.
fn caster_of(in: HerdVaryings, instance: HerdInstance) -> CutoutVaryings {
  return CutoutVaryings(in.pixel, in.rest, in.uv, vec4f(0, instance.ditherEnds.z, instance.cuts));
}

fn listed_instance(lod: u32, slot: u32) -> HerdInstance {
  return herdInstances[herdLists[list_entry_of(lod, slot)]];
}

fn instance_to_world(instance: HerdInstance, local: vec3f) -> vec3f {
  return instance.position + world_from_creature(instance.forward) * local * instance.size;
}

// index holds the LOD as well as the vertex. inset shrinks the mesh.
fn mesh_varyings(instance: HerdInstance, index: u32, inset: f32) -> HerdVaryings {
  let vertex = index & ((1u << HERD_LOD_SHIFT) - 1);
  let furred = (index >> HERD_LOD_SHIFT) < HERD_LOD_BARE;
  let now = baked_at(vertex, instance.phase);
  let before = baked_at(vertex, instance.phase - instance.travel / (herd.stride * instance.size));
  let position = inflate(now, select(FUR_DEPTH, 0, furred) - inset);
  return HerdVaryings(
    to_clip(instance_to_world(instance, position)),
    instance_to_world(instance, position + before.position - now.position) - instance.forward * instance.travel,
    world_from_creature(instance.forward) * now.normal,
    unpack_color(restVertices[vertex].color) * vec4f(instance.tint, 1),
    restVertices[vertex].position,
    vec2f(),
    vec4f(select(instance.ditherEnds.xy, instance.ditherEnds.yz, furred), instance.cuts),
  );
}

// One corner of a billboard that faces the viewer. Its cell spans the bounding sphere, and it is trimmed to what
// the bounding box covers of that. pixel is the size of one in metres.
fn impostor_varyings(instance: HerdInstance, index: u32, to_viewer: vec3f, setback: f32, pixel: f32) -> HerdVaryings {
  let local_to_viewer = to_viewer * world_from_creature(instance.forward);
  let cell = nearest_atlas_cell(local_to_viewer, instance.phase);
  let cell_basis = billboard_basis(view_of_cell(cell));
  let middle = ((herd.boxCenter - BODY_CENTER) * cell_basis).xy;
  let reach = vec2f(dot(abs(cell_basis[0]), herd.boxHalfSize), dot(abs(cell_basis[1]), herd.boxHalfSize));
  let side = vec2f(vec2u(index & 1, (index >> 1) & 1)) * 2 - 1;
  let corner = clamp((middle + side * (reach + IMPOSTOR_MARGIN * pixel)) / BODY_RADIUS, vec2f(-1), vec2f(1));

  let local = BODY_CENTER + billboard_basis(local_to_viewer) * vec3f(corner * BODY_RADIUS, -setback);
  let position = instance_to_world(instance, local);
  return HerdVaryings(
    to_clip(position),
    position - instance.forward * instance.travel,
    instance.forward,
    vec4f(instance.tint, 1),
    local,
    atlas_uv(cell, corner),
    vec4f(0, instance.ditherEnds.x, instance.cuts),
  );
}

// Reads: bakedVertices, herdInstances, herdLists, restVertices
@vertex
fn baked_vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) slot: u32) -> HerdVaryings {
  return mesh_varyings(listed_instance(index >> HERD_LOD_SHIFT, slot), index, 0);
}

// Reads: bakedVertices, herdInstances, herdLists, restVertices
@vertex
fn baked_caster(@builtin(vertex_index) index: u32, @builtin(instance_index) slot: u32) -> CutoutVaryings {
  let instance = listed_instance(index >> HERD_LOD_SHIFT, slot);
  return caster_of(mesh_varyings(instance, index, CASTER_INSET), instance);
}

// Reads: herdInstances, herdLists
@vertex
fn impostor_vertex(@builtin(vertex_index) index: u32) -> HerdVaryings {
  let instance = listed_instance(HERD_LOD_IMPOSTOR, index >> 2);
  let to_eye = frame.eye - instance_to_world(instance, BODY_CENTER);
  return impostor_varyings(instance, index, normalize(to_eye), 0, length(to_eye) / frame.focal);
}

// Reads: herdInstances, herdLists, herdView
@vertex
fn impostor_caster(@builtin(vertex_index) index: u32) -> CutoutVaryings {
  let instance = listed_instance(HERD_LOD_IMPOSTOR, index >> 2);
  return caster_of(impostor_varyings(instance, index, to_light(), CASTER_SETBACK, herdView.texel), instance);
}

// The dissolve threshold, strictly between 0 and 1: a sweep from tail to nose, broken into patches by
// two octaves of noise. Tuned by eye.
fn herd_threshold(rest: vec3f) -> f32 {
  let patches = 0.65 * noise3(rest * 6).x + 0.35 * noise3(rest * 19).y;
  return clamp(0.5 + 0.3 * rest.z + 1.1 * (patches - 0.5), 1e-4, 0.9999);
}

fn is_faded(in: CutoutVaryings) -> bool {
  let dither = min(pixel_noise(in.pixel.xy, frame.shuffle), 0.9999);
  return dither < in.ranges.x || dither >= in.ranges.y;
}

fn is_dissolved(in: CutoutVaryings) -> bool {
  let last_cut = in.ranges.z;
  if HERD_DISSOLVES {
    return last_cut > 0 && herd_threshold(in.rest) <= last_cut;
  }
  return false;
}

fn fails_impostor_test(uv: vec2f, coverage: f32) -> bool {
  let minification = saturate(3 * fwidth(uv.y) * ATLAS_CELLS.y);
  return coverage < mix(NEAR_ALPHA_CUTOFF, FAR_ALPHA_CUTOFF, minification);
}

@fragment
fn mesh_cutout(in: CutoutVaryings) {
  if is_faded(in) || is_dissolved(in) {
    discard;
  }
}

// Reads: impostorAlbedo
@fragment
fn impostor_cutout(in: CutoutVaryings) {
  let coverage = textureSample(impostorAlbedo, trilinearClamp, in.uv).a;
  if fails_impostor_test(in.uv, coverage) || is_faded(in) || is_dissolved(in) {
    discard;
  }
}

// Marks a pixel for emission if it vanishes in this frame, or lies within the lead.
fn emit_if_vanishing(in: HerdVaryings, threshold: f32) {
  let last_cut = in.ranges.z;
  let cut = in.ranges.w;
  // The lead emits once a tick at any refresh rate: by chance in a shorter frame, and more widely in a longer one.
  let lead_emits = cut > last_cut && pixel_noise(in.pixel.xy, frame.index) < frame.ticks;
  let lead = select(0, herd.lead * clamp(frame.ticks, 1, MAX_LEAD_TICKS), lead_emits);
  if threshold > last_cut && threshold <= cut + lead {
    emit(in.pixel.xyz, in.last, CROWD_EMITTER);
  }
}

// The dissolve's edge chars first, and glows where it is about to go. It is twice as wide as an actor's,
// since a creature covers few pixels, and opens over the first 4% of the cut. The ramps were tuned by eye.
fn burn_fur(material: Material, threshold: f32, cut: f32) -> Material {
  var m = material;
  let width = max(2 * herd.edge * saturate(cut * 25), 1e-9);
  let closeness = saturate(1 - (threshold - cut) / width);
  let heat = smoothstep(0.5, 1.1, closeness);
  let color = mix(m.albedo, herd.char, smoothstep(0, 0.5, closeness)) + herd.ember * heat * heat;
  // The G-buffer stores emission as a multiple of the albedo, so the hue goes into one and the brightness
  // into the other.
  let brightness = max(max(color.r, max(color.g, color.b)), 1);
  m.albedo = color / brightness;
  m.glow = brightness * min(length(herd.ember), 1) * saturate(heat * 4);
  return m;
}

// The alpha of color is the ambient occlusion.
fn fur_material(color: vec4f, normal: vec3f) -> Material {
  let albedo = min(color.rgb, vec3f(MAX_FUR_ALBEDO));
  return Material(albedo, color.a, direction_of(normal), FUR_ROUGHNESS, 0, 0, 0, true);
}

// premultiplied is the pixel's sample of "impostorAlbedo".
fn impostor_material(in: HerdVaryings, premultiplied: vec4f) -> Material {
  let coverage = max(premultiplied.a, 1e-3);
  let normal_and_occlusion = textureSample(impostorNormal, trilinearClamp, in.uv) / coverage;
  let sqrt_albedo = premultiplied.rgb / coverage;
  let color = vec4f(sqrt_albedo * sqrt_albedo * in.color.rgb, normal_and_occlusion.a);
  return fur_material(color, world_from_creature(in.normal) * (normal_and_occlusion.xyz * 2 - 1));
}

fn write_fur(in: HerdVaryings, m: Material) -> GBuffer {
  var out = write_material(m, in.pixel.xy, in.last);
  out.material.w += f32(CROWD_EMITTER) / 255;
  return out;
}

fn write_dissolving_fur(in: HerdVaryings, material: Material) -> GBuffer {
  if is_behind_prepass(in.pixel) || is_faded(cutout_of(in)) {
    discard;
  }
  var m = material;
  let dissolving = in.ranges.w > 0;
  if dissolving {
    let threshold = herd_threshold(in.rest);
    if threshold <= in.ranges.z {
      discard;
    }
    emit_if_vanishing(in, threshold);
    m = burn_fur(m, threshold, in.ranges.z);
  }
  return write_fur(in, m);
}

@fragment
fn whole_mesh_surface(in: HerdVaryings) -> GBuffer {
  if is_faded(cutout_of(in)) {
    discard;
  }
  return write_fur(in, fur_material(in.color, in.normal));
}

// Reads: impostorAlbedo, impostorNormal
@fragment
fn whole_impostor_surface(in: HerdVaryings) -> GBuffer {
  let premultiplied = textureSample(impostorAlbedo, trilinearClamp, in.uv);
  let m = impostor_material(in, premultiplied);
  if fails_impostor_test(in.uv, premultiplied.a) || is_faded(cutout_of(in)) {
    discard;
  }
  return write_fur(in, m);
}

// Reads: gDepth
// Writes: emission, emissionMask, emissionVelocities
@fragment
fn mesh_surface(in: HerdVaryings) -> GBuffer {
  return write_dissolving_fur(in, fur_material(in.color, in.normal));
}

// Reads: gDepth, impostorAlbedo, impostorNormal
// Writes: emission, emissionMask, emissionVelocities
@fragment
fn impostor_surface(in: HerdVaryings) -> GBuffer {
  let premultiplied = textureSample(impostorAlbedo, trilinearClamp, in.uv);
  if fails_impostor_test(in.uv, premultiplied.a) {
    discard;
  }
  return write_dissolving_fur(in, impostor_material(in, premultiplied));
}
