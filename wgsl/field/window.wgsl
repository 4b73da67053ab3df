// The deformation field: its uniforms, its addressing, and the encodings of its maps. Start here;
// docs/snow.md has the overview. This file has no entry point.
//
// The field is a square, top-down window onto an endless grid of texels, and it follows the camera.
// It uses toroidal addressing, as a clipmap does (Tanner, Migdal and Jones, "The Clipmap", 1998): a
// texel is stored at its world coordinates modulo the window's size, so moving the window moves no
// data. A `texel` is always in world coordinates, and an `index` is where one is stored.
//
// Carving a top-down map that displaces a tessellated mesh follows Surricchio, "Re-inventing the
// Wheel for Snow Rendering", GDC 2023.

#shared const FIELD_METRES = 51.2; // the window's side at every quality: 2,048 texels of 2.5 cm
#shared const FIELD_TILE = 16; // texels on a side of a tile, the unit that is cleared, composited and archived
#shared const FIELD_CELL = 8; // texels on a side of the density pyramid's finest cell
#shared const DENSITY_LEVELS = 4; // of the max pyramid: cells of 8, 16, 32 and 64 texels
#shared const BLUR_WEIGHTS = 9; // the composite's blur reads a texel and 8 on each side of it
#shared const TILE_GROUP = 64; // the workgroup size of passes that run one thread a tile

const FIELD_TILE_LOG2 = 4u;
const FIELD_CELL_LOG2 = 3u;
const TILE_LEVEL = FIELD_TILE_LOG2 - FIELD_CELL_LOG2; // the pyramid level whose cells are tiles

#shared struct Field {
  origin: vec2i, // the window's first texel, a multiple of FIELD_TILE
  size: i32, // texels on a side, a power of two
  texel: f32, // a texel's side, in metres
  center: vec2f, // the point that the window follows
  reach: f32, // metres from the centre to where displacement has faded out
  snowDepth: f32, // metres, at full cover
  floor: f32, // a height below all ground
  rim: f32, // scales the height of rims
  lumpiness: f32, // of walls and rims: 1 for snow, 0 for sand
  fallen: u32, // all the snow that has fallen since the scene began, in CARVE_UNITs
  lastFall: u32, // how much of that fell in the last tick
  hasHeap: u32, // 1 if there is a heap map
  pageLog2: u32, // of the texels on a side of a page; see pages.wgsl
  blur: array<vec4f, BLUR_WEIGHTS>, // Gaussian weights by distance in texels: x is narrow, y is wide
}

var<uniform> field: Field;

// The maps are fixed point, because WGSL has atomics only for integers.
const HEIGHT_UNIT = 1.0 / 4096; // metres, in the ground map: 24 bits span 4 km
const MAX_HEIGHT_UNITS = 0xffffff;
#shared const CARVE_UNIT = 1.0 / 65536; // metres, in the carve map

// Decodes a word of the carve map into metres of depth. The word is the depth plus all that had
// fallen when it was carved, so raising field.fallen refills every track without touching the map.
fn unpack_carve(units: u32) -> f32 {
  return f32(max(units, field.fallen) - field.fallen) * CARVE_UNIT;
}

fn texel_at(xz: vec2f) -> vec2i {
  return vec2i(floor(xz / field.texel));
}

fn texel_center(texel: vec2i) -> vec2f {
  return (vec2f(texel) + 0.5) * field.texel;
}

// A negative offset becomes a huge unsigned one, so one comparison tests both ends.
fn in_window(texel: vec2i) -> bool {
  return all(vec2u(texel - field.origin) < vec2u(u32(field.size)));
}

// Where a cell of a toroidal grid is stored. The side is a power of two, so the mask is a modulo
// that is also right for negative coordinates.
fn toroidal_index(cell: vec2i, side: i32) -> i32 {
  let wrapped = cell & vec2i(side - 1);
  return wrapped.y * side + wrapped.x;
}

// Where the ground map stores a texel. The sparse maps have their own functions, in pages.wgsl.
fn texel_index(texel: vec2i) -> i32 {
  return toroidal_index(texel, field.size);
}

// The index of the tile that contains a texel.
fn tile_index(texel: vec2i) -> i32 {
  return toroidal_index(texel >> vec2u(FIELD_TILE_LOG2), field.size / FIELD_TILE);
}

// The inverse of tile_index: the first texel of the tile that is stored at an index.
fn tile_origin(index: u32) -> vec2i {
  let side = u32(field.size / FIELD_TILE);
  let stored = vec2i(vec2u(index % side, index / side)) * FIELD_TILE;
  return field.origin + ((stored - field.origin) & vec2i(field.size - 1));
}

// The index of a texel's cell in the max pyramid of tessellation density. The levels lie one after
// another, finest first, so a level starts at a partial sum of the series 1 + 1/4 + 1/16 + ...
fn density_index(texel: vec2i, level: u32) -> i32 {
  let finest_side = field.size / FIELD_CELL;
  let side = finest_side >> level;
  let level_start = 4 * (finest_side * finest_side - side * side) / 3;
  return level_start + toroidal_index(texel >> vec2u(FIELD_CELL_LOG2 + level), side);
}

// Offset i, from 0 to 8, of a 3 × 3 neighbourhood.
fn neighbour_offset(i: i32) -> vec2i {
  return vec2i(i % 3, i / 3) - 1;
}

// A texel of the ground map: the snow before any displacement.
struct Ground {
  top: f32, // the height of its surface
  depth: f32, // its thickness; 0 where there is no snow or no ground
}

// 24 bits of height over 8 of snow cover, so that atomicMax keeps the top layer. 0 means no ground.
fn pack_ground(top: f32, cover: f32) -> u32 {
  let height = clamp(round((top - field.floor) / HEIGHT_UNIT), 1, MAX_HEIGHT_UNITS);
  return (u32(height) << 8) | u32(round(saturate(cover) * 255));
}

fn unpack_ground(bits: u32) -> Ground {
  let top = field.floor + f32(bits >> 8) * HEIGHT_UNIT;
  let cover = f32(bits & 255) / 255;
  return Ground(top, cover * field.snowDepth);
}
