// The archive keeps the tiles that leave the window, and restores them when it returns. One thread
// is one tile.
//
// It is a set-associative cache of compressed pages, with first-in, first-out replacement. A world
// tile hashes to a set, and takes the page there that is free or oldest. The page is freed when the
// tile is restored, so walking to and fro uses nothing up.

#include "lib/noise.wgsl"
#include "field/press.wgsl"

#shared const ARCHIVE_WAYS = 64; // pages in a set; with so many, none overflows until most are nearly full
#shared const PAGE_WORDS = 64; // a tile at one byte a texel
const PAGE_BYTES = 4 * PAGE_WORDS;
const MAX_CLAIM_ATTEMPTS = 2 * ARCHIVE_WAYS; // bounds the loop; an attempt fails only if another thread wins

// A page holds one channel of a tile: carved depth, heap height, ash or sand. A channel that is all
// zeros gets no page, so a plain track takes one.
const CHANNEL_DEPTH = 0u;
const CHANNEL_HEAP = 1u;
const CHANNEL_SAND = 3u;

#shared struct WindowMove {
  lastOrigin: vec2i, // the window's origin before the move
  serial: u32, // counts moves, from 1
}

#shared struct PageHeader {
  tile: vec2i, // the cache tag: the tile's first texel
  channel: u32,
  scale: u32, // the quantization step: the channel's units in one step of a byte
  fallen: u32, // field.fallen when it was packed, so that snow goes on filling it
}

var<uniform> windowMove: WindowMove;
var<storage, read_write> pageSerials: array<atomic<u32>>; // the move that packed each page; 0 if it is free
var<storage, read_write> pageHeaders: array<PageHeader>;
var<storage, read_write> pageWords: array<u32>;
var<storage> densityPyramid: array<f32>;

// tile_origin, as it was before the move.
fn last_tile_origin(index: u32) -> vec2i {
  return windowMove.lastOrigin + ((tile_origin(index) - windowMove.lastOrigin) & vec2i(field.size - 1));
}

// The first page of the set that a tile hashes to.
fn set_start(tile: vec2i) -> u32 {
  let sets = arrayLength(&pageSerials) / ARCHIVE_WAYS;
  return hash2(tile / FIELD_TILE) % sets * ARCHIVE_WAYS;
}

// The index, in a channel's map, that a byte of a tile's page stands for.
fn index_of_byte(tile: vec2i, channel: u32, byte: u32) -> i32 {
  let texel = tile + vec2i(vec2u(byte % FIELD_TILE, byte / FIELD_TILE));
  return paged_index(texel, select(HEAP_SLOT_SHIFT, CARVE_SLOT_SHIFT, channel == CHANNEL_DEPTH));
}

// Where a channel lies in a word of the heap map.
fn heap_shift(channel: u32) -> u32 {
  return STAIN_BITS * (CHANNEL_SAND - channel);
}

fn heap_mask(channel: u32) -> u32 {
  return select(MAX_STAIN, MAX_HEAP_UNITS, channel == CHANNEL_HEAP);
}

fn read_channel(channel: u32, index: i32) -> u32 {
  if channel == CHANNEL_DEPTH {
    return max(atomicLoad(&carveMap[index]), field.fallen) - field.fallen;
  }
  return (atomicLoad(&heapMap[index]) >> heap_shift(channel)) & heap_mask(channel);
}

// Takes the oldest page of a tile's set, without a lock. Returns -1 if this move has taken them all.
fn claim_page(tile: vec2i) -> i32 {
  let first = set_start(tile);
  for (var attempt = 0; attempt < MAX_CLAIM_ATTEMPTS; attempt++) {
    var oldest = windowMove.serial;
    var victim = first;
    for (var page = first; page < first + ARCHIVE_WAYS; page++) {
      var serial = atomicLoad(&pageSerials[page]);
      // When the archive grows, each set is copied to several. A copy in the wrong set is free.
      if serial < windowMove.serial && set_start(pageHeaders[page].tile) != first {
        serial = 0;
      }
      if serial < oldest {
        oldest = serial;
        victim = page;
      }
    }
    if oldest == windowMove.serial {
      break;
    }
    // The thread that first raises the page to this move's serial owns it.
    let before = atomicMax(&pageSerials[victim], windowMove.serial);
    if before < windowMove.serial {
      return i32(victim);
    }
  }
  return -1;
}

// Quantizes one channel of a tile to bytes, scaled to the tile's peak.
fn pack_page(tile: vec2i, channel: u32) {
  var peak = 0u;
  for (var byte = 0u; byte < PAGE_BYTES; byte++) {
    peak = max(peak, read_channel(channel, index_of_byte(tile, channel, byte)));
  }
  if peak == 0 {
    return;
  }
  let page = claim_page(tile);
  if page < 0 {
    return;
  }
  let scale = (peak + 254) / 255; // rounded up, so that the peak fits
  pageHeaders[page] = PageHeader(tile, channel, scale, field.fallen);
  for (var word = 0u; word < PAGE_WORDS; word++) {
    var bits = 0u;
    for (var i = 0u; i < 4; i++) {
      let value = read_channel(channel, index_of_byte(tile, channel, 4 * word + i));
      let quantized = (value + scale / 2) / scale;
      bits |= quantized << (8 * i);
    }
    pageWords[u32(page) * PAGE_WORDS + word] = bits;
  }
}

fn unpack_page(page: u32) {
  let header = pageHeaders[page];
  for (var byte = 0u; byte < PAGE_BYTES; byte++) {
    let word = pageWords[page * PAGE_WORDS + byte / 4];
    let value = ((word >> (byte % 4 * 8)) & 255) * header.scale;
    let index = index_of_byte(header.tile, header.channel, byte);
    if header.channel == CHANNEL_DEPTH {
      atomicStore(&carveMap[index], select(0u, header.fallen + value, value > 0));
    } else if is_resident(index) {
      atomicOr(&heapMap[index], min(value, heap_mask(header.channel)) << heap_shift(header.channel));
    }
  }
}

// Runs before the tiles that have left are cleared for those that enter.
// Reads: carveMap, densityPyramid, dirtyFlags, heapMap
// Writes: pageHeaders, pageSerials, pageWords
@compute @workgroup_size(TILE_GROUP)
fn archive_leaving(@builtin(global_invocation_id) id: vec3u) {
  let tile = last_tile_origin(id.x);
  if in_window(tile) {
    return;
  }
  // A tile that holds anything has a density above 0, or is waiting for the composite to give it one.
  if densityPyramid[density_index(tile, TILE_LEVEL)] == 0 && atomicLoad(&dirtyFlags[id.x]) == 0 {
    return;
  }
  let last_channel = select(CHANNEL_DEPTH, CHANNEL_SAND, field.hasHeap != 0);
  for (var channel = CHANNEL_DEPTH; channel <= last_channel; channel++) {
    pack_page(tile, channel);
  }
}

// Runs once they have been cleared.
// Reads: pageHeaders, pageWords
// Writes: carveMap, dirtyFlags, dirtyTiles, heapMap, pageSerials
@compute @workgroup_size(TILE_GROUP)
fn restore_entering(@builtin(global_invocation_id) id: vec3u) {
  let tile = tile_origin(id.x);
  if all(tile == last_tile_origin(id.x)) {
    return;
  }
  let first = set_start(tile);
  for (var page = first; page < first + ARCHIVE_WAYS; page++) {
    if any(pageHeaders[page].tile != tile) {
      continue;
    }
    let serial = atomicExchange(&pageSerials[page], 0);
    if serial != 0 {
      unpack_page(page);
      mark_dirty_around(tile + FIELD_TILE / 2); // from the middle, the apron reaches all eight neighbours
    }
  }
}
