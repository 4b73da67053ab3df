// Presses a skinned mesh into the snow by drawing it from above. Each instance is the mesh at one
// moment between the last tick and this one, so a fast limb leaves an unbroken mark.

#include "field/press.wgsl"
#include "actor/skinned.wgsl"

#shared struct MeshSweep {
  steps: f32,
  top: f32, // of the mesh
}

var<uniform> sweep: MeshSweep;
var<storage> groundMap: array<u32>;

struct Swept {
  @builtin(position) pixel: vec4f,
  @location(0) height: f32,
}

@vertex
fn mesh_from_above(@builtin(vertex_index) index: u32, @builtin(instance_index) moment: u32) -> Swept {
  let vertex = skinned[index];
  let position = mix(vertex.last, vertex.position, f32(moment + 1) / sweep.steps);
  return Swept(clip_from_above(position), position.y);
}

@fragment
fn press_mesh(in: Swept) {
  let texel = field.origin + vec2i(in.pixel.xy);
  let ground = unpack_ground(groundMap[texel_index(texel)]);
  let depth = min(ground.top - in.height, ground.depth);
  if (depth <= 0 && field.heaped == 0) || sweep.top < ground.top - ground.depth {
    return;
  }
  // The neighbours get the foot of a wall, or smoothing would fill a thin leg's hole.
  for (var i = 0; i < 9; i++) {
    let offset = vec2i(i % 3, i / 3) - 1;
    if in_window(texel + offset) {
      let beside = unpack_ground(groundMap[texel_index(texel + offset)]);
      press(texel + offset, beside, depth - length(vec2f(offset)) * field.texel * WALL_SLOPE);
    }
  }
}
