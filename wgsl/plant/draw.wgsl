// The vertex shaders of the plants that cull.wgsl listed. The fragment shaders, and so the render targets,
// are those of prop/draw.wgsl.

#include "plant/plant.wgsl"
#include "prop/draw.wgsl"

// Metres from the eye. Nearer boughs are dithered away, so that they do not block the view.
const BOUGH_FADE = vec2f(0.7, 1.4);

var<storage> plantVertices: array<PropVertex>;
var<storage> visiblePlants: array<u32>;

// Yaw, width and tint are hashed from the position, so they take no memory.
fn plant_traits(id: u32) -> vec4f {
  return to_unit4(hash(packed_plant(id).xzKind));
}

fn plant_width(traits: vec4f) -> f32 {
  return mix(0.85, 1, traits.y); // tuned by eye
}

fn plant_varyings(vertex_index: u32, slot: u32) -> PropVaryings {
  let vertex = plantVertices[vertex_index];
  let id = visiblePlants[plantBatches[vertex.batch].listStart + slot];
  let plant = plant_instance(id);

  let traits = plant_traits(id);
  let yaw = vec2f(cos(2 * PI * traits.x), sin(2 * PI * traits.x));
  let width = plant_width(traits);
  let tint = vec4f(conifer_tint(traits).xyy, 1);
  let position = plant.position + rotate_yaw(vertex.position, yaw) * plant.scale * vec3f(width, 1, width);

  var dither_range = plant_dither_range(vertex.batch, plant.lodDistance);
  if plant.kind < CONIFERS {
    dither_range.y *= smoothstep(BOUGH_FADE.x, BOUGH_FADE.y, distance(position, frame.eye));
  }
  return PropVaryings(
    to_clip(position),
    dither_range,
    position,
    rotate_yaw(unpack_normal(vertex.normal), yaw),
    unpack_color(vertex.color) * tint,
    unpack2x16unorm(vertex.material),
    unpack2x16unorm(vertex.sprayUv),
  );
}

// Reads: plantBatches, plantTiles, plantVertices, plants, visiblePlants
@vertex
fn plant_depth(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> PropDepthVaryings {
  let v = plant_varyings(index, instance);
  return PropDepthVaryings(v.pixel, v.ditherRange, v.sprayUv);
}

// Reads: plantBatches, plantTiles, plantVertices, plants, visiblePlants
@vertex
fn plant_vertex(@builtin(vertex_index) index: u32, @builtin(instance_index) instance: u32) -> PropVaryings {
  return plant_varyings(index, instance);
}

fn plant_conifer(slot: u32) -> Conifer {
  let id = visiblePlants[plantBatches[IMPOSTOR_BATCH].listStart + slot];
  let plant = plant_instance(id);
  let traits = plant_traits(id);
  let size = vec2f(plant.scale.x * plant_width(traits), plant.scale.y);
  return Conifer(plant.position, size, plant.kind, traits, plant_dither_range(IMPOSTOR_BATCH, plant.lodDistance));
}

// All impostors are one instance, with three vertices for each.
// Reads: plantBatches, plantTiles, plants, visiblePlants
@vertex
fn plant_impostor(@builtin(vertex_index) vertex: u32) -> ImpostorVaryings {
  let slot = vertex / 3;
  return impostor_varyings(plant_conifer(slot), vertex - 3 * slot);
}

// Reads: plantBatches, plantTiles, plants, visiblePlants
@vertex
fn plant_impostor_caster(@builtin(vertex_index) vertex: u32) -> CasterVaryings {
  let slot = vertex / 3;
  return caster_varyings(plant_conifer(slot), vertex - 3 * slot);
}
