// Times frames by the clock, in batches: a browser may report finished work late, and a batch waits only once.

import { resize } from "./io.js";
import { verdict } from "./report.js";

const WIDTH = 640;
const HEIGHT = 360;

// Timing ends at whichever of these comes first.
const MAX_FRAMES = 600;
const MAX_MS = 3000;

const MIN_BATCH_MS = 500; // five times Firefox's interval between reports

// Any GPU that can play Firn draws this small picture 30 times a second. A CPU is only asked not to stall.
const GPU_LIMIT_MS = 33;
const SOFTWARE_LIMIT_MS = 3000;
const SOFTWARE_ADAPTERS = /swiftshader|llvmpipe|lavapipe|warp|basic render/i;

/**
 * @param {import("../firn.d.ts").FirnScene} el
 * @param {string} adapter its name
 */
export async function checkFrameTimes(el, adapter) {
  await resize(el, WIDTH, HEIGHT);
  await el.load({ preset: "snowfield", quality: "low", runUp: 0 });
  await el.step(2); // a driver may finish compiling at the first draws

  const start = performance.now();
  let frames = 0;
  let batch = 4;
  while (frames < MAX_FRAMES && performance.now() - start < MAX_MS) {
    const batchStart = performance.now();
    await el.step(batch);
    frames += batch;
    if (performance.now() - batchStart < MIN_BATCH_MS) batch *= 2;
  }
  const mean = (performance.now() - start) / frames;
  const limit = SOFTWARE_ADAPTERS.test(adapter) ? SOFTWARE_LIMIT_MS : GPU_LIMIT_MS;
  const scene = `snowfield, low, ${WIDTH}×${HEIGHT}`;
  return verdict(mean <= limit, `${mean.toFixed(1)} ms over ${frames} frames (${scene}; limit ${limit} ms)`);
}
