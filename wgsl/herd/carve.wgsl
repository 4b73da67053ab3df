// Presses the prints of the paws that land within a span of time. A print depends only on when its
// paw lands, so one long span leaves what many short ones would.

#include "field/press.wgsl"
#include "herd/herd.wgsl"

#shared struct Tread {
  paws: array<vec4f, 4>, // where each lands, as x and z in the creature's space, and when in the cycle
  span: vec2f, // seconds
}

const PAW_RADIUS = 0.06;
const DRAG = 0.34; // metres that a leg ploughs before its paw lands
const TREAD_SIDE = 8;

var<uniform> tread: Tread;
var<storage> fates: array<Fate>;
var<storage> groundMap: array<u32>;
var<storage> treaders: array<u32>;
var<storage, read_write> treadersOut: array<u32>;
var<storage, read_write> treadDispatch: array<atomic<u32>, 3>;

// One thread a creature.
@compute @workgroup_size(HERD_GROUP)
fn list_treaders(@builtin(global_invocation_id) id: vec3u) {
  let c = creature_numbered(id.x);
  let away = abs(footing_at(c, tread.span.y).position.xz - field.center);
  if id.x < herd.count && max(away.x, away.y) < field.reach + c.speed * (tread.span.y - tread.span.x) {
    treadersOut[atomicAdd(&treadDispatch[0], 1)] = id.x;
  }
}

// A furrow that deepens toward the paw.
fn press_print(paw: vec2f, back: vec2f, thread: vec2i) {
  let margin = PAW_RADIUS + herd.sinkage / WALL_SLOPE;
  let first = texel_at(min(paw, paw + back) - margin);
  let last = texel_at(max(paw, paw + back) + margin);
  for (var y = first.y + thread.y; y <= last.y; y += TREAD_SIDE) {
    for (var x = first.x + thread.x; x <= last.x; x += TREAD_SIDE) {
      let texel = vec2i(x, y);
      if in_window(texel) {
        let ground = unpack_ground(groundMap[texel_index(texel)]);
        let offset = texel_center(texel) - paw;
        let behind = saturate(dot(offset, back) / dot(back, back));
        let outside = max(distance(offset, back * behind) - PAW_RADIUS, 0);
        press(texel, ground, ground.depth * herd.sinkage / max(field.snowDepth, 1e-6) * (1 - 0.85 * behind) - outside * WALL_SLOPE);
      }
    }
  }
}

// One workgroup for each creature in the field.
@compute @workgroup_size(TREAD_SIDE, TREAD_SIDE)
fn press_paws(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let number = treaders[group.x];
  let c = creature_numbered(number);
  for (var i = 0; i < 4; i++) {
    let paw = tread.paws[i];
    let last = i32(floor(cycles_at(c, tread.span.y) - paw.z));
    for (var cycle = i32(floor(cycles_at(c, tread.span.x) - paw.z)) + 1; cycle <= last; cycle++) {
      let time = (f32(cycle) + paw.z - c.quirks.z) / cadence_of(c);
      let footing = footing_at(c, time);
      if footing.presence > 0.5 && cut_at(fates[number], footing.lap, time) < 0.7 {
        let at = footing.position + basis_facing(footing.forward) * vec3f(paw.x, 0, paw.y) * c.size;
        press_print(at.xz, footing.forward.xz * -DRAG, vec2i(thread.xy));
      }
    }
  }
}
