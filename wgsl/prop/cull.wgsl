// Lists the places that a view sees, by kind. One thread a place.

#include "lib/frame.wgsl"
#include "prop/prop.wgsl"

var<storage, read_write> visibleProps: array<u32>;
var<storage, read_write> propDraws: array<atomic<u32>>; // a DrawIndexed for each kind

fn list_place(index: u32, kind: u32) {
  visibleProps[propKinds[kind].list + atomicAdd(&propDraws[5 * kind + 1], 1)] = index;
}

// Tests a place's sphere against the four sides of the view.
fn in_view(index: u32) -> bool {
  if index >= arrayLength(&propPlaces) {
    return false;
  }
  let place = propPlaces[index];
  let kind = propKinds[place.kind];
  let center = vec4f(place_point(place, kind.center) - view.origin, 1);
  let rows = transpose(view.clipFromRelative);
  var inside = true;
  for (var side = 0; side < 4; side++) {
    let plane = rows[3] + rows[side / 2] * f32(side % 2 * 2 - 1);
    inside &= dot(plane, center) > -kind.radius * place.scale * length(plane.xyz);
  }
  return inside;
}

@compute @workgroup_size(64)
fn cull_for_camera(@builtin(global_invocation_id) id: vec3u) {
  if in_view(id.x) {
    let place = propPlaces[id.x];
    let far = farness(place, frame.eye);
    if far < 1 {
      list_place(id.x, place.kind);
    }
    if far > 0 {
      list_place(id.x, place.kind + 1);
    }
  }
}

// The far kind casts the shadow at any distance.
@compute @workgroup_size(64)
fn cull_for_shadow(@builtin(global_invocation_id) id: vec3u) {
  if in_view(id.x) {
    list_place(id.x, propPlaces[id.x].kind + 1);
  }
}
