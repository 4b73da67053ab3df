// The journal is an undo log of the field, kept by copy on write. Before a block of 16 × 16 texels first
// changes after a checkpoint, it is copied to a slot of a ring buffer. Copying the blocks back restores
// the checkpoint. One workgroup is one block, and one thread a texel.

#include "field/marks.wgsl"
#include "field/press.wgsl"

// The maps that a block can be of. A block of the first two is a tile, and the third has the same size.
#shared const JOURNAL_CARVE = 0u;
#shared const JOURNAL_HEAP = 1u;
#shared const JOURNAL_MARKS = 2u;
#shared const JOURNAL_WORDS = 256u; // in a slot

#shared struct JournalBlock {
  first: vec2i, // texel: of the world, or of the atlas of marks
  source: u32, // a JOURNAL_ constant
  slot: u32,
}

var<storage> journalBlocks: array<JournalBlock>;
var<storage, read_write> journalWords: array<u32>;
var marksOut: texture_storage_2d<rgba8snorm, write>;

fn journal_index(block: JournalBlock, thread: vec3u) -> u32 {
  return block.slot * JOURNAL_WORDS + thread.y * FIELD_TILE + thread.x;
}

// Reads: carveMap, heapMap, journalBlocks, marks
// Writes: journalWords
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn save_blocks(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let block = journalBlocks[group.x];
  let texel = block.first + vec2i(thread.xy);
  var word = 0u;
  if block.source == JOURNAL_CARVE {
    word = atomicLoad(&carveMap[carve_index(texel)]);
  } else if block.source == JOURNAL_HEAP {
    word = atomicLoad(&heapMap[heap_index(texel)]);
  } else {
    word = pack4x8snorm(textureLoad(marks, texel, 0));
  }
  journalWords[journal_index(block, thread)] = word;
}

// Reads: journalBlocks, journalWords
// Writes: carveMap, dirtyFlags, dirtyTiles, heapMap
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn restore_tiles(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let block = journalBlocks[group.x];
  let texel = block.first + vec2i(thread.xy);
  let word = journalWords[journal_index(block, thread)];
  var replaced = 0u;
  if block.source == JOURNAL_CARVE {
    replaced = atomicExchange(&carveMap[carve_index(texel)], word);
  } else if is_resident(heap_index(texel)) {
    replaced = atomicExchange(&heapMap[heap_index(texel)], word);
  }
  if replaced != word {
    mark_dirty_around(texel);
  }
}

// Reads: journalBlocks, journalWords
// Writes: marksOut
@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn restore_marks(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let block = journalBlocks[group.x];
  let word = journalWords[journal_index(block, thread)];
  textureStore(marksOut, block.first + vec2i(thread.xy), unpack4x8snorm(word));
}

// Going back takes fallen snow away, and so uncovers tracks that had filled. This marks every tile that
// has a track as dirty. Here one thread is one tile.
// Reads: carveMap
// Writes: dirtyFlags, dirtyTiles
@compute @workgroup_size(TILE_GROUP)
fn dirty_carved(@builtin(global_invocation_id) id: vec3u) {
  let tile = tile_origin(id.x);
  var greatest = 0u;
  for (var y = 0; y < FIELD_TILE; y++) {
    let row = carve_index(tile + vec2i(0, y));
    for (var x = 0; x < FIELD_TILE; x++) {
      greatest = max(greatest, atomicLoad(&carveMap[row + x]));
    }
  }
  if greatest > field.fallen {
    mark_dirty_around(tile + FIELD_TILE / 2); // from the middle, the apron reaches all eight neighbours
  }
}
