// The two sources of a streamed ground, for wasm/land_js.go. The worker generates and decodes; this only carries.

import { run } from "./jobs.js";

/**
 * @typedef {object} Read
 * @property {number} x
 * @property {number} z
 * @property {number} level
 * @property {number} from the level that is resident
 * @property {Uint8Array<ArrayBuffer>[]} [have] the tile at that level, in pieces
 */

/**
 * Manifests and tiles are in their wire form. A failed read rejects with a code and a message.
 * @typedef {object} Land
 * @property {ArrayBuffer} manifest
 * @property {boolean} refines whether a read makes use of what is resident
 * @property {(read: Read) => Promise<ArrayBuffer>} read
 */

/**
 * @param {{pack: string, seed: number, tiles: number}} spec
 * @returns {Promise<Land>}
 */
export function open({ seed, tiles }) {
  return generated(seed, tiles);
}

/**
 * The reads that start together are one job, since most are tiny.
 * @param {number} seed
 * @param {number} tiles
 * @returns {Promise<Land>}
 */
async function generated(seed, tiles) {
  /** @type {Read[]} */
  const waiting = [];
  /** @type {Promise<ArrayBuffer[]>} */
  let batch;
  return {
    manifest: await run("generateManifest", { seed, tiles }),
    refines: false,
    async read(read) {
      const place = waiting.push(read) - 1;
      if (place === 0) batch = Promise.resolve().then(() => run("generateTiles", { seed, tiles, reads: waiting.splice(0) }));
      return (await batch)[place];
    },
  };
}
