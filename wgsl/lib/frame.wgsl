// The camera and the clock of the frame being drawn.

#shared struct Frame {
  lastClipFromRelative: mat4x4f, // of the frame before, without jitter; from this frame's eye
  eye: vec3f,
  near: f32,
  right: vec3f, // right and up reach the edges of the screen at a distance of 1 along forward
  focal: f32, // pixels that a metre covers at that distance
  up: vec3f,
  time: f32, // seconds
  forward: vec3f,
  blend: f32, // how far this frame lies from the last tick to the present one
  size: vec2f, // pixels
  jitter: vec2f, // pixels
  index: u32, // frames since the last cut
  ticks: f32, // since the frame before
  shuffle: u32, // varies dithers: the index if frames are averaged, and otherwise 0, so that they keep still
}

// What a pass draws from: the camera, or the sun.
#shared struct View {
  // The origin is taken off first. Kilometres out, a matrix would round away what makes a footprint.
  clipFromRelative: mat4x4f,
  origin: vec3f,
}

var<uniform> frame: Frame;
var<uniform> view: View;
var linearClamp: sampler;
var linearRepeat: sampler;

fn to_clip(position: vec3f) -> vec4f {
  return view.clipFromRelative * vec4f(position - view.origin, 1);
}

fn to_last_clip(position: vec3f) -> vec4f {
  return frame.lastClipFromRelative * vec4f(position - frame.eye, 1);
}

// The ray through a point of the screen, scaled to advance 1 along the view axis.
fn ray_through(pixel: vec2f) -> vec3f {
  let ndc = 2 * (pixel - frame.jitter) / frame.size - 1;
  return frame.forward + frame.right * ndc.x - frame.up * ndc.y;
}

// Depth is reversed and has no far plane, so it is simply near over distance. The sky's is 0.
fn distance_at(depth: f32) -> f32 {
  return frame.near / max(depth, 1e-7);
}

fn position_at(pixel: vec2f, depth: f32) -> vec3f {
  return frame.eye + ray_through(pixel) * distance_at(depth);
}

// The pixel and depth of a point, which is given from the eye.
fn project(relative: vec3f) -> vec3f {
  let ahead = dot(relative, frame.forward);
  let ndc = vec2f(dot(relative, frame.right) / dot(frame.right, frame.right), -dot(relative, frame.up) / dot(frame.up, frame.up)) / ahead;
  return vec3f((ndc * 0.5 + 0.5) * frame.size + frame.jitter, frame.near / ahead);
}

fn pixel_of(clip: vec4f) -> vec2f {
  return (clip.xy / clip.w * vec2f(0.5, -0.5) + 0.5) * frame.size;
}

fn on_screen(pixel: vec2f) -> bool {
  return all(pixel >= vec2f(0)) && all(pixel < frame.size);
}

// One triangle that covers the whole target.
@vertex
fn cover_screen(@builtin(vertex_index) index: u32) -> @builtin(position) vec4f {
  return vec4f(f32(index & 1) * 4 - 1, f32(index & 2) * 2 - 1, 0, 1);
}
