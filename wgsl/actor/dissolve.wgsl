// Draws a dissolving actor. The depth pre-pass discards what is gone. The opaque pass then finds
// the pixels that will be gone in the next frame, and appends them to the emission buffer.

#include "actor/draw.wgsl"
#include "actor/threshold.wgsl"
#include "particle/emission.wgsl"

struct Anchored {
  @builtin(position) @invariant pixel: vec4f,
  @location(5) anchor: vec3f,
}

struct DissolvingPoint {
  @builtin(position) @invariant pixel: vec4f,
  @location(0) last: vec3f,
  @location(1) normal: vec3f,
  @location(2) color: vec4f,
  @location(3) uv: vec2f,
  @location(4) rest: vec3f,
  @location(5) anchor: vec3f,
}

@vertex
fn dissolving_depth(@builtin(vertex_index) index: u32) -> Anchored {
  return Anchored(to_clip(actor_position(index, frame.blend)), anchors[index].position);
}

@vertex
fn dissolving_point(@builtin(vertex_index) index: u32) -> DissolvingPoint {
  let p = make_actor_point(index);
  return DissolvingPoint(p.pixel, p.last, p.normal, p.color, p.uv, p.rest, anchors[index].position);
}

@fragment
fn discard_gone(in: Anchored) {
  if threshold_at(in.anchor) <= dissolve.cut {
    discard;
  }
}

@fragment
fn dissolving_surface(in: ActorPoint, @location(5) anchor: vec3f, @builtin(front_facing) front: bool) -> GBuffer {
  let material = actor_material(in, front);
  let threshold = threshold_at(anchor);
  // Writing to storage may turn off early depth testing, and then hidden layers would emit too.
  if threshold <= dissolve.cut || in.pixel.z < depth_at(vec2i(in.pixel.xy)) * 0.99999 {
    discard;
  } else if threshold <= dissolve.nextCut {
    emit(vec2u(in.pixel.xy), dissolve.behavior);
  }
  return write_material(material, in.pixel.xy, in.last);
}

@fragment
fn plain_dissolving(in: ActorPoint, @location(5) anchor: vec3f, @builtin(front_facing) front: bool) -> @location(0) vec4f {
  let m = actor_material(in, front);
  if threshold_at(anchor) <= dissolve.cut {
    discard;
  }
  return plain_light(m.albedo, m.normal);
}
