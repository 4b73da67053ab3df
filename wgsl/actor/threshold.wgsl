// When each point of a dissolving actor goes.

#include "lib/frame.wgsl"
#include "lib/noise.wgsl"

#shared const SHAPE_SWEEP = 0u;
#shared const SHAPE_RADIUS = 1u;
#shared const SHAPE_IMAGE = 2u; // by texture coordinates
#shared const SHAPE_CAST_IMAGE = 3u;

#shared struct Dissolve {
  shapeFromWorld: mat4x4f, // x runs from 0 to 1 along a sweep; a radius has unit length; an image is in y and z
  char: vec3f, // the albedo that the edge turns
  edge: f32, // its width, in thresholds
  ember: vec3f, // and the colour of its glow, in albedos
  noise: f32, // the share of the threshold that is noise
  cut: f32, // points whose threshold is at most this are gone
  nextCut: f32, // the cut of the next frame
  lead: f32, // points this much above nextCut emit too
  grain: f32, // features of the noise in a metre
  shape: u32,
  emitter: u32,
}

// A vertex as it was when the actor began to dissolve. Thresholds are taken there, so they stick to the skin.
#shared struct Anchor {
  position: vec3f,
  albedo: u32,
  uv: vec2f,
}

var<uniform> dissolve: Dissolve;
var<storage> anchors: array<Anchor>;
var thresholdImage: texture_2d<f32>;

fn shape_at(anchor: vec3f, uv: vec2f) -> f32 {
  let p = (dissolve.shapeFromWorld * vec4f(anchor, 1)).xyz;
  switch dissolve.shape {
    case SHAPE_SWEEP: {
      return p.x;
    }
    case SHAPE_RADIUS: {
      return length(p);
    }
    default: {
      let at = select(clamp(p.zy, vec2f(0.002), vec2f(0.998)), uv, dissolve.shape == SHAPE_IMAGE);
      return dot(textureSampleLevel(thresholdImage, linearRepeat, at, 0).rgb, vec3f(1.0 / 3));
    }
  }
}

// Above 0 and below 1.
fn threshold_at(anchor: vec3f, uv: vec2f) -> f32 {
  let p = anchor * dissolve.grain;
  let n = 0.56 * noise3(p).x + 0.28 * noise3(p.zxy * 2.7).y + 0.16 * noise3(p.yzx * 8.3).z;
  // A sum of noises crowds around a half. This spreads it, so that the mesh goes at an even rate.
  let noise = 1 / (1 + exp((0.5 - n) * 13));
  return clamp(mix(saturate(shape_at(anchor, uv)), noise, dissolve.noise), 1e-4, 0.9999);
}
