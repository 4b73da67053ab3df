// Carves the herd's paw prints into the snow field, for all paws that land within a span of time. A print
// depends only on when its paw lands, so one long span leaves what many short ones would.
//
// The first pass compacts the creatures that land a paw in the field into a list, one thread a creature.
// The second is dispatched indirectly, with one workgroup for each of those.

#include "field/press.wgsl"
#include "herd/herd.wgsl"

#shared const HERD_PAWS = 4;

#shared struct HerdFootfalls {
  paws: array<vec4f, HERD_PAWS>, // where each lands, as x and z in the creature's space, and at what phase
  span: vec2f, // from and to, in seconds
}

// It carries its dissolve time, which spares the second pass a storage binding.
#shared struct ListedCreature {
  index: u32,
  dissolveTime: DissolveTime,
}

// The shape of a print, tuned by eye.
const PAW_RADIUS = 0.06; // metres
const FURROW_LENGTH = 0.34; // metres that a leg ploughs before its paw lands
const FURROW_TAPER = 0.85; // the share of the depth that is lost at the furrow's far end

const LAST_PRINT_CUT = 0.7; // a creature that has dissolved further than this leaves no prints
const LANDING_MARGIN = 0.01; // cycles, so that no landing is missed if the two passes round differently
const PRINT_GROUP_SIDE = 8;

var<uniform> herdFootfalls: HerdFootfalls;
var<storage> dissolveTimes: array<DissolveTime>;
var<storage> groundMap: array<u32>;
var<storage> creaturesInField: array<ListedCreature>;
var<storage, read_write> creaturesInFieldOut: array<ListedCreature>;
var<storage, read_write> printDispatch: array<atomic<u32>, 3>; // x counts the listed creatures

// Reads: course, dissolveTimes
// Writes: creaturesInFieldOut, printDispatch
@compute @workgroup_size(HERD_GROUP)
fn list_creatures_in_field(@builtin(global_invocation_id) id: vec3u) {
  let creature = creature_at(id.x);
  let span = herdFootfalls.span;
  let offset = abs(placement_at(creature, span.y).position.xz - field.center);
  let reach = field.reach + creature.speed * (span.y - span.x); // it may have left during the span
  let paws = herdFootfalls.paws;
  let phases = vec4f(paws[0].z, paws[1].z, paws[2].z, paws[3].z);
  let before = floor(cycles_at(creature, span.x) - phases - LANDING_MARGIN);
  let after = floor(cycles_at(creature, span.y) - phases + LANDING_MARGIN);
  if id.x < herd.count && max(offset.x, offset.y) < reach && any(after != before) {
    creaturesInFieldOut[atomicAdd(&printDispatch[0], 1)] = ListedCreature(id.x, dissolveTimes[id.x]);
  }
}

// Presses a capsule from the paw to paw + furrow, deepest at the paw. The workgroup's threads stride
// over its bounding box.
fn press_print(paw: vec2f, furrow: vec2f, thread: vec2i) {
  let margin = PAW_RADIUS + herd.sinkage / WALL_SLOPE;
  let first = texel_at(min(paw, paw + furrow) - margin);
  let last = texel_at(max(paw, paw + furrow) + margin);
  for (var y = first.y + thread.y; y <= last.y; y += PRINT_GROUP_SIDE) {
    for (var x = first.x + thread.x; x <= last.x; x += PRINT_GROUP_SIDE) {
      let texel = vec2i(x, y);
      if in_window(texel) {
        let ground = unpack_ground(groundMap[texel_index(texel)]);
        let offset = texel_center(texel) - paw;
        let along = saturate(dot(offset, furrow) / dot(furrow, furrow));
        let outside = max(distance(offset, furrow * along) - PAW_RADIUS, 0);
        let paw_depth = ground.depth * herd.sinkage / max(field.snowDepth, 1e-6);
        press(texel, ground, paw_depth * (1 - FURROW_TAPER * along) - outside * WALL_SLOPE);
      }
    }
  }
}

// Reads: course, creaturesInField, groundMap
// Writes: carveMap, dirtyFlags, dirtyTiles, heapMap
@compute @workgroup_size(PRINT_GROUP_SIDE, PRINT_GROUP_SIDE)
fn press_paws(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let listed = creaturesInField[group.x];
  let creature = creature_at(listed.index);
  for (var i = 0; i < HERD_PAWS; i++) {
    // A paw lands whenever cycles_at, less the paw's phase, is a whole number.
    let paw = herdFootfalls.paws[i];
    let first = i32(floor(cycles_at(creature, herdFootfalls.span.x) - paw.z)) + 1;
    let last = i32(floor(cycles_at(creature, herdFootfalls.span.y) - paw.z));
    for (var cycle = first; cycle <= last; cycle++) {
      let time = (f32(cycle) + paw.z - creature.traits.z) / cadence_of(creature);
      let placement = placement_at(creature, time);
      if placement.opacity > 0.5 && dissolve_cut_at(listed.dissolveTime, placement.lap, time) < LAST_PRINT_CUT {
        let offset = world_from_creature(placement.forward) * vec3f(paw.x, 0, paw.y) * creature.size;
        let landing = placement.position + offset;
        press_print(landing.xz, placement.forward.xz * -FURROW_LENGTH, vec2i(thread.xy));
      }
    }
  }
}
