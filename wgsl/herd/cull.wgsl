// Lists the creatures that a view sees, by level of detail. One thread a creature.

#include "herd/sighting.wgsl"

// Where each level fades into the next, in metres through a 50° lens.
const TO_BAKED = vec2f(7, 8.5);
const TO_FLIPBOOK = vec2f(30, 36);
const LENS = 0.466;

var<storage> fates: array<Fate>;
var<storage, read_write> sightingsOut: array<Sighting>;
var<storage, read_write> herdDraws: array<atomic<u32>>; // a DrawIndexed for each level

fn in_view(s: Sighting) -> bool {
  let center = vec4f(s.position + BODY_CENTER * s.size - view.origin, 1);
  let rows = transpose(view.clipFromRelative);
  var inside = true;
  for (var side = 0; side < 4; side++) {
    let plane = rows[3] + rows[side / 2] * f32(side % 2 * 2 - 1);
    inside &= dot(plane, center) > -BODY_RADIUS * s.size * length(plane.xyz);
  }
  return inside;
}

// Most are grey or brown, and a few are pale.
fn coat_of(c: Creature) -> vec3f {
  let hue = mix(vec3f(1), vec3f(1.7, 1.15, 0.68), smoothstep(0.25, 0.9, c.quirks.w));
  return hue * (0.65 + 0.7 * c.quirks.z + 2.5 * smoothstep(0.88, 1, c.quirks.z));
}

// The picture hides what the last frame emitted, so no pixel is missed however many ticks lie between.
fn sight(number: u32) -> Sighting {
  let c = creature_numbered(number);
  let footing = footing_at(c, frame.time);
  let elapsed = frame.ticks / 60;
  let cuts = vec2f(cut_at(fates[number], footing.lap, frame.time - elapsed), cut_at(fates[number], footing.lap, frame.time));
  return Sighting(footing.position, c.size, footing.forward, fract(cycles_at(c, frame.time)), coat_of(c), c.speed * elapsed, vec2f(0, footing.presence), cuts);
}

fn list(sighting: Sighting, level: u32, low: f32, high: f32) {
  var s = sighting;
  s.share = vec2f(low, high) * s.share.y;
  if s.share.x < s.share.y && s.cuts.x < 1 && in_view(s) {
    sightingsOut[level * herd.count + atomicAdd(&herdDraws[5 * level + 1], 1)] = s;
  }
}

// How far it has faded to the baked mesh, and to the flipbook.
fn fades_of(s: Sighting) -> vec2f {
  let away = distance(s.position, frame.eye) * length(frame.up) / LENS;
  return vec2f(smoothstep(TO_BAKED.x, TO_BAKED.y, away), smoothstep(TO_FLIPBOOK.x, TO_FLIPBOOK.y, away));
}

@compute @workgroup_size(HERD_GROUP)
fn sight_for_camera(@builtin(global_invocation_id) id: vec3u) {
  if id.x < herd.count {
    let s = sight(id.x);
    let fades = fades_of(s);
    list(s, SKINNED, fades.x, 1);
    list(s, BAKED, fades.y, fades.x);
    list(s, FLIPBOOK, 0, fades.y);
  }
}

// The baked mesh casts the skinned one's shadow.
@compute @workgroup_size(HERD_GROUP)
fn sight_for_shadow(@builtin(global_invocation_id) id: vec3u) {
  if id.x < herd.count {
    let s = sight(id.x);
    list(s, select(BAKED, FLIPBOOK, fades_of(s).y > 0.5), 0, 1);
  }
}
