// Rays against the stand-ins of internal/proxy: a BVH of what stands still, and capsules for actors.

#include "lib/pack.wgsl"

#shared const PROXY_COUNT_BITS = 3;

// Nodes are in depth-first order, so the walk needs no stack.
#shared struct ProxyNode {
  low: vec3f,
  skip: u32, // the first node after this one's subtree
  high: vec3f,
  run: u32, // a leaf's first triangle, above PROXY_COUNT_BITS that count them
}

#shared struct ProxyTriangle {
  a: vec3f,
  colorA: u32,
  b: vec3f,
  colorB: u32,
  c: vec3f,
  colorC: u32,
}

// The list ends at the first with a negative radius.
#shared struct ProxyCapsule {
  a: vec3f,
  radius: f32,
  b: vec3f,
  color: u32,
  holds: u32, // above 0, it only bounds that many of those that follow
}

struct ProxyHit {
  away: f32, // NO_HIT if there is none
  normal: vec3f, // faces the ray
  albedo: vec3f,
}

const NO_HIT = 30000.0; // metres; a half float holds it
const MAX_VISITS = 768; // nodes, after which a ray keeps the best hit so far

var<storage> proxyNodes: array<ProxyNode>;
var<storage> proxyTriangles: array<ProxyTriangle>;
var<storage> proxyCapsules: array<ProxyCapsule>;

// Möller and Trumbore's test, of either side. It returns the distance and the weights of b and c.
fn meet_triangle(origin: vec3f, ray: vec3f, t: ProxyTriangle) -> vec3f {
  let p = cross(ray, t.c - t.a);
  let q = cross(origin - t.a, t.b - t.a);
  let area = dot(t.b - t.a, p);
  let met = vec3f(dot(t.c - t.a, q), dot(origin - t.a, p), dot(ray, q)) / area;
  return select(vec3f(NO_HIT), met, area != 0 && all(met >= vec3f(0)) && met.y + met.z <= 1);
}

fn trace_still(origin: vec3f, ray: vec3f) -> ProxyHit {
  let inverse = 1 / select(ray, vec3f(1e-12), abs(ray) < vec3f(1e-12));
  let end = proxyNodes[0].skip;
  var best = vec3f(NO_HIT);
  var found = 0u;
  var at = 0u;
  for (var visits = 0; visits < MAX_VISITS && at < end; visits++) {
    let node = proxyNodes[at];
    let low = (node.low - origin) * inverse;
    let high = (node.high - origin) * inverse;
    let enter = min(low, high);
    let leave = max(low, high);
    if max(max(enter.x, enter.y), max(enter.z, 0)) > min(min(leave.x, leave.y), min(leave.z, best.x)) {
      at = node.skip;
      continue;
    }
    let first = node.run >> PROXY_COUNT_BITS;
    for (var i = first; i < first + extractBits(node.run, 0, PROXY_COUNT_BITS); i++) {
      let met = meet_triangle(origin, ray, proxyTriangles[i]);
      if met.x < best.x {
        best = met;
        found = i;
      }
    }
    at++;
  }
  let t = proxyTriangles[found];
  let normal = direction_of(cross(t.b - t.a, t.c - t.a));
  let albedo = unpack_color(t.colorA) * (1 - best.y - best.z) + unpack_color(t.colorB) * best.y + unpack_color(t.colorC) * best.z;
  return ProxyHit(best.x, faceForward(normal, ray, normal), albedo.rgb);
}

// Returns the nearer of a hit and the actors. A capsule counts as its ball that is nearest the ray,
// which has the same outline.
fn trace_actors(origin: vec3f, ray: vec3f, behind: ProxyHit) -> ProxyHit {
  var hit = behind;
  for (var i = 0u; i < arrayLength(&proxyCapsules) && proxyCapsules[i].radius >= 0; i++) {
    let c = proxyCapsules[i];
    let across = (c.b - c.a) - ray * dot(c.b - c.a, ray);
    let center = mix(c.a, c.b, saturate(dot(origin - c.a, across) / (dot(across, across) + 1e-9))) - origin;
    let along = dot(center, ray);
    let inside = c.radius * c.radius - dot(center, center) + along * along;
    if inside < 0 {
      i += c.holds;
      continue;
    }
    let away = along - sqrt(inside);
    if c.holds == 0 && along > 0 && away < hit.away {
      hit = ProxyHit(max(away, 0), (ray * away - center) / c.radius, unpack_color(c.color).rgb);
    }
  }
  return hit;
}
