// A blade of dry grass, which generate_grass.wgsl makes every frame and grass.wgsl draws. This file has no
// entry point.

#include "lib/pack.wgsl"

#shared const MAX_BLADES = 65536; // a tuft in more than half of the cells in reach; the noise leaves most of them bare
#shared const BLADE_VERTICES = 9; // three triangles

#shared struct Blade {
  root: vec3f, // on the ground, under the snow
  side: u32, // half its width along x and z, as half floats
  span: vec3f, // from root to tip
  color: u32,
}
