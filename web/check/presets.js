// Draws each preset as its golden image was drawn, and compares the two.

import { compare } from "./compare.js";
import { decode, fetchReference, resize } from "./io.js";

/** @import { Scene } from "../firn.d.ts" */
/** @typedef {{scene: Scene, noisy?: import("./compare.js").NoisyArea[]}} Shot */

/** @returns {Promise<import("./report.js").Check[]>} */
export async function presetChecks() {
  /** @type {{common: Scene, shots: Record<string, Shot>}} */
  const { common, shots } = await (await fetchReference("shots.json")).json();
  return Object.entries(shots).map(([preset, { scene, noisy = [] }]) => ({
    name: `preset ${preset}`,
    async run(el) {
      const reference = await decode(await (await fetchReference(`${preset}.png`)).blob());
      await resize(el, reference.width, reference.height);
      await el.load({ preset, ...common, ...scene });
      await el.step(); // so that TAA has a history
      return compare(await decode(await el.capture(), reference), reference, noisy);
    },
  }));
}
