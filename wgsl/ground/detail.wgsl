// Reads the textures of weave.wgsl at any size and angle.

#include "lib/frame.wgsl"

var windMap: texture_2d<f32>;
var crumbMap: texture_2d<f32>;

// A point of a plane, and how much of the plane its pixel covers.
struct Spot {
  at: vec2f,
  level: f32, // the mipmap level of a texture a metre wide
}

// The footprint is taken nearer its short axis than its long one. That keeps grazing snow crisp at
// one tap a layer, and temporal anti-aliasing averages along the long axis.
fn spot_at(at: vec2f, dx: vec2f, dy: vec2f) -> Spot {
  let axes = log2(vec2f(length(dx), length(dy)) * f32(textureDimensions(windMap).x) + 1e-6);
  return Spot(at, mix(min(axes.x, axes.y), max(axes.x, axes.y), 0.4));
}

// Lays a texture down `metres` wide with its x along a unit vector, and turns its first pair of
// slopes back into the plane's axes.
fn sample_laid(map: texture_2d<f32>, spot: Spot, metres: f32, along: vec2f) -> vec4f {
  let turn = mat2x2f(along, vec2f(-along.y, along.x));
  let texel = textureSampleLevel(map, linearRepeat, spot.at * turn / metres, spot.level - log2(metres));
  return vec4f(turn * texel.xy, texel.zw);
}

fn ripples_at(spot: Spot, metres: f32, downwind: vec2f) -> vec2f {
  return sample_laid(windMap, spot, metres, downwind).xy;
}

fn grain_at(spot: Spot, metres: f32) -> vec2f {
  return sample_laid(windMap, spot, metres, vec2f(1, 0)).zw;
}

fn crumbs_at(spot: Spot, metres: f32) -> vec4f {
  return sample_laid(crumbMap, spot, metres, vec2f(0.8, 0.6));
}

// The axis-aligned plane that a surface most nearly faces, for walls, where the ground's would smear.
struct Facing {
  spot: Spot,
  axes: mat2x3f,
}

fn facing_plane(position: vec3f, dx: vec3f, dy: vec3f, normal: vec3f) -> Facing {
  let n = abs(normal);
  let axes = mat2x3f(select(vec3f(1, 0, 0), vec3f(0, 0, 1), n.x > max(n.y, n.z)), select(vec3f(0, 1, 0), vec3f(0, 0, 1), n.y >= max(n.x, n.z)));
  return Facing(spot_at(position * axes, dx * axes, dy * axes), axes);
}

fn tilt(normal: vec3f, plane: Facing, slope: vec2f) -> vec3f {
  let rise = plane.axes * slope;
  return normalize(normal - rise + normal * dot(normal, rise));
}
