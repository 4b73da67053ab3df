// GPU culling and LOD selection for plants. One workgroup an instance tile: the tile is tested against the
// frustum, and then the threads stride over its plants. For the camera, those also meet Hi-Z occlusion
// culling. A last pass, with one thread a batch, turns the counts into indirect draws.
//
// The camera takes the tiles in two bands of distance, so that the trees of the first can hide those of the second.

#include "lib/culling.wgsl"
#include "lib/hiz.wgsl"
#include "plant/plant.wgsl"

const PLANT_CULL_GROUP = 32;
const MAX_PLANT_LODS = 3; // in one chain
const MAX_PLANT_EXTENT = vec3f(18, 27, 18); // metres from its foot, when pruning has enlarged it

// The words of plantCounts after those of the batches. They add up over the bands.
#shared const DRAWN_PLANTS = 16;
#shared const HIDDEN_PLANTS = 17;

var<uniform> plantBand: vec2f; // only tiles that are from x to under y metres from the eye are taken
var<storage, read_write> visiblePlants: array<u32>;
var<storage, read_write> plantCounts: array<atomic<u32>>;
var<storage, read_write> plantDraws: array<array<u32, 5>>; // a DrawIndexed for each draw of each batch

// The length of the prefix of a tile's plants that pruning may keep, or 0 if it is out of view or of the band.
fn candidate_count(tile: PlantTile) -> u32 {
  let half_size = vec3f(TERRAIN_TILE_SIDE, tile.heightRange, TERRAIN_TILE_SIDE) / 2;
  let center = tile.corner + half_size;
  let box_distance = length(max(abs(frame.eye - center) - half_size, vec3f(0)));
  let in_band = box_distance >= plantBand.x && box_distance < plantBand.y;
  if !in_band || !box_in_frustum(center, half_size + MAX_PLANT_EXTENT) {
    return 0;
  }
  return u32(ceil(f32(tile.count) * min(share_kept(box_distance), 1)));
}

// The lists have room for the densest land that can grow, so the order of the threads decides nothing that is seen.
fn append_plant(id: u32, batch: u32) {
  let slot = atomicAdd(&plantCounts[batch], 1);
  if slot < plantBatches[batch].capacity {
    visiblePlants[plantBatches[batch].listStart + slot] = id;
  }
}

// Follows a chain of LODs to the first that has not faded out. Returns PLANT_BATCHES if all have.
fn select_plant_lod(first: u32, lod_distance: f32) -> u32 {
  var batch = first;
  for (var lod = 0; lod < MAX_PLANT_LODS && lod_distance >= (1 + LOD_FADE_SHARE) * plantBatches[batch].end; lod++) {
    batch = plantBatches[batch].next;
    if batch == 0 {
      return PLANT_BATCHES;
    }
  }
  return batch;
}

// Where the camera's search for a LOD starts. Nearly all conifers are impostors, and skip it.
fn finest_batch(plant: PlantInstance) -> u32 {
  let is_distant = plant.lodDistance >= (1 + LOD_FADE_SHARE) * plantBatches[IMPOSTOR_BATCH].start;
  return select(near_batch(plant.kind), select(plant.kind, IMPOSTOR_BATCH, is_distant), plant.kind < CONIFERS);
}

struct PlantBounds {
  center: vec3f,
  halfSize: vec3f,
}

// One box serves all of a plant's LODs.
fn plant_bounds(plant: PlantInstance) -> PlantBounds {
  let batch = near_batch(plant.kind);
  let center = plant.position + plantBatches[batch].center * plant.scale;
  return PlantBounds(center, plantBatches[batch].halfSize * plant.scale);
}

// Reads: hiZ, plantBatches, plantTiles, plants
// Writes: plantCounts, visiblePlants
@compute @workgroup_size(PLANT_CULL_GROUP)
fn cull_plants_for_camera(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) thread: u32) {
  let count = candidate_count(plantTiles[tile.x]);
  for (var i = thread; i < count; i += PLANT_CULL_GROUP) {
    let id = plant_id(tile.x, i);
    let plant = plant_instance(id);
    let batch = select_plant_lod(finest_batch(plant), plant.lodDistance);
    let bounds = plant_bounds(plant);
    if plant.scale.y <= 0 || batch == PLANT_BATCHES || !box_in_frustum(bounds.center, bounds.halfSize) {
      continue;
    }
    let crossfading = plantBatches[batch].next != 0 && plant.lodDistance > plantBatches[batch].end;
    if is_occluded(bounds.center, bounds.halfSize) {
      atomicAdd(&plantCounts[HIDDEN_PLANTS], 1 + u32(crossfading));
      continue;
    }
    append_plant(id, batch);
    if crossfading {
      append_plant(id, plantBatches[batch].next);
    }
  }
}

// Shadows start at the far LOD, and switch without a crossfade.
// Reads: plantBatches, plantTiles, plants
// Writes: plantCounts, visiblePlants
@compute @workgroup_size(PLANT_CULL_GROUP)
fn cull_plants_for_shadow(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) thread: u32) {
  let count = candidate_count(plantTiles[tile.x]);
  for (var i = thread; i < count; i += PLANT_CULL_GROUP) {
    let id = plant_id(tile.x, i);
    let plant = plant_instance(id);
    let batch = select_plant_lod(near_batch(plant.kind) + 1, plant.lodDistance);
    let bounds = plant_bounds(plant);
    if plant.scale.y > 0 && batch < PLANT_BATCHES && box_in_frustum(bounds.center, bounds.halfSize) {
      append_plant(id, batch);
    }
  }
}

// The impostors are one draw that is not indexed.
// Reads: plantBatches
// Writes: plantCounts, plantDraws
@compute @workgroup_size(PLANT_BATCHES)
fn write_plant_draws(@builtin(local_invocation_index) index: u32) {
  let batch = plantBatches[index];
  let count = min(atomicExchange(&plantCounts[index], 0), batch.capacity); // the next band starts its lists anew
  atomicAdd(&plantCounts[DRAWN_PLANTS], count);
  plantDraws[DRAWS_PER_BATCH * index] = array(batch.solid.y, count, batch.solid.x, 0, 0);
  plantDraws[DRAWS_PER_BATCH * index + 1] = array(batch.twoSided.y, count, batch.twoSided.x, 0, 0);
  if index == IMPOSTOR_BATCH {
    plantDraws[DRAWS_PER_BATCH * index] = array(3 * count, 1, 0, 0, 0);
  }
}
