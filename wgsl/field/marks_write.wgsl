// Writes the marks of soles and of dragged things into the atlas that marks.wgsl reads. Each is a
// procedural height pattern, stored as its slope. One workgroup is one block of a page, and one
// thread a quad of its texels. Each takes the mark of the newest carver that reaches its floor.

#include "lib/noise.wgsl"
#include "field/carvers.wgsl"
#include "field/marks.wgsl"

#shared const MARK_BLOCK = 16; // texels on a side

// In metres, tuned by eye.
const BOOT_TREAD_DEPTH = 0.014; // also the depth at which a mark's cavity is 1
const PAW_PAD_DEPTH = 0.011;
const MIN_MARK_SINKAGE = 0.004; // a carver that sinks less leaves no mark
const MARK_CONTACT = 0.015; // nor does one that is further than this above the carved floor

var<storage> clearedPages: array<vec2i>; // the first texel of each
var marksOut: texture_storage_2d<rgba8snorm, write>;

// A sole's pattern has x from the heel at 0 to the toe at 1, and y across in the same unit. It
// returns how far that point sinks, from 0 to 1. The numbers are a drawing, made by eye.

// An approximate signed distance to an ellipse.
fn ellipse_distance(p: vec2f, center: vec2f, radii: vec2f) -> f32 {
  return (length((p - center) / radii) - 1) * min(radii.x, radii.y);
}

fn boot_pattern(p: vec2f) -> f32 {
  let half_width = mix(0.145, 0.19, smoothstep(0.3, 0.65, p.x));
  let outside = length(vec2f(p.x - clamp(p.x, 0.15, 0.8), p.y)) - half_width;
  let arch = smoothstep(0.29, 0.32, p.x) * (1 - smoothstep(0.36, 0.46, p.x));
  let chevrons = smoothstep(-0.55, 0.55, sin((p.x + 0.55 * abs(p.y)) * 58));
  let center_line = 1 - smoothstep(0.005, 0.03, abs(p.y));
  let tread = mix(chevrons, 0.35, center_line);
  return (1 - smoothstep(-0.03, 0.025, outside)) * mix(0.55 + 0.45 * tread, 0.2, arch);
}

fn paw_pattern(p: vec2f) -> f32 {
  let mirrored = vec2f(p.x, abs(p.y));
  let heel_pad = ellipse_distance(mirrored, vec2f(0.24, 0), vec2f(0.2, 0.24));
  let outer_toe = ellipse_distance(mirrored, vec2f(0.52, 0.29), vec2f(0.14, 0.1));
  let inner_toe = ellipse_distance(mirrored, vec2f(0.72, 0.12), vec2f(0.15, 0.1));
  let inner_claw = ellipse_distance(mirrored, vec2f(0.97, 0.11), vec2f(0.09, 0.035));
  let outer_claw = ellipse_distance(mirrored, vec2f(0.76, 0.34), vec2f(0.08, 0.035));
  let pads = min(heel_pad, min(outer_toe, inner_toe));
  let claws = min(inner_claw, outer_claw);
  return 1 - smoothstep(-0.04, 0.04, min(pads, claws));
}

// Drag lines, in metres: two octaves of noise, stretched along the motion. Tuned by eye.
fn drag_lines(along: f32, across: f32) -> f32 {
  let coarse = noise2_channel(vec2f(along * 1.5, across * 45), 0);
  let fine = noise2_channel(vec2f(along * 7, across * 95), 1);
  return 0.007 * coarse + 0.003 * fine;
}

// How far a mark sinks at a point, in metres.
fn mark_depth(carver: Carver, is_sole: bool, xz: vec2f) -> f32 {
  let axis_length = max(distance(carver.a.xz, carver.b.xz), 1e-4);
  let forward = (carver.b.xz - carver.a.xz) / axis_length;
  let from_heel = xz - carver.a.xz;
  let p = vec2f(dot(from_heel, forward), determinant(mat2x2f(forward, from_heel)));
  if !is_sole {
    // Measured from the world's origin, so that the lines run on from one segment to the next.
    return drag_lines(dot(xz, forward), p.y);
  }
  if carver.shape == CARVER_BOOT {
    return BOOT_TREAD_DEPTH * boot_pattern(p / axis_length);
  }
  return PAW_PAD_DEPTH * paw_pattern(p / axis_length);
}

// A quad of the atlas, and the snow that it stands for.
struct MarkQuad {
  first: vec2i, // texel
  spacing: f32, // metres between texels
  p: Quad,
  ground: QuadGround,
  floorDepth: vec4f, // the carved depth, which goes on below 0 once a track has filled
}

fn carve_word(x: i32, z: i32) -> u32 {
  return atomicLoad(&carveMap[carve_index(vec2i(x, z))]);
}

fn mark_quad(bin: CarverBin, offset: vec2u) -> MarkQuad {
  let spacing = MARK_PAGE * MARK_ATLAS / f32(textureDimensions(marksOut).x);
  let x = bin.corner.x + (f32(offset.x) + QUAD_X + 0.5) * spacing;
  let z = bin.corner.y + (f32(offset.y) + QUAD_Z + 0.5) * spacing;
  let xs = vec4i(floor(x / field.texel));
  let zs = vec4i(floor(z / field.texel));
  let wrap = vec4i(field.size - 1);
  let indices = (zs & wrap) * field.size + (xs & wrap);
  let carved = vec4u(carve_word(xs.x, zs.x), carve_word(xs.y, zs.y), carve_word(xs.z, zs.z), carve_word(xs.w, zs.w));
  let floor_depth = vec4f(vec4i(carved - field.fallen)) * CARVE_UNIT;
  return MarkQuad(bin.first + vec2i(offset), spacing, Quad(x, z), quad_ground(indices), floor_depth);
}

// For each texel of a quad, the newest carver so far that touches its floor, and how deep it is there.
struct Contacts {
  carver: vec4i, // its index, which grows with time; -1 if there is none
  depth: vec4f,
}

// Searches a list for newer contacts. A carver that was ploughed over later in its batch does not touch
// the floor, so a mark that would no longer show is never computed.
fn search_list(bin: CarverBin, list: u32, quad: MarkQuad, known: Contacts) -> Contacts {
  var contacts = known;
  var next = bin.heads[list];
  while next != 0 {
    let link = carverLinks[next];
    let index = vec4i(i32(link >> LINK_BITS));
    let carver = carvers[index.x];
    let depth = carver_depth(carver, list, quad.p, quad.ground);
    let floor_then = quad.floorDepth + fallen_since(carver);
    let touches = (depth >= vec4f(MIN_MARK_SINKAGE)) & (depth >= floor_then - MARK_CONTACT);
    let newer = touches & (index > contacts.carver);
    contacts = Contacts(select(contacts.carver, index, newer), select(contacts.depth, depth, newer));
    next = select(link & NEXT_LINK_MASK, 0u, all(contacts.carver >= index)); // the rest are older
  }
  return contacts;
}

// Writes the chosen texels of a quad, which are all of soles or all of dragged things.
fn store_marks(quad: MarkQuad, contacts: Contacts, chosen: vec4<bool>, is_sole: bool) {
  var left = dot(vec4u(chosen), vec4u(1, 2, 4, 8)); // a bit for each
  while left != 0 {
    let i = firstTrailingBit(left) & 3;
    left &= left - 1;
    let carver = carvers[contacts.carver[i]];
    let xz = vec2f(quad.p.x[i], quad.p.z[i]);
    // Forward differences. Depth is measured downward, hence the order.
    let here = mark_depth(carver, is_sole, xz);
    let along_x = mark_depth(carver, is_sole, xz + vec2f(quad.spacing, 0));
    let along_z = mark_depth(carver, is_sole, xz + vec2f(0, quad.spacing));
    let slope = (here - vec2f(along_x, along_z)) / quad.spacing;
    let stored = vec4f(slope / MAX_MARK_SLOPE, contacts.depth[i] / field.snowDepth, here / BOOT_TREAD_DEPTH);
    textureStore(marksOut, quad.first + vec2i(vec2u(i & 1, i >> 1)), stored);
  }
}

// Reads: carveMap, carverBins, carverLinks, carvers, groundMap
// Writes: marksOut
@compute @workgroup_size(MARK_BLOCK / 2, MARK_BLOCK / 2)
fn write_marks(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let bin = carverBins[group.x];
  let quad = mark_quad(bin, 2 * thread.xy);
  let soles = search_list(bin, SOLE_LIST, quad, Contacts(vec4i(-1), vec4f(0)));
  let strokes = search_list(bin, STROKE_LIST, quad, soles);
  let newest = search_list(bin, CAPSULE_LIST, quad, strokes);
  let dragged = newest.carver > soles.carver;
  store_marks(quad, newest, dragged, false);
  store_marks(quad, newest, (newest.carver >= vec4i(0)) & !dragged, true);
}

// Clears a page for its next owner. group.x is the page, and group.y a row of its blocks.
// Reads: clearedPages
// Writes: marksOut
@compute @workgroup_size(MARK_BLOCK / 4, MARK_BLOCK)
fn clear_page(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let side = i32(textureDimensions(marksOut).x / MARK_ATLAS);
  let first = clearedPages[group.x] + vec2i(vec2u(thread.x, group.y * MARK_BLOCK + thread.y));
  for (var x = 0; x < side; x += MARK_BLOCK / 4) {
    textureStore(marksOut, first + vec2i(x, 0), vec4f(0));
  }
}
