// Firn's side, through the element's public calls.

import { rasterize } from "./rasterize.js";

const el = document.querySelector("firn-scene");

/** Waits for the element, and names the adapter. */
export async function start() {
  await harness.ready(el);
  const { vendor, architecture, description } = (await navigator.gpu.requestAdapter()).info;
  return `${vendor} ${architecture} ${description}`.trim();
}

export const frame = () => el.step();

export async function triangles() {
  const { plain, tessellated } = (await el.stats()).triangles;
  return plain + tessellated;
}

/** Shows a winding trail of 20 m from the camera, and returns its heights on the grid. */
export async function carveTrail(camera, grid) {
  const point = (i) => [Math.sin(i / 4), i / 2 - 10];
  const events = Array.from({ length: 40 }, (_, i) =>
    ({ carve: { from: point(i), to: point(i + 1), radius: 0.3, depth: 0.25 } }));
  const scene = { preset: "blank", view: "plain", quality: "medium", time: 0.1, events };

  // Through a long lens every edge is large on screen, so the mesh has all the field's detail.
  await el.load({
    ...scene,
    camera: { position: [0, 20, 0.1], target: [0, 0, 0], fov: 5 },
    tessellation: { cull: false, pixelsPerEdge: 1 },
  });
  const heights = rasterize(await el.groundMesh(), grid);
  if (!heights.some((y) => y < -0.2)) throw new Error("the trail was not carved");

  await el.load({ ...scene, camera });
  return harness.base64(heights);
}

/** Counts Go's allocations while the element plays some frames by its own clock. */
export async function allocations(frames) {
  const play = async () => {
    for (let drawn = 0, seen = submits; drawn < frames; seen = submits) {
      await new Promise(requestAnimationFrame);
      if (submits > seen) drawn++;
    }
  };
  let submits = 0;
  const { submit } = GPUQueue.prototype;
  GPUQueue.prototype.submit = function (buffers) {
    submits++;
    submit.call(this, buffers);
  };

  await el.load({ preset: "snowfield", quality: "low" });
  el.paused = false;
  await play(); // until buffers have grown to their size
  const { goMallocs } = globalThis;
  const [, first, before] = [goMallocs(), goMallocs(), goMallocs()];
  await play();
  const after = goMallocs();
  el.paused = true;
  GPUQueue.prototype.submit = submit;
  return after - before - (before - first); // less what asking costs
}
