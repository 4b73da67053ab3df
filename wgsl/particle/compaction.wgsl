// Stable stream compaction: turns a bit for each item into a list of the flagged items, in ascending order.
// Appending by an atomic counter would list them in the order in which threads ran, and aim them all at one address.
//
// A pass calls flag_item. Two dispatches follow, in which one thread is one run of items: count_flags counts
// each run's, and list_flagged writes them out from the prefix sum of those counts. It leaves the flags clear.

#shared const COMPACTION_GROUP = 64u;
#shared const RUN_ITEMS = 1024u; // the square root of the largest pool, which balances list_flagged's loops
#shared const FLAG_WORD_BITS = 32u;
const FLAG_WORD_LOG2 = 5u;
const RUN_WORDS = RUN_ITEMS / FLAG_WORD_BITS;

var<storage, read_write> itemFlags: array<atomic<u32>>; // a whole number of runs
var<storage, read_write> runCounts: array<u32>;
var<storage, read_write> compacted: array<u32>;
var<storage, read_write> flaggedCount: u32; // it may be more than the list has room for

fn flag_item(item: u32) {
  atomicOr(&itemFlags[item >> FLAG_WORD_LOG2], 1u << (item & (FLAG_WORD_BITS - 1)));
}

// The exclusive prefix sum of the counts.
fn flagged_before(run: u32) -> u32 {
  var sum = 0u;
  for (var earlier = 0u; earlier < run; earlier++) {
    sum += runCounts[earlier];
  }
  return sum;
}

// Reads: itemFlags
// Writes: runCounts
@compute @workgroup_size(COMPACTION_GROUP)
fn count_flags(@builtin(global_invocation_id) id: vec3u) {
  let end = min((id.x + 1) * RUN_WORDS, arrayLength(&itemFlags));
  var count = 0u;
  for (var word = id.x * RUN_WORDS; word < end; word++) {
    count += countOneBits(atomicLoad(&itemFlags[word]));
  }
  runCounts[id.x] = count;
}

// Reads: runCounts
// Writes: compacted, flaggedCount, itemFlags
@compute @workgroup_size(COMPACTION_GROUP)
fn list_flagged(@builtin(global_invocation_id) id: vec3u, @builtin(num_workgroups) groups: vec3u) {
  let count = runCounts[id.x];
  let is_last = id.x == groups.x * COMPACTION_GROUP - 1;
  if count == 0 && !is_last {
    return;
  }
  var entry = flagged_before(id.x);
  let end = entry + count;
  if is_last {
    flaggedCount = end;
  }
  let room = arrayLength(&compacted);
  for (var word = id.x * RUN_WORDS; entry < end; word++) {
    var bits = atomicExchange(&itemFlags[word], 0);
    while bits != 0 {
      if entry < room {
        compacted[entry] = word * FLAG_WORD_BITS + firstTrailingBit(bits);
      }
      entry++;
      bits &= bits - 1; // clears that bit
    }
  }
}
