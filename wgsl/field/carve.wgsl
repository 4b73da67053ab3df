// Presses simple shapes into the snow. One workgroup for each tile that each shape touches.

#include "lib/noise.wgsl"
#include "field/press.wgsl"

// As stage.Shape.
const CAPSULE = 0u;
const STROKE = 1u;

#shared struct CarveJob {
  a: vec3f,
  radius: f32,
  b: vec3f,
  depth: f32,
  tile: vec2i, // its first texel
  shape: u32,
}

var<storage> carveJobs: array<CarveJob>;
var<storage> groundMap: array<u32>;

// How far along the shape's axis, from 0 to 1 and unclamped, a point lies when seen from above.
fn along_axis(job: CarveJob, xz: vec2f) -> f32 {
  let axis = job.b.xz - job.a.xz;
  return dot(xz - job.a.xz, axis) / max(dot(axis, axis), 1e-10);
}

// The underside of a sphere, continued by a straight wall from where it gets as steep as one.
fn under_sphere(center: vec3f, radius: f32, xz: vec2f) -> f32 {
  let away = distance(xz, center.xz);
  let curved = min(away, radius * WALL_SLOPE / sqrt(1 + WALL_SLOPE * WALL_SLOPE));
  return center.y - sqrt(radius * radius - curved * curved) + (away - curved) * WALL_SLOPE;
}

// Of the spheres that make a capsule, the lowest over a point lies downhill of the nearest one.
fn under_capsule(job: CarveJob, xz: vec2f) -> f32 {
  let axis = job.b - job.a;
  let nearest = along_axis(job, xz);
  let aside = distance(xz, job.a.xz + axis.xz * nearest);
  let chord = sqrt(max(job.radius * job.radius - aside * aside, 0));
  let lowest = saturate(nearest - chord * axis.y / max(length(axis) * length(axis.xz), 1e-10));
  let foot = select(job.a, job.b, axis.y < 0); // all that matters of an upright capsule
  return min(under_sphere(job.a + axis * lowest, job.radius, xz), under_sphere(foot, job.radius, xz));
}

fn under_sole(job: CarveJob, xz: vec2f) -> f32 {
  let inset = min(job.radius / max(distance(job.a.xz, job.b.xz), 1e-5), 0.5);
  let t = along_axis(job, xz);
  let spine = mix(job.a, job.b, clamp(t, inset, 1 - inset));
  let outside = distance(xz, spine.xz) - job.radius - field.texel / 2; // smoothing takes the half texel back
  return mix(job.a.y, job.b.y, saturate(t)) + max(outside, 0) * 1.5 * WALL_SLOPE;
}

// A parabola across, which is round at the bottom whatever the depth and radius.
fn stroke_depth(job: CarveJob, xz: vec2f) -> f32 {
  let away = distance(xz, mix(job.a.xz, job.b.xz, saturate(along_axis(job, xz)))) / job.radius;
  return job.depth * (1 - away * away * mix(1, away * away, 0.5));
}

@compute @workgroup_size(FIELD_TILE, FIELD_TILE)
fn carve_shapes(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_id) thread: vec3u) {
  let job = carveJobs[group.x];
  let texel = job.tile + vec2i(thread.xy);
  let ground = unpack_ground(groundMap[texel_index(texel)]);
  let xz = texel_center(texel);

  if job.shape == STROKE {
    press(texel, ground, stroke_depth(job, xz));
  } else if max(job.a.y, job.b.y) + job.radius > ground.top - ground.depth { // not under a bridge
    let underside = select(under_sole(job, xz), under_capsule(job, xz), job.shape == CAPSULE);
    press(texel, ground, ground.top - underside);
  }
}
