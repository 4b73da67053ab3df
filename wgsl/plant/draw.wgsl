// Draws the plants that cull.wgsl listed. They are shaded as props are.

#include "plant/plant.wgsl"
#include "prop/draw.wgsl"

var<storage> plantVertices: array<PropVertex>; // kind is the batch
var<storage> plantIndices: array<u32>;
var<storage> visiblePlants: array<u32>;

// Index has a merged batch's number in its top byte, and below that counts the corners of all its plants.
fn make_plant_point(index: u32, instance: u32) -> PropPoint {
  var corner = index;
  var slot = instance;
  if index >> 24 != 0 {
    let merged = plantBatches[index >> 24];
    corner = plantIndices[merged.firstIndex + (index & 0xffffff) % merged.indices];
    slot = (index & 0xffffff) / merged.indices;
  }
  let vertex = plantVertices[corner];
  let batch = plantBatches[vertex.kind];
  let listed = visiblePlants[batch.list + slot];
  let plant = stand(listed);

  let dice = to_unit4(hash(plants[listed].place));
  let turn = vec2f(cos(2 * PI * dice.x), sin(2 * PI * dice.x));
  let slender = mix(0.85, 1, dice.y);
  let position = plant.foot + turn_by(vertex.position, turn) * plant.scale * vec3f(slender, 1, slender);
  let tint = vec4f(mix(0.8, 1.2, dice.z) * vec3f(mix(0.9, 1.1, dice.w), 1, 1), 1);
  var fade = fade_of(batch, plant.away);
  if plant.kind < CONIFERS { // boughs that brush the lens dissolve
    fade.y *= smoothstep(0.7, 1.4, distance(position, frame.eye));
  }
  return PropPoint(
    to_clip(position), fade, position, turn_by(unpack_normal(vertex.normal), turn),
    unpack_color(vertex.color) * tint, unpack2x16unorm(vertex.finish), unpack2x16unorm(vertex.spray),
  );
}

@vertex
fn plant_depth(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> Fading {
  let p = make_plant_point(index, instance);
  return Fading(p.pixel, p.fade, p.spray);
}

@vertex
fn plant_point(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> PropPoint {
  return make_plant_point(index, instance);
}
