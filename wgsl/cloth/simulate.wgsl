// One tick of a cloth: one workgroup, one thread a node. Position-based dynamics in small steps
// (Macklin et al., 2019), with long-range tethers (Kim et al., 2012).
//
// It is solved in a frame that travels with the first node, so the pins and the colliders stand
// still through the steps, and floats stay fine far from the world's origin.

#include "actor/skin.wgsl"
#include "cloth/cloth.wgsl"
#include "lib/wind.wgsl"

const TICK = 1.0 / 60;
const STEPS = 4;
const STEP = TICK / STEPS;
const GRAVITY = vec3f(0, -9.81, 0);
const FACE_DRAG = 0.22; // per metre: half the air's density over the mass of heavy wool
const EDGE_DRAG = 0.5; // per second
const TOP_SPEED = 12.0; // m/s: a step is then shorter than any collider's radius
const LEASH_PULL = 160.0; // per second squared
const LEASH_DAMPING = 5.0; // per second
const LEAP = 1.0; // metres in a tick, beyond which the actor has been put somewhere else

// The threads that meet at a node: x and y lead to the other end, and z is the share of its error
// that a pass takes out. Weave, shear and bend together stay under what Jacobi passes can bear.
const LINK_COUNT = 10;
const LINKS = array<vec3f, LINK_COUNT>(
  vec3f(1, 0, 0.33), vec3f(-1, 0, 0.33), vec3f(0, 1, 0.33), vec3f(0, -1, 0.33),
  vec3f(1, 1, 0.05), vec3f(-1, 1, 0.05), vec3f(1, -1, 0.05), vec3f(-1, -1, 0.05),
  vec3f(0, 2, 0.05), vec3f(0, -2, 0.05),
);

var<workgroup> posed: array<vec3f, CLOTH_NODES>; // where skinning alone would put the nodes
var<workgroup> points: array<vec3f, CLOTH_NODES>;

// Wind, with eddies that grow with it and ride it down the cloth.
fn air_at(position: vec3f) -> vec3f {
  let wind = wind_at(position);
  return wind + 0.22 * length(wind) * eddies(2.2 * position + vec3f(0, 5 * air.time, 0), 2 * air.time);
}

// The velocity after a step in the air. Drag never more than matches the air's speed, so any gale is stable.
fn blown(velocity: vec3f, wind: vec3f, cell: vec2i) -> vec3f {
  let across = points[node_at(cell + vec2i(1, 0))] - points[node_at(cell - vec2i(1, 0))];
  let down = points[node_at(cell + vec2i(0, 1))] - points[node_at(cell - vec2i(0, 1))];
  let normal = direction_of(cross(across, down));
  let flow = wind - velocity;
  let facing = normal * dot(flow, normal) * min(FACE_DRAG * length(flow) * STEP, 1);
  return velocity + facing + (EDGE_DRAG * flow + GRAVITY) * STEP;
}

// One Jacobi pass over a node's links, whose lengths are those of the skinned grid.
fn relaxed(cell: vec2i) -> vec3f {
  let node = node_at(cell);
  var point = points[node];
  for (var i = 0; i < LINK_COUNT; i++) {
    let other = node_at(cell + vec2i(LINKS[i].xy));
    let span = points[other] - points[node];
    point += LINKS[i].z * span * (1 - distance(posed[other], posed[node]) / max(length(span), 1e-6));
  }
  return point;
}

fn within(point: vec3f, center: vec3f, radius: f32) -> vec3f {
  return center + (point - center) * min(radius / max(distance(point, center), 1e-6), 1);
}

fn outside_colliders(start: vec3f, origin: vec3f) -> vec3f {
  var point = start;
  for (var i = 0u; i < cloth.colliders; i++) {
    let axis = cloth.ends[i].xyz - cloth.starts[i].xyz;
    let offset = point - (cloth.starts[i].xyz - origin);
    let out = offset - axis * saturate(dot(offset, axis) / dot(axis, axis));
    point += direction_of(out) * max(cloth.starts[i].w - length(out), 0);
  }
  return point;
}

// Walks down a column and gives each link its woven length, which the passes only approach.
fn straighten(column: i32, origin: vec3f) {
  for (var node = column + cloth.columns; node < cloth.columns * cloth.rows; node += cloth.columns) {
    let above = points[node - cloth.columns];
    let woven = cloth.scale * distance(clothRest[node].position, clothRest[node - cloth.columns].position);
    for (var i = 0; i < 4; i++) {
      points[node] = outside_colliders(above + woven * direction_of(points[node] - above), origin);
    }
  }
}

@compute @workgroup_size(CLOTH_NODES)
fn simulate_cloth(@builtin(local_invocation_index) thread: u32) {
  let cell = vec2i(i32(thread) % cloth.columns, i32(thread) / cloth.columns);
  let node = node_at(cell);
  let free = cell.y > 0 && cell.y < cloth.rows;
  let origin = skin_vertex(clothRest[0]).position;
  let home = skin_vertex(clothRest[node]).position - origin;

  let last_origin = clothNodes[0].position;
  let continues = cloth.continues == 1 && distance(origin, last_origin) < LEAP;
  let carried = select(vec3f(0), (origin - last_origin) / TICK, continues);
  var point = select(home, clothNodes[node].position - last_origin, continues && free);
  var velocity = select(vec3f(0), clothNodes[node].velocity - carried, continues && free);
  let wind = air_at(origin + point) - carried;
  posed[thread] = home;
  points[thread] = point;
  storageBarrier();
  workgroupBarrier();

  let pin = posed[cell.x];
  let tether = 1.02 * distance(home, pin);
  for (var i = 0; i < STEPS; i++) {
    let before = point;
    if free {
      velocity = blown(velocity, wind, cell);
      if cloth.leash > 0 {
        velocity += (LEASH_PULL * (home - point) - LEASH_DAMPING * velocity) * STEP;
      }
      point += within(velocity, vec3f(0), TOP_SPEED) * STEP;
    }
    // An even number of passes, so that one's overshoot is not taken for speed.
    for (var k = 0; k < 2; k++) {
      workgroupBarrier();
      points[thread] = point;
      workgroupBarrier();
      if free {
        point = relaxed(cell);
      }
    }
    if free {
      point = within(point, pin, tether);
      if cloth.leash > 0 {
        point = within(point, home, cloth.leash * f32(cell.y) / f32(cloth.rows - 1));
      }
      point = outside_colliders(point, origin);
      velocity = (point - before) / STEP;
    }
  }

  workgroupBarrier();
  points[thread] = point;
  workgroupBarrier();
  if cell.y == 0 {
    straighten(cell.x, origin);
  }
  workgroupBarrier();
  if cell.y < cloth.rows {
    clothNodes[node] = ClothNode(origin + points[node], velocity + carried);
  }
}
