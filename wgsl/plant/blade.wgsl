// A blade of dry grass, which generate_grass.wgsl makes every frame and grass.wgsl draws. This file has no
// entry point.

#include "lib/pack.wgsl"

// Room for a tuft in over half of the grid's cells that are within range. The density noise leaves most cells bare.
#shared const MAX_BLADES = 65536;
#shared const BLADE_VERTICES = 9; // three triangles

#shared struct Blade {
  root: vec3f, // on the ground, under the snow
  side: u32, // half its width along x and z, as half floats
  span: vec3f, // from root to tip
  color: u32,
}
