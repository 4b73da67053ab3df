// Draws a frozen camera's frustum as lines: its four edges, and a cross section at each doubling of distance.

#include "lib/frame.wgsl"

#shared const FRUSTUM_SECTIONS = 6;

// As in Frame.
#shared struct Frustum {
  eye: vec3f,
  right: vec3f,
  up: vec3f,
  forward: vec3f,
}

var<uniform> frustum: Frustum;

// Each eight vertices are four lines, one from each corner.
@vertex
fn frustum_point(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  let section = index / 8;
  let end = index & 1;
  var corner = index / 2 + end;
  var away = exp2(f32(section) - 1);
  if section == FRUSTUM_SECTIONS {
    corner = index / 2;
    away *= f32(end);
  }
  let side = vec2f(vec2u(corner + 1, corner) & vec2u(2)) - 1;
  let clip = to_clip(frustum.eye + (frustum.forward + frustum.right * side.x + frustum.up * side.y) * away);
  // The picture is past anti-aliasing by now, so take the jitter out again.
  return vec4f(clip.xy - vec2f(2, -2) * frame.jitter / frame.size * clip.w, clip.zw);
}

@fragment
fn frustum_color() -> @location(0) vec4f {
  return vec4f(1, 0.25, 0, 1);
}
