// Indirect light from a grid of probes that lies on the ground around the eye.
//
// A probe holds how the light where it stands differs from the uniform ambient light, as four
// harmonics a colour. So the sky keeps its nine, and the grid fades out without a seam.

#include "light/environment.wgsl"

#shared const PROBE_COUNT = 32; // a side
#shared const PROBE_SPACING = 4; // metres
#shared const PROBE_LAYERS = 2;
#shared const PROBE_STRIDE = 16; // metres that the grid moves at a time
#shared const RELIEF_REACH = 96; // metres from the grid's middle to the edge of what probes see
const PROBE_HEIGHTS = vec2f(0.8, 6); // of the layers, above the ground

#shared struct ProbeGrid {
  middle: vec3f,
  on: u32,
  floor: f32, // the height that 0 stands for in the relief
  heights: f32, // the metres that its range spans
  firstRow: u32, // of those being relit
}

var<uniform> probeGrid: ProbeGrid;
// A row of tiles for each layer: red, green, blue, and the ground's height above the grid's middle.
var probeMap: texture_2d<f32>;

fn probe_tile(cell: vec2f, column: f32, layer: f32) -> vec4f {
  return textureSampleLevel(probeMap, linearClamp, (cell / PROBE_COUNT + vec2f(column, layer)) / vec2f(4, PROBE_LAYERS), 0);
}

// The ambient light on a surface at a position that faces n.
fn probe_light(position: vec3f, n: vec3f) -> vec3f {
  const EDGE = f32((PROBE_COUNT - 1) * PROBE_SPACING - PROBE_STRIDE) / 2; // the grid always reaches this far from the eye
  let open = ambient_light(n);
  let away = distance(position.xz, frame.eye.xz);
  if probeGrid.on == 0 || away > EDGE {
    return open;
  }
  let local = position + n - probeGrid.middle; // a step off the surface favours the probes that it faces
  let cell = clamp(local.xz / PROBE_SPACING + PROBE_COUNT / 2, vec2f(0.5), vec2f(PROBE_COUNT - 0.5));
  let height = local.y - n.y - probe_tile(cell, 3, 0).x;
  let upper = saturate((height - PROBE_HEIGHTS.x) / (PROBE_HEIGHTS.y - PROBE_HEIGHTS.x));
  var difference: vec3f;
  for (var i = 0; i < 3; i++) {
    difference[i] = dot(mix(probe_tile(cell, f32(i), 0), probe_tile(cell, f32(i), 1), upper), vec4f(n, 1));
  }
  let fade = (1 - smoothstep(0.7 * EDGE, EDGE, away)) * (1 - smoothstep(PROBE_HEIGHTS.y, 3 * PROBE_HEIGHTS.y, height));
  return max(open + difference * fade, 0.3 * open); // four harmonics overshoot
}
