// The composite turns the carve map into the two things that the rest of the frame reads: the
// displacement map, and the max pyramid of tessellation density. A workgroup takes one dirty tile at a
// time, and a thread a column of it, then half a row.
//
// It blurs the carved depth with two separable Gaussians. The narrow blur is the track. Where the wide
// blur is deeper than the narrow one, snow has been pushed aside, so the positive part of this
// difference of Gaussians is the rim:
//
//   displacement = max(wide - narrow, 0) × rim scale - narrow
//
// The workgroups are persistent threads: a fixed number of them stride over the list of dirty tiles. So
// each can have its own part of a small buffer for what one step hands to the next. Workgroup memory would
// have to be zeroed for every tile, which Firefox does on one thread.

#include "lib/noise.wgsl"
#include "field/heap.wgsl"
#include "field/pages.wgsl"

const BLUR_RADIUS = BLUR_WEIGHTS - 1; // texels
const INNER = FIELD_TILE + 2; // the side of what is blurred: the tile, and a texel around it for derivatives
const OUTER = INNER + 2 * BLUR_RADIUS; // the side of what the blur reads
const RUN = INNER / 2; // adjacent texels whose blurs a thread finishes
const THREADS = 2 * INNER; // one for each run, which is also enough for the OUTER columns
const CELL_ROWS = 4 * FIELD_CELL; // in a tile's four cells

// Tuned by eye, in metres.
const MAX_RIM_SOURCE = 0.22; // depth beyond this is packed down, and adds nothing to the rim
const RIM_CUTOFF = 0.06; // no rim is raised where the track is this deep
const DISTURBED_DEPTH = 0.012; // the sum of both blurs at which snow counts as fully disturbed
const HEAP_DISTURBS = 0.002; // likewise, the height of a heap
const HEAP_COVERS = 0.02; // a heap this high hides a floor that was carved bare

const CHORD_TOLERANCE = 0.0015; // metres by which a triangle's edge may miss the displaced surface
const MIN_DENSITY = 1e-3; // of a displaced texel, however flat: 0 is kept to mean "not displaced"

var<storage> dirtyTiles: array<u32>; // DirtyTiles without atomics: a count, then the list
var<storage, read_write> dirtyFlags: array<u32>;
var<storage> carveMap: array<u32>;
var<storage> heapMap: array<u32>;
var<storage> groundMap: array<u32>;
var<storage, read_write> densityPyramid: array<f32>;
var displacementMapOut: texture_storage_2d<rgba16float, write>;

// Where each step's results start in a workgroup's part of the scratch buffer.
const NARROW_ALONG_Z = 0; // OUTER × INNER
const WIDE_ALONG_Z = NARROW_ALONG_Z + OUTER * INNER;
const HEIGHTS = WIDE_ALONG_Z + OUTER * INNER; // INNER × INNER
const MASKS = HEIGHTS + INNER * INNER;
const ROW_DENSITIES = MASKS + INNER * INNER; // the greatest in each row of each cell
#shared const COMPOSITE_SCRATCH = 1920; // floats in a part: ROW_DENSITIES + CELL_ROWS, rounded up to 128 bytes

var<storage, read_write> compositeScratch: array<f32>;

fn carved_depth(texel: vec2i) -> f32 {
  return select(0.0, unpack_carve(carveMap[carve_index(texel)]), in_window(texel));
}

// Returns a texel's displacement and mask, from its two blurred depths. The mask packs two values
// that never vary at once: from 0 to 1 it is how disturbed the snow is, and from 1 to 2 the share
// of the snow's depth that is carved away.
fn track_and_rim(texel: vec2i, narrow: f32, wide: f32) -> vec2f {
  if wide <= 0 {
    return vec2f(0);
  }
  let xz = texel_center(texel);
  let snow_depth = unpack_ground(groundMap[texel_index(texel)]).depth;

  // Two octaves of noise break snow's rim into clods; the second is rotated to hide the lattice.
  // Sand's rim is even. Tuned by eye.
  let clods = noise2_channel(xz * 6, 0) * 0.9 + noise2_channel(mat2x2f(13, 8, -8, 13) * xz, 0) * 0.7;
  let variation = mix(0.8, 0.25 + clods * clods, field.lumpiness);
  let outside_track = 1 - smoothstep(0, RIM_CUTOFF, narrow);
  let rim = max(wide - narrow, 0) * outside_track * variation * field.rim;

  let disturbed = smoothstep(0, DISTURBED_DEPTH, wide + narrow);
  let carved = saturate(narrow / max(snow_depth, 1e-4));
  return vec2f(min(rim, snow_depth / 2) - narrow, disturbed + carved * disturbed);
}

// The sum of the heap's heights at a texel and its two neighbours along z: a column of a 3 × 3 box filter.
fn heap_column(texel: vec2i) -> f32 {
  var sum = 0.0;
  for (var z = 0; z < 3 * i32(field.hasHeap); z++) {
    sum += unpack_heap(heapMap[heap_index(texel + vec2i(0, z - 1))]).height;
  }
  return sum;
}

// Adds a heap to a displacement and mask.
fn add_heap(surface: vec2f, height: f32) -> vec2f {
  if height == 0 {
    return surface;
  }
  let carved = saturate(surface.y - 1);
  let mask = surface.y - carved * saturate(height / HEAP_COVERS);
  return vec2f(surface.x + height, max(mask, smoothstep(0, HEAP_DISTURBS, height)));
}

// The 17 taps of a blur, in order. They slide along a line like a shift register, so each is read once.
struct Taps {
  farBehind: vec4f,
  behind: vec4f,
  center: f32,
  ahead: vec4f,
  farAhead: vec4f,
}

fn slide(taps: Taps, entering: f32) -> Taps {
  return Taps(
    vec4f(taps.farBehind.yzw, taps.behind.x),
    vec4f(taps.behind.yzw, taps.center),
    taps.ahead.x,
    vec4f(taps.ahead.yzw, taps.farAhead.x),
    vec4f(taps.farAhead.yzw, entering),
  );
}

// The weights of both blurs, by distance. The narrow Gaussian is cut off after two texels.
struct Weights {
  center: vec2f, // narrow and wide
  narrow: vec2f,
  near: vec4f,
  far: vec4f,
}

fn blur_weights() -> Weights {
  return Weights(
    field.blur[0].xy,
    vec2f(field.blur[1].x, field.blur[2].x),
    vec4f(field.blur[1].y, field.blur[2].y, field.blur[3].y, field.blur[4].y),
    vec4f(field.blur[5].y, field.blur[6].y, field.blur[7].y, field.blur[8].y),
  );
}

fn wide_blur(w: Weights, taps: Taps) -> f32 {
  let near = dot(taps.behind.wzyx + taps.ahead, w.near);
  let far = dot(taps.farBehind.wzyx + taps.farAhead, w.far);
  return w.center.y * taps.center + near + far;
}

// It has five taps: four that have been read, and one that enters.
fn narrow_blur(w: Weights, taps: vec4f, entering: f32) -> f32 {
  return w.center.x * taps.z + dot(taps.yx + vec2f(taps.w, entering), w.narrow);
}

// One thread is one column, so that neighbouring threads read neighbouring words.
fn blur_along_z(part: i32, origin: vec2i, x: i32) {
  let first = origin - 1 - BLUR_RADIUS + vec2i(x, 0);
  let weights = blur_weights();
  var wide = Taps();
  // The narrow blur has no limit on depth, so its taps wait their turn in a register of their own.
  var narrow = vec4f();
  var waiting = vec4f();
  var newest = vec2f();
  for (var z = 0; z < OUTER; z++) {
    let depth = carved_depth(first + vec2i(0, z));
    wide = slide(wide, min(depth, MAX_RIM_SOURCE));
    if z >= 2 * BLUR_RADIUS {
      let at = part + (z - 2 * BLUR_RADIUS) * OUTER + x;
      compositeScratch[NARROW_ALONG_Z + at] = narrow_blur(weights, narrow, waiting.x);
      compositeScratch[WIDE_ALONG_Z + at] = wide_blur(weights, wide);
    }
    narrow = vec4f(narrow.yzw, waiting.x);
    waiting = vec4f(waiting.yzw, newest.x);
    newest = vec2f(newest.y, depth);
  }
}

// Finishes the blurs of RUN texels of a row, and shapes the surface from them.
fn blur_along_x(part: i32, origin: vec2i, start: vec2i) {
  let first = origin - 1 + start;
  let wide_row = part + WIDE_ALONG_Z + start.y * OUTER + start.x;
  let narrow_row = part + NARROW_ALONG_Z + start.y * OUTER + start.x + BLUR_RADIUS;
  let weights = blur_weights();
  var taps = Taps();
  for (var x = 0; x < 2 * BLUR_RADIUS; x++) {
    taps = slide(taps, compositeScratch[wide_row + x]);
  }
  var narrow_taps = vec4f(
    compositeScratch[narrow_row - 2], compositeScratch[narrow_row - 1],
    compositeScratch[narrow_row], compositeScratch[narrow_row + 1],
  );
  var heap_taps = vec3f(0, heap_column(first - vec2i(1, 0)), heap_column(first));
  for (var x = 0; x < RUN; x++) {
    let texel = first + vec2i(x, 0);
    taps = slide(taps, compositeScratch[wide_row + x + 2 * BLUR_RADIUS]);
    heap_taps = vec3f(heap_taps.yz, heap_column(texel + vec2i(1, 0)));
    let entering = compositeScratch[narrow_row + x + 2];
    let narrow = narrow_blur(weights, narrow_taps, entering);
    narrow_taps = vec4f(narrow_taps.yzw, entering);

    let track = track_and_rim(texel, narrow, wide_blur(weights, taps));
    let surface = add_heap(track, dot(heap_taps, vec3f(1.0 / 9)));
    let at = part + start.y * INNER + start.x + x;
    compositeScratch[HEIGHTS + at] = surface.x;
    compositeScratch[MASKS + at] = surface.y;
  }
}

// The tessellation density, in segments a metre, that a 3 × 3 patch of heights asks for.
//
// A chord of length h misses a curve by at most curvature × h² / 8, which is the error bound of
// linear interpolation. So 1 / h = sqrt(curvature / (8 × tolerance)), and a ramp or a trench's flat
// floor asks for nothing. The curvature is max(|f_xx|, |f_zz|) + |f_xz| by central differences,
// which bounds the second derivative in any direction.
fn tessellation_density(center: f32, sides: vec4f, corners: vec4f) -> f32 {
  let along_axes = abs(sides.xz + sides.yw - 2 * center);
  let mixed = abs(dot(corners, vec4f(1, -1, -1, 1))) / 4;
  let curvature = (max(along_axes.x, along_axes.y) + mixed) / (field.texel * field.texel);
  return min(sqrt(curvature / (8 * CHORD_TOLERANCE)), 1 / field.texel); // the map has nothing finer than a texel
}

// The heights at a place in the scratch buffer, and at its two neighbours along z.
fn height_column(at: i32) -> vec3f {
  let middle = HEIGHTS + at;
  return vec3f(compositeScratch[middle - INNER], compositeScratch[middle], compositeScratch[middle + INNER]);
}

// Writes a row of a cell to the displacement map, and returns its greatest tessellation density.
fn store_cell_row(part: i32, origin: vec2i, start: vec2i) -> f32 {
  let first = part + (start.y + 1) * INNER + start.x + 1;
  let stored = (origin + start) & vec2i(field.size - 1);
  var left = height_column(first - 1);
  var middle = height_column(first);
  var greatest = 0.0;
  for (var x = 0; x < FIELD_CELL; x++) {
    let right = height_column(first + x + 1);
    let mask = compositeScratch[MASKS + first + x];
    let sides = vec4f(left.y, right.y, middle.xz);
    let corners = vec4f(left.x, right.x, left.z, right.z);
    let slope = (sides.yw - sides.xz) / (2 * field.texel);
    textureStore(displacementMapOut, stored + vec2i(x, 0), vec4f(middle.y, slope, mask));

    let displaced = middle.y != 0 || mask != 0 || any(sides != vec4f(0)) || any(corners != vec4f(0));
    let density = max(tessellation_density(middle.y, sides, corners), MIN_DENSITY);
    greatest = max(greatest, select(0.0, density, displaced));
    left = middle;
    middle = right;
  }
  return greatest;
}

// The first texel of a cell, from 0 to 3, within its tile.
fn cell_offset(cell: i32) -> vec2i {
  return FIELD_CELL * vec2i(cell & 1, cell >> 1);
}

// Writes the pyramid's finest level for one of the tile's cells.
fn store_cell_density(part: i32, origin: vec2i, cell: i32) {
  var greatest = 0.0;
  for (var row = 0; row < FIELD_CELL; row++) {
    greatest = max(greatest, compositeScratch[part + ROW_DENSITIES + cell * FIELD_CELL + row]);
  }
  densityPyramid[density_index(origin + cell_offset(cell), 0)] = greatest;
}

// Reads: carveMap, dirtyTiles, groundMap, heapMap
// Writes: compositeScratch, densityPyramid, displacementMapOut
@compute @workgroup_size(THREADS)
fn composite(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) thread_index: u32,
) {
  let thread = i32(thread_index);
  let part = i32(group.x) * COMPOSITE_SCRATCH;
  for (var i = group.x; i < dirtyTiles[0]; i += groups.x) {
    let origin = tile_origin(dirtyTiles[1 + i]);
    if thread < OUTER {
      blur_along_z(part, origin, thread);
    }
    storageBarrier();
    blur_along_x(part, origin, vec2i((thread & 1) * RUN, thread >> 1));
    storageBarrier();
    if thread < CELL_ROWS {
      let start = cell_offset(thread >> FIELD_CELL_LOG2) + vec2i(0, thread & (FIELD_CELL - 1));
      compositeScratch[part + ROW_DENSITIES + thread] = store_cell_row(part, origin, start);
    }
    storageBarrier();
    if thread < 4 {
      store_cell_density(part, origin, thread);
    }
  }
}

// Rebuilds the max pyramid above the dirty tiles, and marks them clean. Here one thread takes a tile at a
// time. Every level is reduced straight from the finest, so none waits for another. Neighbouring dirty
// tiles may both write a cell, but they write the same value.
// Reads: dirtyTiles
// Writes: densityPyramid, dirtyFlags
@compute @workgroup_size(TILE_GROUP)
fn build_density_pyramid(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  for (var i = id.x; i < dirtyTiles[0]; i += groups.x * TILE_GROUP) {
    let tile = dirtyTiles[1 + i];
    dirtyFlags[tile] = 0;
    let origin = tile_origin(tile);
    for (var level = 1u; level < DENSITY_LEVELS; level++) {
      densityPyramid[density_index(origin, level)] = greatest_density_under(origin, level);
    }
  }
}

// The maximum of the finest cells under a texel's cell of some level.
fn greatest_density_under(texel: vec2i, level: u32) -> f32 {
  let cells = 1 << level; // on a side
  let first = density_index(texel & vec2i(-cells * FIELD_CELL), 0);
  let stride = field.size >> FIELD_CELL_LOG2;
  var greatest = 0.0;
  for (var z = 0; z < cells; z++) {
    for (var x = 0; x < cells; x += 2) {
      let at = first + z * stride + x;
      greatest = max(greatest, max(densityPyramid[at], densityPyramid[at + 1]));
    }
  }
  return greatest;
}
