// The flipbook: pictures of the baked mesh, a column for each heading and a row for each phase at each pitch.

#include "herd/pose.wgsl"
#include "herd/sighting.wgsl"

#shared const FLIP_HEADINGS = 16u;
#shared const FLIP_PHASES = 10u;
#shared const FLIP_PITCHES = 3u;

const FLIP_CELLS = vec2f(vec2u(FLIP_HEADINGS, FLIP_PHASES * FLIP_PITCHES));
const FIRST_PITCH = 0.12; // radians
const PITCH_STEP = 0.5;

// Right, up and toward whoever looks from a direction.
fn page_basis(toViewer: vec3f) -> mat3x3f {
  let right = normalize(vec3f(toViewer.z + 1e-6, 0, -toViewer.x));
  return mat3x3f(right, cross(toViewer, right), toViewer);
}

// The nearest picture to a view, given in the creature's space.
fn page_for(toViewer: vec3f, phase: f32) -> vec2f {
  let heading = u32(round((atan2(toViewer.x, toViewer.z) / (2 * PI) + 1) * f32(FLIP_HEADINGS))) % FLIP_HEADINGS;
  let pitch = u32(clamp(round((asin(clamp(toViewer.y, -1, 1)) - FIRST_PITCH) / PITCH_STEP), 0, f32(FLIP_PITCHES - 1)));
  return vec2f(vec2u(heading, pitch * FLIP_PHASES + u32(round(phase * f32(FLIP_PHASES))) % FLIP_PHASES));
}

// A point of a page runs from -1 to 1, rightward and upward.
fn page_uv(page: vec2f, point: vec2f) -> vec2f {
  return (page + 0.5 + point * vec2f(0.5, -0.5)) / FLIP_CELLS;
}

struct PagePoint {
  @builtin(position) pixel: vec4f,
  @location(0) normal: vec3f,
  @location(1) color: vec4f,
}

// Both are 0 around the creature, so their mipmaps are weighted by coverage.
struct Page {
  @location(0) albedo: vec4f, // its square root, and the coverage
  @location(1) normal: vec4f, // in the creature's space, and the occlusion
}

@vertex
fn page_point(@builtin(vertex_index) index: u32, @builtin(instance_index) number: u32) -> PagePoint {
  let page = vec2u(number % FLIP_HEADINGS, number / FLIP_HEADINGS);
  let heading = 2 * PI * f32(page.x) / f32(FLIP_HEADINGS);
  let pitch = FIRST_PITCH + PITCH_STEP * f32(page.y / FLIP_PHASES);
  let posed = baked_at(index, f32(page.y % FLIP_PHASES) / f32(FLIP_PHASES));
  let seen = (posed.position - BODY_CENTER) * page_basis(vec3f(sin(heading) * cos(pitch), sin(pitch), cos(heading) * cos(pitch))) / BODY_RADIUS;
  let clip = (page_uv(vec2f(page), seen.xy) - 0.5) * vec2f(2, -2);
  return PagePoint(vec4f(clip, 0.5 + 0.4 * seen.z, 1), posed.normal, unpack_color(restVertices[bakedSources[index]].color));
}

@fragment
fn paint_page(in: PagePoint) -> Page {
  return Page(vec4f(sqrt(in.color.rgb), 1), vec4f(direction_of(in.normal) * 0.5 + 0.5, in.color.a));
}
