// The triangle pattern of a hardware tessellator, in closed form: any thread can work out any one
// vertex or triangle of a patch from its index and the four factors.
//
// It follows the OpenGL 4.6 specification, section 11.2.2.1, "Triangle Tessellation", which calls
// the factors levels. The specification fixes where the vertices lie, but not how they are joined.
//
// The pattern is concentric rings. The outer ring divides each side by that side's own factor. With
// an inner factor of n, the rings inside have n - 2, n - 4, … segments a side, down to one triangle
// or a point. Vertices and triangles are numbered from the centre outward, so what lies within a
// ring of k segments does not depend on n.
//
// Side s runs from corner s to corner s + 1.

// The least maximum that OpenGL allows, and Direct3D's maximum.
#shared const MAX_FACTOR = 64;
// The vertices and triangles of a patch whose factors are all 1.
const UNDIVIDED_SIZE = vec2u(3, 1);

// In band vectors, x, y and z are for the sides and w is for the inside.
struct Pattern {
  factors: vec4f,
  segments: vec4u,
  fractional: bool,
}

// Rounds factors as equal_spacing does, or as fractional_odd_spacing does.
fn make_pattern(wanted: vec4f, fractional: bool) -> Pattern {
  let highest = f32(select(MAX_FACTOR, MAX_FACTOR - 1, fractional));
  var factors = clamp(wanted, vec4f(1), vec4f(highest));
  var segments = vec4u(ceil(factors));
  if segments.w == 1 && any(segments.xyz > vec3u(1)) {
    segments.w = 2; // a divided side needs something inside to join
  }
  if fractional {
    segments |= vec4u(1);
    // A new pair of segments starts short, but never so short that rounding could weld its ends.
    factors = max(factors, vec4f(segments) - 1.9);
  } else {
    factors = vec4f(segments);
  }
  return Pattern(factors, segments, fractional);
}

// Where the step-th point of a divided line lies, from 0 to 1. Fractional spacing has an odd number
// of segments: the two beside the middle one grow from nothing as the factor rises, so no point jumps.
fn point_on_line(step: u32, segments: u32, factor: f32, fractional: bool) -> f32 {
  if !fractional || segments == 1 {
    return f32(step) / f32(segments);
  }
  let from_end = min(step, segments - step);
  let t = select(f32(from_end), (factor - 1) / 2, from_end == (segments >> 1)) / factor;
  return select(1 - t, t, from_end == step);
}

// The triangles inside a ring of k segments a side. The band within ring k has 6 (k - 1), and
// the bands sum to this.
fn triangles_within(k: u32) -> u32 {
  return (3 * k * k) >> 1;
}

// The vertices on and inside it, by Euler's formula for a disc with 3 k edges on its border.
fn vertices_within(k: u32) -> u32 {
  return (triangles_within(k) + 3 * k + 2) >> 1;
}

// The vertices and triangles of a whole patch.
fn pattern_size(p: Pattern) -> vec2u {
  if p.segments.w == 1 {
    return UNDIVIDED_SIZE;
  }
  let k = p.segments.w - 2;
  let border = p.segments.x + p.segments.y + p.segments.z;
  return vec2u(vertices_within(k) + border, triangles_within(k) + 3 * k + border);
}

struct Ring {
  first: u32, // vertex
  sides: vec3u, // segments on each
}

// The ring of k segments a side, or for k = n the outer ring.
fn ring_of(p: Pattern, k: u32) -> Ring {
  if k < p.segments.w {
    return Ring(vertices_within(k) - max(3 * k, 1), vec3u(k));
  }
  return Ring(select(vertices_within(k - 2), 0, k == 1), p.segments.xyz);
}

// A place on a ring, or in the band between two.
struct RingPlace {
  side: u32,
  step: u32,
}

// Finds the side that an index falls on, given how many items each side has.
fn split_among(index: u32, sides: vec3u) -> RingPlace {
  let passed = vec2u(vec2(index >= sides.x, index >= sides.x + sides.y));
  return RingPlace(passed.x + passed.y, index - dot(passed, sides.xy));
}

// The component for a side.
fn on_side(values: vec3u, side: u32) -> u32 {
  return select(select(values.z, values.y, side == 1), values.x, side == 0);
}

// The last side ends where the first starts.
fn ring_vertex(ring: Ring, side: u32, step: u32) -> u32 {
  let around = on_side(vec3u(0, ring.sides.x, ring.sides.x + ring.sides.y), side) + step;
  return ring.first + select(around, 0, around == ring.sides.x + ring.sides.y + ring.sides.z);
}

// The innermost ring with at least so many segments a side, or else the outer ring. Rings have the
// parity of the inner factor.
fn first_ring(p: Pattern, at_least: u32) -> u32 {
  return min(at_least + ((at_least ^ p.segments.w) & 1), p.segments.w);
}

// Where a vertex of the pattern lies.
struct PatternVertex {
  onBorder: bool,
  place: RingPlace,
  barycentrics: vec3f, // of the three corners, if it is not on the border
}

// Turns weights of a side's start, its end and the opposite corner into those of corners 0, 1 and 2.
fn from_side(weights: vec3f, side: u32) -> vec3f {
  return select(select(weights.yzx, weights.zxy, side == 1), weights, side == 0);
}

fn pattern_vertex(p: Pattern, index: u32) -> PatternVertex {
  let n = p.segments.w;
  // This inverts vertices_within, which is 3 (k + 1)² / 4 rounded up. The 3/8 keeps the root well away
  // from whole numbers, so its rounding does not matter.
  let k = first_ring(p, u32(sqrt((f32(index) + 0.375) * (4.0 / 3))));
  let ring = ring_of(p, k);
  let place = split_among(index - ring.first, max(ring.sides, vec3u(1)));

  // Ring r stands on the perpendiculars through the points of a side divided by the inner factor.
  let r = (n - k) >> 1;
  let inset = point_on_line(r, n, p.factors.w, p.fractional) / 3;
  let t = point_on_line(r + place.step, n, p.factors.w, p.fractional);
  return PatternVertex(k == n, place, from_side(vec3f(1 - t - inset, t - inset, 2 * inset), place.side));
}

// Between two rings lies a strip of parallelograms, which lean toward the far corner of the patch. For each
// side, this is 1 if they lean toward its end, and 0 if toward its start.
fn lean_of(corners: mat3x3f) -> vec3u {
  let a = corners[0];
  let b = corners[1];
  let c = corners[2];
  let lengths = vec3f(distance(a, b), distance(b, c), distance(c, a));
  return vec3u(lengths.zxy > lengths.yzx);
}

// Each triangle of a band advances one segment along one of its two rings. This returns how many of a
// side's first `steps` triangles advance along the outer one, for two values of `steps`.
//
// The rings take turns as the x and y steps of Bresenham's line do, which keeps them abreast however much
// their counts differ. The outer ring is half a step ahead or behind, as the band leans, so that each
// parallelogram is cut along its shorter diagonal. A chord's error grows with the square of its length.
fn outer_steps(steps: vec2u, outer_segments: u32, k: u32, lean: u32) -> vec2u {
  // Rounds outer_segments (steps + 1/2 + lean) / (outer_segments + k). The 1/4 breaks ties, so floats are exact.
  let outer = f32(outer_segments);
  let both = outer + f32(k);
  let abreast = vec2u((outer * (vec2f(steps + lean) + 0.5) + 0.25) / both + 0.5);
  let inner_segments = vec2u(k - 2);
  let least = max(steps, inner_segments) - inner_segments;
  return clamp(abreast, least, min(steps, vec2u(outer_segments)));
}

// The three vertices of a triangle of the pattern, wound as the patch is.
fn pattern_triangle(p: Pattern, lean: vec3u, index: u32) -> vec3u {
  // This inverts triangles_within. The 3/4 keeps the root away from whole numbers.
  let k = first_ring(p, u32(sqrt((f32(index) + 0.75) * (2.0 / 3))) + 1);
  if k == 1 {
    return vec3u(0, 1, 2);
  }
  let outer = ring_of(p, k);
  let inner = ring_of(p, k - 2);
  let place = split_among(index - triangles_within(k - 2), outer.sides + inner.sides);
  let side = place.side;

  // Where the two rings stand before this triangle, and after it.
  let steps = place.step + vec2u(0, 1);
  let on_outer = outer_steps(steps, on_side(outer.sides, side), k, on_side(lean, side));
  let on_inner = steps - on_outer;
  let next_outer = ring_vertex(outer, side, on_outer.y);
  let next_inner = ring_vertex(inner, side, on_inner.y);
  let next = select(next_inner, next_outer, on_outer.y > on_outer.x);
  return vec3u(ring_vertex(outer, side, on_outer.x), next, ring_vertex(inner, side, on_inner.x));
}
