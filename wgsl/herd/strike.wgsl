// Tells each creature when a wave of disintegration will reach it. One thread a creature.

#include "herd/herd.wgsl"

#shared struct Wave {
  center: vec2f,
  time: f32,
  duration: f32, // that one creature takes to go
  speed: f32,
  reach: f32,
}

var<uniform> wave: Wave;
var<storage, read_write> fatesOut: array<Fate>;

@compute @workgroup_size(HERD_GROUP)
fn strike(@builtin(global_invocation_id) id: vec3u) {
  if id.x >= herd.count {
    return;
  }
  let c = creature_numbered(id.x);
  let footing = footing_at(c, wave.time);
  let away = distance(footing.position.xz, wave.center);
  let start = wave.time + away / wave.speed;
  // The wave peters out unevenly, and an earlier one keeps what it has taken.
  if away < wave.reach * mix(0.7, 1, c.quirks.w) && cut_at(fatesOut[id.x], footing.lap, start) <= 0 {
    fatesOut[id.x] = Fate(start, wave.duration, footing.lap);
  }
}
