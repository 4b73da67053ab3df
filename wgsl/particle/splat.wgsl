// Splats the small particles of disintegration in compute: one thread projects, lights and depth-tests a
// particle, and adds it to the few pixels that it covers. A triangle would repeat that set-up for three
// vertices, and shade and blend whole 2 × 2 quads around it.
//
// It is three dispatches, and splat_resolve.wgsl then blends the result over the picture:
//
//   survey_tiles   a thread for one slot in SURVEY_STRIDE       counts them by tile of the screen
//   assign_cells   a thread a cell of the splat buffer          gives it to its fullest tile
//   splat_lit      a thread a particle                          splats it, or flags it for sprite_list.wgsl
//
// Triangles are left with the particles that are large, or in a tile with no cell. Those of a sparse tile
// are cheaper to draw than the tile would be to resolve.
//
// The blending is order-independent. A pixel sums each particle's optical depth, τ = -ln(1 - alpha), and its
// colour weighted by τ. That gives the same alpha as blending them in any order, and their mean colour, much as
// in McGuire and Bavoil, "Weighted Blended Order-Independent Transparency", 2013.

#include "lib/gbuffer.wgsl"
#include "particle/splat_buffer.wgsl"
#include "particle/sprite_list.wgsl"

#shared const SPLAT_CELL_GROUP = 8u; // cells on a side of a workgroup
// The product of the semi-axes of the largest splat, in square pixels. It admits the smallest grain at its
// greatest stretch. No semi-axis is under 1, so a splat is also smaller than a tile.
const MAX_SPLAT_AXES = 7.5;
const MAX_SPLAT_ALPHA = 0.998; // an opaque particle's optical depth would be infinite
const MAX_SPLAT_RADIANCE = 64.0; // far past white; it keeps the sums from overflowing
const MIN_SPLAT_OCCLUSION = 0.01; // colours are weighted by optical depth, so even pure light needs some

// A word of splatTiles counts a tile's surveyed particles, above four flags. Those say which have a cell: the
// tile itself, and its neighbours to the right, below, and diagonally between.
const TILE_FLAG_BITS = 4u;
const CELL_HERE = 1u;
const CELL_RIGHT = 2u;
const CELL_BELOW = 4u;
const CELL_DIAGONAL = 8u;

var<storage, read_write> splatTiles: array<atomic<u32>>;
var<storage> splatTileFlags: array<u32>; // the same buffer, for the particles to read without atomics
var<storage, read_write> splatTileListOut: array<u32>; // the tiles that have a cell: x and y, in 16 bits each
var<storage, read_write> splatSumsOut: array<atomic<u32>>; // red, green, blue and optical depth, for each pixel

fn splat_tile_index(tile: vec2u) -> u32 {
  return tile.y * splatLayout.tiles.x + tile.x;
}

// Rounds numbers from 0 to under 2²³. Adding 2²³ leaves the integer in a float's mantissa, which saves the range
// checks of a conversion.
fn round_small(x: vec4f) -> vec4u {
  return bitcast<vec4u>(x + 8388608.0f) & vec4u(0x7fffff);
}

// It samples the same slots in each frame, so a cloud that stands still keeps its tiles.
// Reads: particles, pool
// Writes: splatTiles
@compute @workgroup_size(PARTICLE_GROUP)
fn survey_tiles(@builtin(global_invocation_id) id: vec3u) {
  let index = id.x * SURVEY_STRIDE + ((0 - pool.oldest) & (SURVEY_STRIDE - 1));
  let slot = range_slot(index);
  let clip = to_clip(particles[slot].position);
  let pixel = pixel_of(clip);
  if lives_in_range(index, particles[slot].state) && clip.w > frame.near && on_screen(pixel) {
    atomicAdd(&splatTiles[splat_tile_index(vec2u(pixel / TILE_SIZE))], 1u << TILE_FLAG_BITS);
  }
}

// Sets a flag of the tile that lies an offset before this one, if there is one.
fn flag_tile(tile: vec2u, offset: vec2u, flag: u32) {
  if all(tile >= offset) {
    atomicOr(&splatTiles[splat_tile_index(tile - offset)], flag);
  }
}

// Writes: splatTileListOut, splatTiles, spriteDraws
@compute @workgroup_size(SPLAT_CELL_GROUP, SPLAT_CELL_GROUP)
fn assign_cells(@builtin(global_invocation_id) id: vec3u) {
  let cells = splatLayout.size / TILE_SIZE;
  var fullest = vec2u(0);
  var most = 0u;
  for (var y = id.y; y < splatLayout.tiles.y; y += cells.y) {
    for (var x = id.x; x < splatLayout.tiles.x; x += cells.x) {
      let count = atomicLoad(&splatTiles[splat_tile_index(vec2u(x, y))]) >> TILE_FLAG_BITS;
      if count > most {
        most = count;
        fullest = vec2u(x, y);
      }
    }
  }
  if most == 0 {
    return;
  }
  flag_tile(fullest, vec2u(0, 0), CELL_HERE);
  flag_tile(fullest, vec2u(1, 0), CELL_RIGHT);
  flag_tile(fullest, vec2u(0, 1), CELL_BELOW);
  flag_tile(fullest, vec2u(1, 1), CELL_DIAGONAL);
  let index = atomicAdd(&spriteDraws.tiles.vertices, TILE_VERTICES) / TILE_VERTICES;
  splatTileListOut[index] = fullest.x | (fullest.y << 16);
}

// Whether every tile under a box of pixels has a cell. The box is no larger than a tile.
fn has_cells(first: vec2f, last: vec2f) -> bool {
  let tiles = round_small(floor(vec4f(first, last) / TILE_SIZE));
  let tile = tiles.xy;
  let crosses = tiles.zw != tile;
  let row = select(CELL_HERE, CELL_HERE | CELL_RIGHT, crosses.x);
  let wanted = select(row, row | (row * CELL_BELOW), crosses.y);
  return (splatTileFlags[splat_tile_index(tile)] & wanted) == wanted;
}

// Adds a particle to the pixel at an index. `weights` is what a unit of optical depth adds to each sum.
fn add_splat(index: u32, weights: vec4f, alpha: f32) {
  let optical_depth = -log(1 - min(alpha, MAX_SPLAT_ALPHA));
  let steps = round_small(weights * abs(optical_depth)); // a logarithm near 1 may have the wrong sign
  atomicAdd(&splatSumsOut[4 * index], steps.r);
  atomicAdd(&splatSumsOut[4 * index + 1], steps.g);
  atomicAdd(&splatSumsOut[4 * index + 2], steps.b);
  atomicAdd(&splatSumsOut[4 * index + 3], steps.a);
}

// `lit` is as for scan_sprite.
fn cover_pixel(index: u32, weights: vec4f, alpha: f32, coverage: f32, lit: bool) {
  if lit {
    add_splat(index, weights, alpha * min(coverage, 1));
  } else {
    atomicStore(&splatSumsOut[4 * index + 3], 1);
  }
}

// The pixels whose centres are close enough to a sprite to show it.
struct Footprint {
  reach: f32, // across the sprite, in pixels
  low: vec2f, // the corners of their box
  high: vec2f,
}

fn footprint_of(sprite: Sprite, least_coverage: f32) -> Footprint {
  let reach = sprite_reach(sprite) - least_coverage;
  let extent = sprite_extent(sprite, reach);
  let low = max(ceil(sprite.center - 0.5 - extent), vec2f(0));
  let high = min(floor(sprite.center - 0.5 + extent), frame.size - 1);
  return Footprint(reach, low, high);
}

// Reports whether a sprite is to be splatted. If not, it is flagged for a triangle, unless it cannot be seen.
fn sort_sprite(sprite: Sprite, footprint: Footprint, index: u32) -> bool {
  if sprite.opacity < MIN_SPRITE_OPACITY || !all(footprint.low <= footprint.high) {
    return false;
  }
  let reach = sprite_reach(sprite);
  let small = reach * reach * sprite.stretch <= MAX_SPLAT_AXES;
  let splatted = small && has_cells(footprint.low, footprint.high);
  if !splatted {
    flag_item(index);
  }
  return splatted;
}

// Scan conversion, in rows that run across the sprite, two pixels at a time. Most rows are no longer than that, and
// one gather has both depths. The axes are swapped if need be, to make the rows along x.
//
// With the stretch taken out, the squared distance of an offset (x, y) from the centre is a quadratic form.
// Completing its square gives kx (x - shear y)² + ky y², and so each row's span.
//
// `lit` is a constant of each entry point.
fn scan_sprite(sprite: Sprite, footprint: Footprint, color: vec4f, lit: bool) {
  let swapped = abs(sprite.along.x) > abs(sprite.along.y);
  let along = select(sprite.along, sprite.along.yx, swapped);
  let center = select(sprite.center, sprite.center.yx, swapped) - 0.5; // pixels' centres are then whole numbers
  let low = select(footprint.low, footprint.low.yx, swapped);
  let high = select(footprint.high, footprint.high.yx, swapped);

  let squeeze = 1 / (sprite.stretch * sprite.stretch);
  let kx = 1 + (squeeze - 1) * along.x * along.x;
  let per_kx = 1 / kx;
  let ky = squeeze * per_kx;
  let shear = (1 - squeeze) * along.x * along.y * per_kx;

  let depth = sprite_depth(sprite);
  let buffer_size = splatLayout.size;
  let per_pixel = 1 / frame.size;
  let next_pixel = select(vec2f(1, 0), vec2f(0, 1), swapped);
  let weights = vec4f(color.rgb / color.a, 1) * SPLAT_STEPS;
  var y = low.y;
  var done = 0.0; // pixels of this row
  loop {
    let dy = y - center.y;
    let row_squared = ky * dy * dy;
    let middle = center.x + shear * dy;
    // Rounding can take the difference just under 0, at the ends.
    let half_span = sqrt(abs(footprint.reach * footprint.reach - row_squared) * per_kx);
    let last_x = min(middle + half_span, high.x);
    let x = max(ceil(middle - half_span), low.x) + done + vec2f(0, 1);

    let first = select(vec2f(x[0], y), vec2f(y, x[0]), swapped);
    let depths = textureGather(gDepth, nearest, (first + 1) * per_pixel); // w is at first, z right of it, x below
    let shown = (x <= vec2f(last_x)) & (vec2f(depth) >= vec2f(depths.w, select(depths.z, depths.x, swapped)));
    let pixels = round_small(vec4f(first, first + next_pixel));
    let dx = x - middle;
    let coverage = sprite_reach(sprite) - sqrt(kx * dx * dx + row_squared);
    if shown[0] {
      cover_pixel(splat_index(pixels.xy, buffer_size), weights, sprite.opacity * color.a, coverage[0], lit);
    }
    if shown[1] {
      cover_pixel(splat_index(pixels.zw, buffer_size), weights, sprite.opacity * color.a, coverage[1], lit);
    }

    let row_goes_on = x[1] + 1 <= last_x;
    done = select(0, done + 2, row_goes_on);
    y = select(y + 1, y, row_goes_on);
    continuing {
      break if !(y <= high.y);
    }
  }
}

// Reads: behaviors, gDepth, particles, pool, shadowMap, splatTileFlags
// Writes: itemFlags, splatSumsOut
@compute @workgroup_size(PARTICLE_GROUP)
fn splat_lit(@builtin(global_invocation_id) id: vec3u) {
  let slot = range_slot(id.x);
  let drawn = drawn_particle(particles[slot], slot);
  let sprite = matter_sprite(drawn);
  let footprint = footprint_of(sprite, faintest_coverage(sprite));
  if lives_in_range(id.x, drawn.particle.state) && sort_sprite(sprite, footprint, id.x) {
    let color = clamp(matter_color(drawn), vec4f(0, 0, 0, MIN_SPLAT_OCCLUSION), vec4f(MAX_SPLAT_RADIANCE));
    scan_sprite(sprite, footprint, color, true);
  }
}

// For the mask view, which only asks whether a pixel has a particle.
// Reads: behaviors, gDepth, particles, pool, splatTileFlags
// Writes: itemFlags, splatSumsOut
@compute @workgroup_size(PARTICLE_GROUP)
fn splat_mask(@builtin(global_invocation_id) id: vec3u) {
  let slot = range_slot(id.x);
  let drawn = drawn_particle(particles[slot], slot);
  let sprite = matter_sprite(drawn);
  let footprint = footprint_of(sprite, MASK_COVERAGE);
  if lives_in_range(id.x, drawn.particle.state) && sort_sprite(sprite, footprint, id.x) {
    scan_sprite(sprite, footprint, vec4f(1), false);
  }
}
