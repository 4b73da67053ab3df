// A blade of dry grass: made by sow.wgsl every frame, and drawn by grass.wgsl.

#include "lib/pack.wgsl"

#shared const MAX_BLADES = 65536;
#shared const BLADE_CORNERS = 9;

#shared struct Blade {
  root: vec3f, // under the snow
  side: u32, // half its width along x and z, as half floats
  span: vec3f, // from root to tip
  color: u32,
}
