// Disintegrates a sphere, and compares the particles that it emits with the pixels that it covered.

import { decode, resize } from "./io.js";
import { verdict } from "./report.js";

const TOLERANCE = 0.01; // as a share of the pixels
const WHITE = 250; // the mask view draws actors at 255, and a browser may add noise against fingerprinting

/** @type {import("./report.js").Check["run"]} */
export async function checkEmission(el) {
  await resize(el, 240, 136);
  await el.load({
    preset: "blank",
    view: "mask",
    quality: "low",
    camera: { position: [0, 1, 3], target: [0, 1, 0] },
    actors: [{ id: "sphere", model: "sphere", size: 1, position: [0, 0.5, 0] }],
  });
  const { data } = await decode(await el.capture());
  let pixels = 0;
  for (let i = 0; i < data.length; i += 4) {
    if (Math.min(data[i], data[i + 1], data[i + 2]) >= WHITE) pixels++;
  }
  await el.disintegrate("sphere", { effect: "freeze", duration: 0, particles: { hidden: false } });
  await el.step(2);
  // `emitted` counts the slots that were reserved, and `alive` those that were really filled.
  const { alive } = (await el.stats()).particles;
  return verdict(Math.abs(alive / pixels - 1) <= TOLERANCE, `${pixels} pixels became ${alive} particles`);
}
