// Carves the ground, and looks for cracks between its triangles.

import { resize } from "./io.js";
import { watertightFault, weld } from "./mesh.js";
import { verdict } from "./report.js";

const OUTLINE = [[-32, -32], [-32, 32], [32, 32], [32, -32]]; // of the preset "blank"

// Wide and narrow strokes that cross, near the camera and far from it, so that neighbours have unlike factors.
const STROKES = [
  { from: [-6.1, -4.3], to: [5.2, 2.4], radius: 0.45, depth: 0.35 },
  { from: [-3.7, 2.9], to: [4.6, -6.8], radius: 0.2, depth: 0.25 },
  { from: [0.3, 2.6], to: [-0.9, -5.5], radius: 0.06, depth: 0.15 },
];

/** @type {import("./report.js").Check["run"]} */
export async function checkCracks(el) {
  await resize(el, 240, 136);
  await el.load({
    preset: "blank",
    view: "plain",
    quality: "low",
    camera: { position: [0, 4, 3], target: [0, 0, 0] },
    tessellation: { cull: false, pixelsPerEdge: 2 },
  });
  for (const stroke of STROKES) await el.carve(stroke);
  await el.step();
  const { meshlets } = await el.stats();
  if (meshlets.tessellated === 0) return verdict(false, "the strokes were not tessellated");
  const mesh = weld(await el.groundMesh());
  const fault = watertightFault(mesh, OUTLINE);
  return verdict(!fault, fault || `none among ${mesh.triangles.length} triangles`);
}
