// Tile classification. A compute pass sorts the screen's tiles by what is in them, and each class is then drawn
// by a variant of the shader that has only what the class needs. Most of a picture is plain snow, and so runs the
// shortest variant. El Garawany 2016, "Deferred Lighting in Uncharted 4".
//
// This file has what the classifiers share, and the vertex stage that draws one class.

#include "lib/frame.wgsl"

#shared const TILE_SIZE = 16; // pixels on a side; smaller tiles waste more of their quads on the diagonal
#shared const TILE_CLASSES = 3;
const TILE_VERTICES = 6u; // two triangles
#shared const TILE_CLASSIFY_GROUP = 8; // tiles on a side of a classifier's workgroup

// The class that a pipeline draws.
override TILE_CLASS: u32 = 0;

// A list for each class, each with room for every tile. An entry is a tile's x and y, in 16 bits each.
var<storage> tileLists: array<u32>;
var<storage, read_write> tileListsOut: array<u32>;
var<storage, read_write> tileDraws: array<atomic<u32>>; // for each class, the four arguments of a draw

fn tile_on_screen(tile: vec2u) -> bool {
  return on_screen(vec2f(tile * TILE_SIZE));
}

// The coordinates at which textureGather returns one of a tile's blocks of 2 × 2 pixels.
fn tile_gather_uv(tile: vec2u, block: vec2u) -> vec2f {
  return vec2f(tile * TILE_SIZE + 2 * block + 1) / frame.size;
}

// Tiles of a class do not overlap, so the order of a list does not show.
fn list_tile(tile: vec2u, tileClass: u32) {
  let slot = atomicAdd(&tileDraws[4 * tileClass], TILE_VERTICES) / TILE_VERTICES;
  let capacity = arrayLength(&tileListsOut) / TILE_CLASSES;
  tileListsOut[tileClass * capacity + slot] = tile.x | (tile.y << 16);
}

// The view ray is linear across the screen, so it is interpolated and not worked out in each pixel.
struct TilePixel {
  @builtin(position) fragCoord: vec4f,
  @location(0) @interpolate(linear) ray: vec3f, // as from ray_through
}

// A vertex of the two triangles over the tile that a list's entry names.
fn tile_vertex(entry: u32, index: u32) -> TilePixel {
  const CORNER_BITS = vec2u(0x32, 0x2c); // bit i is vertex i's x and y: (0 0) (1 0) (0 1), (0 1) (1 0) (1 1)

  let corner = (CORNER_BITS >> vec2u(index % TILE_VERTICES)) & vec2u(1);
  // A tile that overhangs the screen is cut here, which is cheaper than clipping it.
  let pixel = min(vec2f((vec2u(entry & 0xffff, entry >> 16) + corner) * TILE_SIZE), frame.size);
  let uv = pixel / frame.size;
  return TilePixel(vec4f(2 * uv.x - 1, 1 - 2 * uv.y, 0, 1), ray_through(pixel));
}

// Reads: tileLists
@vertex
fn cover_tile(@builtin(vertex_index) index: u32) -> TilePixel {
  let capacity = arrayLength(&tileLists) / TILE_CLASSES;
  return tile_vertex(tileLists[TILE_CLASS * capacity + index / TILE_VERTICES], index);
}
