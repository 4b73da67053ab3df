// Carves a skinned mesh into the snow by rasterizing it from above. One fragment is one texel. The
// render target is a dummy that is never written: fragments write the carve map with atomics.
//
// Each instance is the mesh at one moment between the last tick and this one. Together they
// approximate its swept volume, so a fast limb leaves an unbroken track.

#include "field/press.wgsl"
#include "field/top_down.wgsl"
#include "actor/skinned.wgsl"

#shared struct MeshSweep {
  steps: f32, // the number of instances
  top: f32, // the height of the mesh's highest point
}

var<uniform> sweep: MeshSweep;
var<storage> groundMap: array<u32>;

struct SweptVertex {
  @builtin(position) pixel: vec4f,
  @location(0) height: f32,
}

// Reads: skinned
@vertex
fn mesh_from_above(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> SweptVertex {
  let vertex = skinned[index];
  let position = mix(vertex.last, vertex.position, f32(instance + 1) / sweep.steps);
  return SweptVertex(clip_from_above(position), position.y);
}

// Reads: groundMap
// Writes: carveMap, dirtyFlags, dirtyTiles, heapMap
@fragment
fn press_mesh(in: SweptVertex) {
  let texel = texel_from_pixel(in.pixel.xy);
  let ground = unpack_ground(groundMap[texel_index(texel)]);
  let depth = min(ground.top - in.height, ground.depth);
  let above_everything = depth <= 0 && field.hasHeap == 0;
  let under_bridge = sweep.top < ground.top - ground.depth;
  if above_everything || under_bridge {
    return;
  }
  // Dilate by a texel, along the wall's slope. Otherwise the composite's blur fills a thin leg's hole.
  for (var i = 0; i < 9; i++) {
    let offset = neighbour_offset(i);
    let neighbour = texel + offset;
    if in_window(neighbour) {
      let wall_height = length(vec2f(offset)) * field.texel * WALL_SLOPE;
      press(neighbour, unpack_ground(groundMap[texel_index(neighbour)]), depth - wall_height);
    }
  }
}
