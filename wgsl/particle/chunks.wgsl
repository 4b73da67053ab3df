// Draws particles as opaque lumps, into the G-buffer.

#include "lib/lump.wgsl"
#include "particle/drawn.wgsl"

@vertex
fn chunk_point(@builtin(vertex_index) index: u32) -> LumpPoint {
  let d = drawn_particle(index / LUMP_CORNERS);
  let p = d.particle;
  // Turning by where it is makes it tumble in flight, roll on the ground and lie still at rest.
  let angle = dot(p.position, vec3f(0.35, 0.2, 0.3)) / p.radius;
  let radius = p.radius * (1 - smoothstep(0.8, 1, d.life));
  return lump_point(index % LUMP_CORNERS, d.number, p.position, radius, angle, p.velocity * frame.ticks / 60);
}
