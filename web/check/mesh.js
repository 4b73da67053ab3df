// Tests of a mesh that was read back from the GPU. Snow is displaced only vertically, so seen from above a tessellated
// surface must keep the outline and the area of its source.

/** @typedef {{positions: Float32Array, indices: Uint32Array}} Mesh */
/** @typedef {number[]} Point x and z */

const ON_LINE = 1e-4; // how far rounding may put a vertex from the edge that it divides, in metres
const AREA_TOLERANCE = 1e-5; // as a share of the whole

/**
 * Merges vertices whose positions are exactly equal.
 * @param {Mesh} mesh
 */
export function weld({ positions, indices }) {
  /** @type {Map<string, number>} */
  const numbers = new Map();
  /** @type {Point[]} */
  const points = [];
  const corners = indices.map((index) => {
    const [x, y, z] = positions.subarray(3 * index, 3 * index + 3);
    if (!Number.isFinite(x + y + z)) throw new Error(`vertex ${index} is missing or not finite`);
    const key = `${x} ${y} ${z}`;
    if (!numbers.has(key)) numbers.set(key, points.push([x, z]) - 1);
    return numbers.get(key) ?? 0;
  });
  const triangles = Array.from({ length: corners.length / 3 }, (_, i) => [...corners.subarray(3 * i, 3 * i + 3)]);
  return { points, triangles };
}

/**
 * Returns a triangle's area as seen from above, which is negative if it faces down.
 * @param {Point[]} corners
 */
export function planArea([a, b, c]) {
  return ((b[1] - a[1]) * (c[0] - a[0]) - (b[0] - a[0]) * (c[1] - a[1])) / 2;
}

/**
 * Returns the edges that have no opposite edge.
 * @param {ReturnType<typeof weld>} mesh
 */
function openEdges({ points, triangles }) {
  /** @type {Map<number, number>} by edge, how many more run up the vertex numbers than down */
  const surplus = new Map();
  for (const corners of triangles) {
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      const key = Math.min(from, to) * points.length + Math.max(from, to);
      surplus.set(key, (surplus.get(key) ?? 0) + Math.sign(to - from));
    });
  }
  const open = [...surplus].filter(([, count]) => count !== 0);
  return open.map(([key]) => [points[Math.floor(key / points.length)], points[key % points.length]]);
}

/**
 * Says what is wrong, if anything, with a mesh that should cover a convex outline once.
 * @param {ReturnType<typeof weld>} mesh
 * @param {Point[]} outline
 */
export function watertightFault(mesh, outline) {
  const sides = outline.map((from, i) => [from, outline[(i + 1) % outline.length]]);
  /** @type {(side: Point[], point: Point) => boolean} */
  const passes = ([a, b], point) => 2 * Math.abs(planArea([a, b, point])) < ON_LINE * distance(a, b);
  const cracks = openEdges(mesh).filter((ends) => !sides.some((side) => ends.every((end) => passes(side, end))));
  if (cracks.length > 0) return `${cracks.length} open edges among ${mesh.triangles.length} triangles`;

  /** @type {(triangles: Point[][]) => number} */
  const totalArea = (triangles) => triangles.reduce((sum, corners) => sum + Math.abs(planArea(corners)), 0);
  const covered = totalArea(mesh.triangles.map((corners) => corners.map((i) => mesh.points[i])));
  const whole = totalArea(sides.map((side) => [outline[0], ...side]));
  return Math.abs(covered / whole - 1) > AREA_TOLERANCE ? `the triangles cover ${covered} m² of ${whole}` : "";
}

/**
 * @param {Point} a
 * @param {Point} b
 */
export function distance(a, b) {
  return Math.hypot(a[0] - b[0], a[1] - b[1]);
}
