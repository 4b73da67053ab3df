// Draws mesh particles: the chunks of snow that feet kick up, each an instance of the debris mesh.
// They are opaque, and go into the G-buffer.

#include "lib/debris_mesh.wgsl"
#include "particle/drawn.wgsl"

const TUMBLE_RATE = vec3f(0.35, 0.2, 0.3); // radians for a radius travelled along each axis; tuned by eye
const CHUNK_SHRINK_AGE = 0.8; // the normalized age from which it shrinks away, since it cannot fade

// Reads: aliveSlots, behaviors, particles
@vertex
fn chunk_point(@builtin(vertex_index) index: u32) -> DebrisPoint {
  let drawn = alive_particle(index / DEBRIS_CORNERS);
  let p = drawn.particle;
  // With its rotation a function of position, it tumbles in flight, rolls on the ground and lies
  // still at rest, and stores no orientation.
  let turns = dot(p.position, TUMBLE_RATE) / (2 * PI * p.radius);
  let angle = 2 * PI * (turns - round(turns)); // sin and cos are accurate only for small angles
  let radius = p.radius * (1 - smoothstep(CHUNK_SHRINK_AGE, 1, drawn.normalizedAge));
  let travel = p.velocity * frame.ticks / TICK_RATE;
  return make_debris_point(index % DEBRIS_CORNERS, drawn.slot, p.position, radius, angle, travel);
}
