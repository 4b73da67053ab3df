// Marks too small for triangles are kept as slopes, in pages of an atlas that are handed out only
// where something has trodden. A mark remembers how deep it was made, and shows only while the
// surface is still there: ploughing through it or filling it in erases it with no further work.

#include "lib/frame.wgsl"
#include "field/window.wgsl"

#shared const MARK_PAGE = 0.4; // metres on a side
#shared const MARK_TABLE = 128; // pages on a side of the table, which wraps as the field does
#shared const MARK_ATLAS = 32; // pages on a side of the atlas
const MAX_MARK_SLOPE = 2.0;

#shared struct MarkEntry {
  owner: vec2i, // the page of the world that has it
  slot: u32, // in the atlas, from 1
}

var<storage> markPages: array<MarkEntry>;
var marks: texture_2d<f32>;

struct Mark {
  slope: vec2f,
  hollow: f32, // 1 at the bottom of a lug or a pad
}

// depth is how far the surface there is carved now.
fn mark_at(xz: vec2f, depth: f32) -> Mark {
  let page = vec2i(floor(xz / MARK_PAGE));
  let entry = markPages[wrapped_index(page, MARK_TABLE)];
  if entry.slot == 0 || any(entry.owner != page) {
    return Mark();
  }
  let margin = 0.5 * MARK_ATLAS / f32(textureDimensions(marks).x);
  let within = clamp(fract(xz / MARK_PAGE), vec2f(margin), vec2f(1 - margin));
  let corner = vec2u(entry.slot - 1, (entry.slot - 1) / MARK_ATLAS) % MARK_ATLAS;
  let mark = textureSampleLevel(marks, linearClamp, (vec2f(corner) + within) / MARK_ATLAS, 0);
  let under = depth - mark.z * field.snowDepth;
  let kept = (1 - smoothstep(0.012, 0.03, under)) * smoothstep(-0.09, -0.04, under);
  return Mark(mark.xy * MAX_MARK_SLOPE * kept, mark.w * kept);
}
