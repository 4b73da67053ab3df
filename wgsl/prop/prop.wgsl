// Props are still models that stand in many places. Each has a near and a far kind.

#shared struct PropPlace {
  position: vec3f,
  scale: f32,
  turn: vec2f, // cosine and sine of the yaw
  kind: u32, // the near one; the far one follows it
}

#shared struct PropKind {
  center: vec3f,
  radius: f32,
  list: u32, // where its visible places are listed
  switchAt: f32, // the distance, at scale 1, where far replaces near
}

#shared struct PropVertex {
  position: vec3f,
  normal: u32,
  color: u32, // alpha is ambient visibility
  finish: u32, // roughness and snowiness
  kind: u32,
  spray: u32, // its place on a spray of needles: see spray.wgsl
}

var<storage> propPlaces: array<PropPlace>;
var<storage> propKinds: array<PropKind>;

fn turn_by(v: vec3f, turn: vec2f) -> vec3f {
  return vec3f(turn.x * v.x + turn.y * v.z, v.y, turn.x * v.z - turn.y * v.x);
}

fn place_point(place: PropPlace, p: vec3f) -> vec3f {
  return place.position + turn_by(p, place.turn) * place.scale;
}

// 0 for the near kind, 1 for the far. In between both are drawn, each in its share of the pixels.
fn farness(place: PropPlace, eye: vec3f) -> f32 {
  let switchAt = propKinds[place.kind].switchAt * place.scale;
  return saturate((distance(place.position, eye) - switchAt) / (0.12 * switchAt + 1e-3));
}
