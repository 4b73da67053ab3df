// Diffuse global illumination from a grid of irradiance probes that follows the ground around the eye.
// Greger et al. 1998, "The Irradiance Volume". This file samples the grid; light/probe_update.wgsl fills it.
//
// A probe holds the difference between its own irradiance and the uniform ambient light, as first-order (L1)
// spherical harmonics. So the sky keeps the detail of its nine coefficients, and the grid fades out with no seam.

#include "lib/shading.wgsl"
#include "light/environment.wgsl"

#shared const PROBE_COUNT = 32; // on a side
#shared const PROBE_SPACING = 4; // metres
#shared const PROBE_LAYERS = 2;
#shared const PROBE_STRIDE = 16; // metres that the grid moves at a time
#shared const PROBE_REACH = 96; // metres from the grid's centre to the edge of the height map that probes see
const PROBE_HEIGHTS = vec2f(0.8, 6); // of the layers, in metres above the ground

#shared struct ProbeGrid {
  center: vec3f,
  enabled: u32,
  minHeight: f32, // the world height that 0 stands for in the height map
  heightRange: f32, // the metres between its 0 and 1
  firstRow: u32, // of the probes being updated
}

var<uniform> probeGrid: ProbeGrid;
// An atlas, with one row of four tiles for each layer. Three tiles hold the coefficients (x, y, z, constant) of
// red, green and blue. The fourth holds the ground's height above the grid's centre.
var probeMap: texture_2d<f32>;

// Interpolates between the four probes around a point of the grid.
fn probe_tile(cell: vec2f, column: f32, layer: f32) -> vec4f {
  let uv = (cell / PROBE_COUNT + vec2f(column, layer)) / vec2f(4, PROBE_LAYERS);
  return textureSampleLevel(probeMap, linearClamp, uv, 0);
}

// Evaluates one layer's harmonics for a normal.
fn probe_layer(cell: vec2f, layer: f32, normal: vec3f) -> vec3f {
  return vec4f(normal, 1) * mat3x4f(probe_tile(cell, 0, layer), probe_tile(cell, 1, layer), probe_tile(cell, 2, layer));
}

// The irradiance over π on a surface at a position.
fn probe_irradiance(position: vec3f, normal: vec3f) -> vec3f {
  const RANGE = f32((PROBE_COUNT - 1) * PROBE_SPACING - PROBE_STRIDE) / 2; // always covered, around the eye
  const MIN_SHARE = 0.3; // of the ambient light; L1 harmonics ring, and could go negative

  let ambient = ambient_light(normal);
  let eyeDistance = distance(position.xz, frame.eye.xz);
  if !HAS_PROBES || probeGrid.enabled == 0 || eyeDistance > RANGE {
    return ambient;
  }
  // A normal bias of one metre favours the probes that the surface faces, which limits light leaks.
  let local = position + normal - probeGrid.center;
  let cell = clamp(local.xz / PROBE_SPACING + PROBE_COUNT / 2, vec2f(0.5), vec2f(PROBE_COUNT - 0.5));
  let height = local.y - normal.y - probe_tile(cell, 3, 0).x; // above the ground
  let layerBlend = saturate((height - PROBE_HEIGHTS.x) / (PROBE_HEIGHTS.y - PROBE_HEIGHTS.x));

  var difference = probe_layer(cell, 0, normal);
  if layerBlend > 0 { // the ground itself lies under the lower layer
    difference = mix(difference, probe_layer(cell, 1, normal), layerBlend);
  }
  let edgeFade = 1 - smoothstep(0.7 * RANGE, RANGE, eyeDistance);
  let heightFade = 1 - smoothstep(PROBE_HEIGHTS.y, 3 * PROBE_HEIGHTS.y, height);
  return max(ambient + difference * (edgeFade * heightFade), MIN_SHARE * ambient);
}
