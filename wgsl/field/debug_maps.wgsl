// Debug views of the field's maps, for the inspector. Each is a full-screen pass into a small square
// picture: from above, about the window's centre, with +x to the right and +z down. The colours
// are chosen by eye.

#include "field/pages.wgsl"
#include "field/read.wgsl"

#shared const MAP_PIXELS = 256; // on a side of the picture

#shared struct MapView {
  span: f32, // metres across
}

var<uniform> mapView: MapView;
var<storage> carveMap: array<u32>;

const MAP_BACKGROUND = vec3f(0.06, 0.08, 0.11);
const MAP_ORANGE = vec3f(1, 0.6, 0.2);
const CONTOURS_PER_METRE = 4;

fn world_from_map(pixel: vec4f) -> vec2f {
  return field.center + (pixel.xy / MAP_PIXELS - 0.5) * mapView.span;
}

fn share_of_snow_depth(metres: f32) -> f32 {
  return metres / max(field.snowDepth, 1e-4);
}

// From the background at 0, through blue and orange, to white at 1.
fn map_ramp(t: f32) -> vec4f {
  var color = mix(MAP_BACKGROUND, vec3f(0.2, 0.45, 0.9), saturate(3 * t));
  color = mix(color, MAP_ORANGE, saturate(3 * t - 1));
  color = mix(color, vec3f(1), saturate(3 * t - 2));
  return vec4f(color, 1);
}

// The ground map. Lighter is higher, in contour bands; brown has no snow.
// Reads: groundMap
@fragment
fn map_ground(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let ground = ground_at(texel_at(world_from_map(pixel)));
  let above_center = ground.top - ground_at(texel_at(field.center)).top;
  let band = round(CONTOURS_PER_METRE * above_center) / CONTOURS_PER_METRE;
  let brightness = 0.6 + 0.4 * band / (1 + abs(band));
  let tint = mix(vec3f(0.7, 0.5, 0.35), vec3f(0.85, 0.93, 1), saturate(share_of_snow_depth(ground.depth)));
  return vec4f(select(MAP_BACKGROUND, tint * brightness, ground.top > field.floor), 1);
}

// The carve map. White is carved to the ground.
// Reads: carveMap
@fragment
fn map_carve(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let texel = texel_at(world_from_map(pixel));
  let carved = share_of_snow_depth(unpack_carve(carveMap[carve_index(texel)]));
  return map_ramp(select(0.0, carved, in_window(texel)));
}

// The displacement map, which the host asks for as "relief". Blue is pressed down; orange is raised,
// and exaggerated four times.
// Reads: displacementMap
@fragment
fn map_relief(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  let height = share_of_snow_depth(displacement_above(world_from_map(pixel)).height);
  let color = select(vec3f(0.3, 0.6, 1), MAP_ORANGE, height > 0);
  return vec4f(mix(MAP_BACKGROUND, color, sqrt(saturate(max(-height, 4 * height)))), 1);
}

// The tessellation density, which the host asks for as "need". White asks for a segment for every texel.
// Reads: densityPyramid
@fragment
fn map_need(@builtin(position) pixel: vec4f) -> @location(0) vec4f {
  return map_ramp(texel_density(texel_at(world_from_map(pixel))) * field.texel);
}
