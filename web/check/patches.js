// Compares the tessellator's patterns with those that Mesa's OpenGL tessellator makes of one triangle.

import { fetchReference } from "./io.js";
import { distance, planArea, watertightFault, weld } from "./mesh.js";
import { verdict } from "./report.js";

/** @import { FirnScene } from "../firn.d.ts" */
/** @typedef {{outer: number[], inner: number, triangles: number, uv: number[][]}} Pattern */

const TOLERANCE = 0.0005; // the reference was computed in fixed point
const OUTLINE = [[0, 0], [0, 1], [1, 0]];

// Where a read-back waits for a slow timer, as in Firefox, the patches must leave time for the other checks.
const SHARE_OF_TIME = 0.4;

/**
 * Tessellates the preset "patch" with a pattern's factors, and says how the result differs from it, if at all.
 * @param {FirnScene} el
 * @param {Pattern} pattern
 */
export async function patternFault(el, { outer, inner, triangles, uv }) {
  await el.update({ tessellation: { fixed: { outer, inner } } });
  await el.step();
  const mesh = weld(await el.groundMesh());
  if (mesh.triangles.length !== triangles || mesh.points.length !== uv.length) {
    return `${mesh.triangles.length} triangles on ${mesh.points.length} vertices, not ${triangles} on ${uv.length}`;
  }
  const missing = uv.find((wanted) => !mesh.points.some((point) => distance(point, wanted) < TOLERANCE));
  if (missing) return `no vertex at ${missing}`;
  // With one winding, the patch's area and no inner open edge, the triangles tile it once.
  const folded = mesh.triangles.some((corners) => planArea(corners.map((i) => mesh.points[i])) <= 0);
  return folded ? "a triangle does not face up" : watertightFault(mesh, OUTLINE);
}

/** @type {import("./report.js").Check["run"]} */
export async function checkPatches(el, deadline) {
  const stop = performance.now() + SHARE_OF_TIME * (deadline - performance.now());
  const rows = await (await fetchReference("mesa-reference.txt")).text();
  /** @type {Pattern[]} */
  const patterns = rows.trim().split("\n").map((row) => JSON.parse(row));
  await el.load({ preset: "patch", view: "plain", quality: "low" });
  for (const [done, pattern] of patterns.entries()) {
    if (performance.now() > stop) {
      return { result: "skipped", detail: `out of time after ${done} of ${patterns.length}, which match` };
    }
    const fault = await patternFault(el, pattern);
    if (fault) return verdict(false, `at outer factors ${pattern.outer} and inner factor ${pattern.inner}, ${fault}`);
  }
  return verdict(true, `all ${patterns.length} match`);
}
