// Compact forms of normals and colours. internal/abi packs the same way.

const PI = 3.14159265;

// Three floats that take 12 bytes in a buffer, where a vec3f would be aligned to 16.
alias Packed3 = array<f32, 3>;

fn unpack3(v: Packed3) -> vec3f {
  return vec3f(v[0], v[1], v[2]);
}

fn pack3(v: vec3f) -> Packed3 {
  return Packed3(v.x, v.y, v.z);
}

fn fold_octahedron(p: vec2f) -> vec2f {
  return (1 - abs(p.yx)) * select(vec2f(-1), vec2f(1), p >= vec2f(0));
}

// Straight up is the centre of the square, where half floats are finest and snow needs them to be.
fn to_octahedron(n: vec3f) -> vec2f {
  let p = n.xz / max(abs(n.x) + abs(n.y) + abs(n.z), 1e-20);
  return select(p, fold_octahedron(p), n.y < 0);
}

fn from_octahedron(p: vec2f) -> vec3f {
  let y = 1 - abs(p.x) - abs(p.y);
  let q = select(p, fold_octahedron(p), y < 0);
  return normalize(vec3f(q.x, y, q.y));
}

fn pack_normal(n: vec3f) -> u32 {
  return pack2x16snorm(to_octahedron(n));
}

fn unpack_normal(bits: u32) -> vec3f {
  return from_octahedron(unpack2x16snorm(bits));
}

fn pack_color(color: vec4f) -> u32 {
  return pack4x8unorm(sqrt(max(color, vec4f(0))));
}

fn unpack_color(bits: u32) -> vec4f {
  let root = unpack4x8unorm(bits);
  return root * root;
}

fn luminance(color: vec3f) -> f32 {
  return dot(color, vec3f(0.2126, 0.7152, 0.0722));
}

fn to_srgb(color: vec3f) -> vec3f {
  let c = saturate(color);
  return select(1.055 * pow(c, vec3f(1 / 2.4)) - 0.055, 12.92 * c, c < vec3f(0.0031308));
}

// Like normalize, but a vector of no length gives up instead of NaN.
fn direction_of(v: vec3f) -> vec3f {
  let square = dot(v, v);
  return select(vec3f(0, 1, 0), v * inverseSqrt(square), square > 1e-20);
}
