// The trees, rocks and bushes of a streamed terrain, all called plants. They are stored in instance tiles,
// one for each tile of the terrain. This file has no entry point.
//
// Distant plants are thinned by stochastic pruning (Cook, Halstead, Planck and Ryu, "Stochastic
// Simplification of Aggregate Detail", 2007). A tile's plants are in an order that is unrelated to their
// positions, so any prefix is an even sample. Only a prefix is drawn, enlarged to cover the same area.

#include "lib/frame.wgsl"
#include "prop/impostor.wgsl"
#include "prop/prop.wgsl"

#shared const TERRAIN_TILE_SIDE = 200; // metres
#shared const PLANT_TILE_CELLS = 40; // on a side; a cell holds at most one plant
const PLANT_TILE_CAPACITY = PLANT_TILE_CELLS * PLANT_TILE_CELLS;

// LOD 0 of each conifer, then a near and a far LOD of all six kinds, of which the conifers are the first, and then
// the impostors of all conifers.
#shared const PLANT_BATCHES = 16;
#shared const IMPOSTOR_BATCH = 15;

// The fields of a packed Plant.
#shared const PLANT_XZ_BITS = 14u;
#shared const PLANT_CELL_STEPS = 256; // x and z count these parts of a cell, from the tile's corner
#shared const PLANT_SIZE_BITS = 9u;
#shared const PLANT_SIZE_UNIT = 1.0 / 32; // metres
#shared const PLANT_HEIGHT_UNIT = 1.0 / 1024; // metres

#shared const PRUNING_START = 450.0; // metres from the eye; tuned by eye
const PRUNING_SHARPNESS = 10.0; // the last tenth of the plants that are kept are shrinking away
const MIN_COMPENSATED_SHARE = 0.1; // plants grow no more once fewer than this are kept
// Width grows as 1 / sqrt(share), which preserves the area that is covered from above. Height grows less,
// so that skylines keep their shape.
const PRUNING_EXPONENTS = vec3f(-0.5, -0.2, -0.5);

#shared struct Plant {
  xzKind: u32, // from the low bits up: x, z and the kind
  sizeHeight: u32, // from the low bits up: the size, and the height above the tile's lowest plant
}

#shared struct PlantTile {
  corner: vec3f, // y is the height of its lowest plant
  heightRange: f32, // from there to its highest
  count: u32,
}

// One LOD of one model. Its distances are in multiples of a plant's size.
#shared struct PlantBatch {
  center: vec3f, // of the model's bounding box, at a size of 1
  start: f32, // the distance at which it starts to fade in
  halfSize: vec3f,
  end: f32, // and out
  next: u32, // the batch of the next LOD, or 0
  listStart: u32, // where its visible plants are listed
  capacity: u32, // and how many fit
  solid: vec2u, // the first index and the count of its solid triangles
  twoSided: vec2u, // and of those that are seen from both sides
}

var<storage> plants: array<Plant>;
var<storage> plantTiles: array<PlantTile>;
var<storage> plantBatches: array<PlantBatch, PLANT_BATCHES>;

fn near_batch(kind: u32) -> u32 {
  return CONIFERS + 2 * kind;
}

// A plant, unpacked and scaled for pruning.
struct PlantInstance {
  position: vec3f, // of its foot
  scale: vec3f, // 0 if it is pruned
  lodDistance: f32, // from the eye, in multiples of its size
  kind: u32,
}

// The share of plants that are kept at a distance. It is over 1 before pruning starts.
fn share_kept(metres: f32) -> f32 {
  return PRUNING_START / max(metres, 1);
}

// A plant is listed by its tile and its place in that, packed so that no division takes them apart.
const PLANT_ID_SHIFT = 11u;

fn plant_id(tile: u32, place: u32) -> u32 {
  return (tile << PLANT_ID_SHIFT) | place;
}

fn packed_plant(id: u32) -> Plant {
  return plants[(id >> PLANT_ID_SHIFT) * PLANT_TILE_CAPACITY + (id & ((1u << PLANT_ID_SHIFT) - 1))];
}

fn plant_instance(id: u32) -> PlantInstance {
  let plant = packed_plant(id);
  let tile = plantTiles[id >> PLANT_ID_SHIFT];
  let steps = vec2u(plant.xzKind, plant.xzKind >> PLANT_XZ_BITS) & vec2u((1u << PLANT_XZ_BITS) - 1);
  let xz = vec2f(steps) * (f32(TERRAIN_TILE_SIDE) / PLANT_TILE_CELLS / PLANT_CELL_STEPS);
  let height = f32(plant.sizeHeight >> PLANT_SIZE_BITS) * PLANT_HEIGHT_UNIT;
  let position = tile.corner + vec3f(xz.x, height, xz.y);
  let size = f32(plant.sizeHeight & ((1u << PLANT_SIZE_BITS) - 1)) * PLANT_SIZE_UNIT;
  let kind = plant.xzKind >> (2 * PLANT_XZ_BITS);

  // So that it does not pop, a plant shrinks away as the share that is kept falls to its rank.
  let metres = distance(position, frame.eye);
  let kept = share_kept(metres);
  let rank = f32(id & ((1u << PLANT_ID_SHIFT) - 1)) / f32(tile.count);
  let enlargement = pow(vec3f(clamp(kept, MIN_COMPENSATED_SHARE, 1)), PRUNING_EXPONENTS);
  let shrinkage = saturate(PRUNING_SHARPNESS * (1 - rank / kept));
  return PlantInstance(position, size * enlargement * shrinkage, metres / size, kind);
}

// The range of dither values in which a batch draws a plant. Where two LODs meet, the ranges are complementary.
fn plant_dither_range(batch: u32, lod_distance: f32) -> vec2f {
  let limits = vec2f(plantBatches[batch].end, plantBatches[batch].start);
  return saturate((lod_distance - limits) / (LOD_FADE_SHARE * limits + 1e-6));
}
