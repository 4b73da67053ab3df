// Debris: the small clods of snow along the rims of tracks, by procedural placement on a jittered
// grid. A first pass lists the blocks of the grid that are in view and near a track. In the second, one
// thread is one cell of such a block, and appends at most one instance. The vertex stage at the end
// draws the instances into the G-buffer.
//
// Instances are placed afresh each frame. Whether a cell has one depends only on a hash of the cell
// and on the displacement map, so they stay put without being stored.
//
// A full list would keep whichever instances came first, which differs from frame to frame. So the second pass also
// makes a histogram of their sizes on the screen. If there are too many, it runs again, and keeps only the largest.

#include "lib/debris_mesh.wgsl"
#include "field/read.wgsl"
#include "ground/stain.wgsl"

#shared const MAX_DEBRIS = 16384u;
#shared const DEBRIS_BATCH = 4096u; // instances in one draw, and so in the index buffer
#shared const DEBRIS_BLOCKS = 72; // on a side of the square around the camera that gets debris
#shared const DEBRIS_BLOCK = 0.4; // metres on a side of a block, which is one workgroup
#shared const DEBRIS_LIST_GROUP = 8; // blocks on a side of a workgroup that lists them
#shared const DEBRIS_RANKS = 256; // bins of the histogram
const RANKS_PER_OCTAVE = 32.0; // of the size on the screen, so that a bin holds a small share of the instances
const LOWEST_RANKED_PIXELS = 0.25; // a radius; smaller instances have faded out
const DEBRIS_CELLS = 8; // on a side of a block
const DEBRIS_FADE_END = DEBRIS_BLOCKS * DEBRIS_BLOCK / 2; // metres from the eye
const DEBRIS_FADE_START = 11.0;
const LONGEST_THROW = 1.5; // along each axis, over the setting `spread`
const MIN_DEBRIS_RADIUS = 0.001; // metres
const MAX_DEBRIS_STAIN = 0.02; // debris is clean snow, so none lies on ash or sand

#shared struct DebrisParams {
  firstBlock: vec2i,
  density: f32, // these three are the scene's debris settings
  size: f32,
  spread: f32,
}

#shared struct DebrisInstance {
  position: vec3f,
  radius: f32,
  seed: u32, // of its shape and rotation
}

// The host clears this before each frame.
#shared struct DebrisCount {
  placed: atomic<u32>, // including those that found no room
  minRank: u32, // instances of a lower rank are left out
  histogram: array<atomic<u32>, DEBRIS_RANKS>,
}

var<uniform> debrisParams: DebrisParams;
var<storage, read_write> debrisDispatch: array<atomic<u32>, 3>; // dispatchWorkgroupsIndirect's arguments
var<storage, read_write> debrisBlocks: array<vec2i>;
var<storage, read_write> debrisInstancesOut: array<DebrisInstance>;
var<storage, read_write> debrisCount: DebrisCount;
var<storage, read_write> debrisDraw: array<array<u32, 5>>; // drawIndexedIndirect's arguments, for each batch
var<storage> debrisInstances: array<DebrisInstance>;

// A frustum test of the undisplaced ground, with a margin for any displacement, and `slack` metres more.
fn debris_culled(xz: vec2f, slack: f32) -> bool {
  let clip = to_clip(vec3f(xz.x, ground_at(texel_at(xz)).top, xz.y));
  let clip_per_metre = 1 + 2 * frame.focal / frame.size;
  let limit = clip.w + 0.5 + field.snowDepth * clip_per_metre.y + slack * clip_per_metre;
  return any(abs(clip.xy) > limit);
}

// Whether any tile under a rectangle is displaced.
fn any_tile_displaced(low: vec2f, high: vec2f) -> bool {
  let first = texel_at(low) & vec2i(-FIELD_TILE);
  let last = texel_at(high);
  var greatest = 0.0;
  for (var y = first.y; y <= last.y; y += FIELD_TILE) {
    for (var x = first.x; x <= last.x; x += FIELD_TILE) {
      greatest = max(greatest, densityPyramid[density_index(vec2i(x, y), TILE_LEVEL)]);
    }
  }
  return greatest > 0;
}

// One thread is one block.
// Reads: densityPyramid, groundMap
// Writes: debrisBlocks, debrisDispatch
@compute @workgroup_size(DEBRIS_LIST_GROUP, DEBRIS_LIST_GROUP)
fn list_debris_blocks(@builtin(global_invocation_id) id: vec3u) {
  let block = debrisParams.firstBlock + vec2i(id.xy);
  let low = vec2f(block) * DEBRIS_BLOCK;
  let high = low + DEBRIS_BLOCK;
  let too_far = distance(clamp(frame.eye.xz, low, high), frame.eye.xz) > DEBRIS_FADE_END;
  // Each corner is tested, since a block at a cliff's edge has ground at two heights.
  const SLACK = DEBRIS_BLOCK;
  let culled = debris_culled(low, SLACK) && debris_culled(vec2f(high.x, low.y), SLACK) &&
    debris_culled(vec2f(low.x, high.y), SLACK) && debris_culled(high, SLACK);
  let longest = LONGEST_THROW * debrisParams.spread;
  if !too_far && !culled && any_tile_displaced(low - longest, high + longest) {
    debrisBlocks[atomicAdd(&debrisDispatch[0], 1)] = block;
  }
}

// How much debris the snow at a point sheds: most from rims, some from walls, and least from the
// floor of a deep track. Tuned by eye.
fn debris_yield(xz: vec2f) -> f32 {
  let displacement = displacement_above(xz);
  let from_rim = saturate(displacement.height * 90);
  let from_floor = 0.3 * displacement.disturbed * (1 - 0.6 * saturate(displacement.carved * 5));
  let from_wall = 0.25 * smoothstep(0.4, 1.5, length(displacement.slope));
  return from_rim + from_floor + from_wall;
}

// Appends an instance whose radius on the screen is `pixels`, unless that ranks too low.
fn append_debris(instance: DebrisInstance, pixels: f32) {
  let octaves = log2(max(pixels / LOWEST_RANKED_PIXELS, 1));
  let rank = min(u32(octaves * RANKS_PER_OCTAVE), DEBRIS_RANKS - 1);
  if rank < debrisCount.minRank {
    return;
  }
  atomicAdd(&debrisCount.histogram[rank], 1);
  let index = atomicAdd(&debrisCount.placed, 1);
  if index < arrayLength(&debrisInstancesOut) {
    debrisInstancesOut[index] = instance;
  }
}

// Reads: debrisBlocks, densityPyramid, displacementMap, groundMap, heapMap
// Writes: debrisCount, debrisInstancesOut
@compute @workgroup_size(DEBRIS_CELLS, DEBRIS_CELLS)
fn place_debris(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let cell = debrisBlocks[group.x] * DEBRIS_CELLS + vec2i(thread.xy);
  let seed = hash2(cell);
  let dice = to_unit4(seed); // xy: its place in the cell; z: the yield that it needs; w: its size
  let xz = (vec2f(cell) + dice.xy) * DEBRIS_BLOCK / DEBRIS_CELLS;

  // Gather instead of scattering: ask where this instance would have been thrown from. Cubing the
  // offset keeps most throws short.
  let toss = to_unit4(hash(seed)).xy * 2 - 1;
  let source = xz + toss * dot(toss, toss) / 2 * debrisParams.spread * LONGEST_THROW;
  if texel_density(texel_at(source)) == 0 || debris_culled(xz, 0) {
    return;
  }

  // A soft threshold, so that an instance grows as its rim rises and does not pop in. Tuned by eye.
  let patchiness = 0.15 + 1.5 * pow(noise2_channel(xz * 3.1, 0), 2);
  let probability = debris_yield(source) * patchiness * debrisParams.density * 0.75;
  let growth = saturate((probability - dice.z - 0.004) * 12);
  if growth == 0 || (field.hasHeap != 0 && any(stain_at(xz) > vec2f(MAX_DEBRIS_STAIN))) {
    return;
  }

  let surface = surface_at(xz);
  let position = vec3f(xz.x, surface.height, xz.y);
  let eye_distance = distance(position, frame.eye);
  let relative_size = 0.24 + 0.76 * pow(dice.w, 4); // many small and few large
  let slope_fade = smoothstep(0.45, 0.7, surface.normal.y); // none clings to a wall
  var radius = debrisParams.size * relative_size * growth * slope_fade;
  let pixel_fade = smoothstep(0.3, 0.8, radius * frame.focal / eye_distance); // under a pixel it would alias
  let distance_fade = 1 - smoothstep(DEBRIS_FADE_START, DEBRIS_FADE_END, eye_distance);
  radius *= pixel_fade * distance_fade;
  if radius < MIN_DEBRIS_RADIUS || !surface.found || surface.height < surface.base {
    return;
  }
  let center = position + vec3f(0, 0.3 * radius, 0); // partly buried
  append_debris(DebrisInstance(center, radius, seed), radius * frame.focal / eye_distance);
}

// Sizes the draws. If all instances found room, it cancels the second run of place_debris. Otherwise it empties the
// list, and admits as many of the highest ranks as fit.
// Reads: debrisInstancesOut
// Writes: debrisCount, debrisDispatch, debrisDraw
@compute @workgroup_size(1)
fn limit_debris() {
  let capacity = arrayLength(&debrisInstancesOut);
  var kept = atomicLoad(&debrisCount.placed);
  if kept <= capacity {
    atomicStore(&debrisDispatch[0], 0);
  } else {
    var rank = 0u;
    while kept > capacity && rank < DEBRIS_RANKS {
      kept -= atomicLoad(&debrisCount.histogram[rank]);
      rank++;
    }
    debrisCount.minRank = rank;
    atomicStore(&debrisCount.placed, 0);
  }
  for (var batch = 0u; batch < arrayLength(&debrisDraw); batch++) {
    let instances = min(kept, DEBRIS_BATCH);
    // Every batch uses the same indices. Its base vertex leads the vertex shader to its own instances.
    debrisDraw[batch] = array(instances * DEBRIS_INDICES, 1, 0, batch * DEBRIS_BATCH * DEBRIS_CORNERS, 0);
    kept -= instances;
  }
}

// Reads: debrisInstances
@vertex
fn debris_point(@builtin(vertex_index) index: u32) -> DebrisPoint {
  let instance = debrisInstances[index / DEBRIS_CORNERS];
  return make_debris_point(index % DEBRIS_CORNERS, instance.seed, instance.position, instance.radius, 0, vec3f(0));
}
