// The shading settings: the scene's switches and the quality level, as shaders see them.
// A switch in the uniform costs a branch, and one pipeline serves both ways. One that is an override costs
// nothing when it is off, but has pipelines of its own.

override UPSCALED: bool = false; // see post/taa.wgsl
override PACKED_TARGET: bool = true; // the HDR picture may be rg11b10ufloat
override PACKED_GROUND: bool = false; // see ground/deferred.wgsl
override HAS_FOG: bool = true;
override HAS_CLOUDS: bool = true;
override HAS_AURORA: bool = true;
override HAS_PROBES: bool = true;

#shared struct Shading {
  downwind: vec2f, // a unit vector in x and z; wind ripples lie across it
  // Switches, each 0 or 1.
  sand: u32, // the ground is covered in sand, not snow
  ripples: u32,
  materials: u32,
  detail: u32,
  marks: u32,
  glints: u32,
  shadows: u32,
  contactShadows: u32,
  occlusion: u32, // SSDO
  sunSlope: f32, // the tangent of the sun's angular radius
  bloom: f32, // the share of the picture that is blurred
  fog: f32, // density
  fogHeight: f32, // metres
  woods: f32, // how deep among trees the eye is, from 0 to 1
  // A frame that has no TAA history takes more samples, and has the edge filter in place of sharpening.
  shadowRays: u32,
  occlusionSamples: u32,
  smoothEdges: u32,
  sharpen: f32,
  occlusionStep: i32, // pixels along a texel of SSDO
  grain: f32, // the relative size of the dither that the HDR picture's format needs
  // The brightest burning edge of a disintegrating actor, as a sphere light: its centre, radius and colour.
  glowAt: vec3f,
  glowRadius: f32,
  glow: vec3f,
}

var<uniform> shading: Shading;

const SAND_ALBEDO = vec3f(0.64, 0.32, 0.135); // red desert sand, chosen by eye

// The albedo of the snow or sand that covers the ground.
fn cover_albedo() -> vec3f {
  const FRESH_SNOW = vec3f(0.9, 0.915, 0.94); // ice absorbs a little more red than blue
  return select(FRESH_SNOW, SAND_ALBEDO, shading.sand != 0);
}
