// Moves the skinned vertices that a cloth carries. Each keeps the offset and the normal that it
// has in the resting grid's tangent frame, so folds and linings ride along. One thread a vertex.

#include "actor/skin.wgsl"
#include "cloth/cloth.wgsl"

// Catmull-Rom weights of four nodes in a row, and their derivatives.
fn spline_weights(t: f32) -> vec4f {
  return vec4f(0, 1, 0, 0) + t * (vec4f(-0.5, 0, 0.5, 0) + t * (vec4f(1, -2.5, 2, -0.5) + t * vec4f(-0.5, 1.5, -1.5, 0.5)));
}

fn spline_slopes(t: f32) -> vec4f {
  return vec4f(-0.5, 0, 0.5, 0) + t * (vec4f(2, -5, 4, -1) + t * vec4f(-1.5, 4.5, -4.5, 1.5));
}

// A sheet's columns are a point and its derivatives across and down.
fn tangent_frame(sheet: mat3x3f) -> mat3x3f {
  let down = direction_of(sheet[2]);
  let normal = direction_of(cross(sheet[1], down));
  return mat3x3f(cross(down, normal), down, normal);
}

@compute @workgroup_size(SKIN_GROUP)
fn drape(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= cloth.vertices {
    return;
  }
  let vertex = restVertices[id.x];
  let place = vertex.uv * vec2f(vec2i(cloth.columns, cloth.rows) - 1);
  let t = fract(place);
  let across = mat2x4f(spline_weights(t.x), spline_slopes(t.x));
  let down = mat2x4f(spline_weights(t.y), spline_slopes(t.y));
  let origin = clothNodes[0].position;
  var resting = mat3x3f();
  var moving = mat3x3f();
  for (var i = 0; i < 16; i++) {
    let tap = vec2i(i % 4, i / 4);
    let node = node_at(vec2i(floor(place)) + tap - 1);
    let w = vec3f(across[0][tap.x] * down[0][tap.y], across[1][tap.x] * down[0][tap.y], across[0][tap.x] * down[1][tap.y]);
    let rest = clothRest[node].position;
    let now = clothNodes[node].position - origin;
    resting += mat3x3f(rest * w.x, rest * w.y, rest * w.z);
    moving += mat3x3f(now * w.x, now * w.y, now * w.z);
  }
  let turn = tangent_frame(moving) * transpose(tangent_frame(resting));
  let position = origin + moving[0] + cloth.scale * (turn * (vertex.position - resting[0]));

  let plain = skinnedOut[id.x];
  let afresh = all(plain.last == plain.position); // it has no past, and must not seem to have moved
  skinnedOut[id.x] = SkinnedVertex(position, pack_normal(turn * unpack_normal(vertex.normal)), select(plain.last, position, afresh));
}
