// Draws a dissolving actor, and marks the pixels that the emission pass turns into particles (after
// Renard, "Disintegrating Meshes with Particles in God of War", GDC 2019). One thread is one pixel.
//
// The depth pre-pass is an alpha test against the dissolve threshold: it discards what is gone. The
// G-buffer pass then sees only the nearest surface, draws its burning edge, and marks in the emission
// mask the pixels that will be gone in the next frame. The last entry point draws the plain view.

#include "actor/draw.wgsl"
#include "actor/threshold.wgsl"
#include "particle/emission.wgsl"

const EDGE_OPENING_RATE = 25.0; // the edge widens over the first 1/25 of the cut, so that it does not pop in
const CHARRED_ROUGHNESS = 0.9;

struct DissolvingDepthVaryings {
  @builtin(position) @invariant pixel: vec4f,
  @location(3) uv: vec2f,
  @location(5) anchor: vec3f,
}

// ActorVaryings, with the anchor.
struct DissolvingVaryings {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) last: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) uv: vec2f,
  @location(4) rest: vec3f,
  @location(5) anchor: vec3f,
}

// Reads: anchors, skinned
@vertex
fn dissolving_depth(@builtin(vertex_index) index: u32) -> DissolvingDepthVaryings {
  let clip = to_clip(actor_position(index, frame.blend));
  return DissolvingDepthVaryings(clip, anchors[index].uv, anchors[index].position);
}

// Reads: anchors, restVertices, skinned
@vertex
fn dissolving_point(@builtin(vertex_index) index: u32) -> DissolvingVaryings {
  let p = actor_varyings(index);
  return DissolvingVaryings(p.pixel, p.last, p.normal, p.color, p.uv, p.rest, anchors[index].position);
}

// Reads: thresholdImage, thresholdNoise
@fragment
fn discard_gone(in: DissolvingDepthVaryings) {
  if is_dissolved(in.anchor, in.uv) {
    discard;
  }
}

// The band ahead of the cut chars first, then glows in flecks, and is hottest where it is about to
// go. The ramps are tuned by eye.
fn burn_edge(material: Material, threshold: f32, anchor: vec3f) -> Material {
  var m = material;
  let width = max(dissolve.edge * saturate(dissolve.cut * EDGE_OPENING_RATE), 1e-9);
  let closeness = 1 - (threshold - dissolve.cut) / width; // 1 at the cut, 0 at the band's far side
  if closeness <= 0 || dissolve.edge == 0 {
    return m;
  }
  let charred = smoothstep(0, 0.5, closeness);
  let flecks = baked_flecks(anchor * dissolve.frequency * 19);
  let heat = smoothstep(0.55, 1.1, closeness + 0.35 * (flecks - 0.5));
  let color = mix(m.albedo, dissolve.char, charred) + dissolve.ember * heat * heat;

  // The G-buffer stores emission as a multiple of the albedo. So the hue goes into the albedo, and the
  // brightness into that multiple.
  let brightness = max(max(color.r, max(color.g, color.b)), 1);
  m.albedo = color / brightness;
  m.glow = mix(m.glow, brightness * min(length(dissolve.ember), 1) * saturate(heat * 4), charred);
  m.roughness = mix(m.roughness, CHARRED_ROUGHNESS, charred);
  m.metallic *= 1 - charred;
  m.snow *= 1 - charred;
  return m;
}

// Writes a pixel of the G-buffer, and marks it for emission if it is about to go.
fn write_dissolving(material: Material, in: ActorVaryings, anchor: vec3f) -> GBuffer {
  let threshold = threshold_at(anchor, in.uv);
  let gone = threshold <= dissolve.cut;
  let going = threshold <= dissolve.nextCut;
  let leading = threshold <= dissolve.nextCut + dissolve.lead;
  if is_behind_prepass(in.pixel) || gone {
    discard;
  } else if going || leading {
    emit(in.pixel.xyz, in.last, dissolve.emitter);
  }
  var out = write_material(burn_edge(material, threshold, anchor), in.pixel.xy, in.last);
  out.material.w += f32(dissolve.emitter) / 255; // emitter_at reads it back
  return out;
}

// Reads: gDepth, thresholdImage, thresholdNoise
// Writes: emission, emissionMask, emissionVelocities
@fragment
fn dissolving_surface(in: ActorVaryings, @location(5) anchor: vec3f, @builtin(front_facing) front: bool) -> GBuffer {
  return write_dissolving(actor_material(in, front), in, anchor);
}

// Reads: thresholdImage, thresholdNoise
@fragment
fn plain_dissolving(
  in: ActorVaryings,
  @location(5) anchor: vec3f,
  @builtin(front_facing) front: bool,
) -> @location(0) vec4f {
  let m = actor_material(in, front);
  if is_dissolved(anchor, in.uv) {
    discard;
  }
  return plain_light(m.albedo, m.normal);
}
