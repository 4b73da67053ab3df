// Hashes and noise. All of it is integer arithmetic at heart, so every GPU makes the same snow.

// Mixes bits by multiplying with large odd numbers and folding the high half down.
fn hash(seed: u32) -> u32 {
  var h = (seed ^ (seed >> 16)) * 0x9e3779b1u;
  h = (h ^ (h >> 15)) * 0x85ebca77u;
  return h ^ (h >> 14);
}

fn hash2(cell: vec2i) -> u32 {
  return hash(u32(cell.x) * 0x27d4eb2fu + u32(cell.y) * 0x165667b1u + 1u);
}

// From 0 up to, but not including, 1.
fn to_unit(bits: u32) -> f32 {
  return f32(bits >> 8) / 16777216;
}

// Four coarse random numbers from one hash.
fn to_unit4(bits: u32) -> vec4f {
  return unpack4x8unorm(bits);
}

var<private> randomState: u32;

fn seed_random(a: u32, b: u32) {
  randomState = hash(a + hash(b));
}

fn random() -> f32 {
  randomState += 0x9e3779b9u;
  return to_unit(hash(randomState));
}

fn random_direction() -> vec3f {
  let y = 2 * random() - 1;
  let angle = 6.2831853 * random();
  return vec3f(cos(angle), 0, sin(angle)) * sqrt(1 - y * y) + vec3f(0, y, 0);
}

// Four independent value noises, each from 0 to 1, with a feature a unit.
fn noise2(p: vec2f) -> vec4f {
  let cell = vec2i(floor(p));
  let t = smoothstep(vec2f(0), vec2f(1), fract(p));
  let near = mix(to_unit4(hash2(cell)), to_unit4(hash2(cell + vec2i(1, 0))), t.x);
  let far = mix(to_unit4(hash2(cell + vec2i(0, 1))), to_unit4(hash2(cell + 1)), t.x);
  return mix(near, far, t.y);
}

fn noise3(p: vec3f) -> vec4f {
  let layer = floor(p.y);
  let shift = vec2f(37, 17);
  return mix(noise2(p.xz + layer * shift), noise2(p.xz + (layer + 1) * shift), smoothstep(0, 1, fract(p.y)));
}

// A dither from 0 to 1 that differs between neighbours and from frame to frame, and evens out over
// a few of either. The steps are powers of the plastic number and the golden ratio.
fn pixel_noise(pixel: vec2f, index: u32) -> f32 {
  return fract(dot(floor(pixel), vec2f(0.75487767, 0.56984029)) + f32(index % 64) * 0.61803399);
}

// One of count points that cover the unit disc evenly, on a spiral turned by a share of a circle.
fn spiral(index: u32, count: u32, spin: f32) -> vec2f {
  let angle = f32(index) * 2.3999632 + spin * 6.2831853;
  return vec2f(cos(angle), sin(angle)) * sqrt((f32(index) + 0.05 + 0.9 * fract(spin * 13)) / f32(count));
}
