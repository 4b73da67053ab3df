// Reads the textures of weave.wgsl at any size and angle.

var windMap: texture_2d<f32>;
var crumbMap: texture_2d<f32>;
var anisotropic: sampler;

// A point of a plane, with how it moves from this pixel to the next ones.
struct Spot {
  at: vec2f,
  dx: vec2f,
  dy: vec2f,
}

// Lays a texture down `metres` wide with its x along a unit vector, and turns its first pair of
// slopes back into the plane's axes.
fn sample_laid(map: texture_2d<f32>, spot: Spot, metres: f32, along: vec2f) -> vec4f {
  let turn = mat2x2f(along, vec2f(-along.y, along.x));
  let texel = textureSampleGrad(map, anisotropic, spot.at * turn / metres, spot.dx * turn / metres, spot.dy * turn / metres);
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
  return Facing(Spot(position * axes, dx * axes, dy * axes), axes);
}

fn tilt(normal: vec3f, plane: Facing, slope: vec2f) -> vec3f {
  let rise = plane.axes * slope;
  return normalize(normal - rise + normal * dot(normal, rise));
}
