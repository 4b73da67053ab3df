// Lists the particles of disintegration that are to be drawn as triangles, in the order of their birth. They are
// blended in that order, so overlapping grains would flicker if it changed from frame to frame.
//
// It is a stable stream compaction. splat.wgsl marks each with a bit, and counts the marks in each run of the live
// range. One thread here is one run: it adds up the counts before its own, and lists its particles from there.

#include "particle/sprite_list.wgsl"

#shared const GRAIN_RUN = 1024u; // the root of the largest pool, which balances a thread's two loops
#shared const GRAIN_WORD_BITS = 32u;
const GRAIN_RUN_LOG2 = 10u;
const GRAIN_WORD_LOG2 = 5u;

var<storage> grainMarks: array<u32>; // a bit for each index of the live range
var<storage> grainCounts: array<u32>; // for each run
var<storage, read_write> grainMarksOut: array<atomic<u32>>;
var<storage, read_write> grainCountsOut: array<atomic<u32>>;

fn mark_grain(index: u32) {
  atomicOr(&grainMarksOut[index >> GRAIN_WORD_LOG2], 1u << (index & (GRAIN_WORD_BITS - 1)));
  atomicAdd(&grainCountsOut[index >> GRAIN_RUN_LOG2], 1);
}

// Reads: grainCounts, grainMarks, pool
// Writes: slotLists, spriteDraws
@compute @workgroup_size(PARTICLE_GROUP)
fn list_grains(@builtin(global_invocation_id) id: vec3u) {
  let count = grainCounts[id.x];
  if count == 0 {
    return;
  }
  atomicAdd(&spriteDraws.grains.vertices, count * GRAIN_VERTICES);
  var entry = 0u;
  for (var run = 0u; run < id.x; run++) {
    entry += grainCounts[run];
  }
  for (var first = id.x * GRAIN_RUN; first < (id.x + 1) * GRAIN_RUN; first += GRAIN_WORD_BITS) {
    var bits = grainMarks[first >> GRAIN_WORD_LOG2];
    while bits != 0 {
      slotLists[entry] = range_slot(first + firstTrailingBit(bits));
      entry++;
      bits &= bits - 1; // clears that bit
    }
  }
}
