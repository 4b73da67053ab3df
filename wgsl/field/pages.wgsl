// Addresses the carve map and the heap map, which are sparse: most snow is never touched. This file has
// no entry point.
//
// As in a virtual texture, the window's storage is divided into pages, and a page table says which slot
// of a map's buffer holds each. The host makes a page resident before any pass may write to it. All the
// others share slot 0, which stays zero, so reading needs no test.

#include "field/window.wgsl"

#shared const FIELD_PAGES = 64; // on a side of the window, so a page is 0.8 m at every quality
const FIELD_PAGES_LOG2 = 6u;
#shared const PAGE_TABLE_VECTORS = 1024; // FIELD_PAGES² entries, four to a vector

// The first bit of each map's 16 in an entry of the page table.
#shared const CARVE_SLOT_SHIFT = 0u;
#shared const HEAP_SLOT_SHIFT = 16u;

// It is a uniform because several passes that carve have no storage binding to spare.
#shared struct PageTable {
  entries: array<vec4u, PAGE_TABLE_VECTORS>,
}

var<uniform> pageTable: PageTable;

fn paged_index(texel: vec2i, slot_shift: u32) -> i32 {
  let side = field.size >> FIELD_PAGES_LOG2; // of a page, in texels
  let page = toroidal_index(texel >> vec2u(field.pageLog2), FIELD_PAGES);
  let slot = (pageTable.entries[page >> 2][page & 3] >> slot_shift) & 0xffff;
  return i32(slot) * side * side + toroidal_index(texel, side);
}

fn carve_index(texel: vec2i) -> i32 {
  return paged_index(texel, CARVE_SLOT_SHIFT);
}

fn heap_index(texel: vec2i) -> i32 {
  return paged_index(texel, HEAP_SLOT_SHIFT);
}

// Whether an index of either map may be written.
fn is_resident(index: i32) -> bool {
  return (index >> (2 * field.pageLog2)) != 0;
}
