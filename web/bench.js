// The benchmark page: times Firn's side of the benchmark on the visitor's GPU, and writes the result as Markdown.

import "./firn.js";
import * as scenes from "./bench-scenes.js";

// A scene is timed for this many frames, or on a slow adapter for this long.
const FRAMES = 120;
const TIME_LIMIT_MS = 3000;

const el = /** @type {HTMLElement & Record<string, any>} */ (document.querySelector("firn-scene"));
const [run, copy] = document.querySelectorAll("button");
const [status, result] = document.querySelectorAll("#status, #result");

/** @type {[name: string, scene: object, carving?: boolean][]} */
const SCENES = [
  ["snowfield", scenes.snowfield],
  ["trail, plain", scenes.trail, true],
  ["untouched snow", scenes.untouched],
  ["trampled snow", scenes.trampled],
  ["particles, low", scenes.cloud(2 ** 17)],
  ["particles, high", scenes.cloud(2 ** 20)],
];

/** @param {(string | number)[]} cells */
const row = (...cells) => `| ${cells.map((cell, i) => String(cell).padEnd(i ? 12 : 16)).join(" | ")} |\n`;

/**
 * Browsers round timestamps, to 0.1 ms in Chrome, so one frame says little.
 * @param {() => Promise<void>} advance draws the next frame
 */
async function meanGPUTime(advance) {
  const deadline = performance.now() + TIME_LIMIT_MS / 3;
  let total = 0;
  let frames = 0;
  do {
    await advance();
    total += (await el.stats()).gpuMs;
    frames++;
  } while (frames < FRAMES && performance.now() < deadline);
  return total / frames;
}

/** @param {[name: string, scene: object, carving?: boolean]} entry */
async function measure([name, scene, carving]) {
  status.textContent = `Timing ${name}…`;
  await el.load(scene);
  await el.step(2);
  let strokes = 0;
  const advance = async () => {
    if (carving) await el.carve(scenes.carver(strokes++));
    await el.step();
  };
  const times = /** @type {number[]} */ ([]);
  const deadline = performance.now() + TIME_LIMIT_MS;
  while (times.length < FRAMES && performance.now() < deadline) {
    const start = performance.now();
    await advance();
    times.push(performance.now() - start);
  }
  // A median would hide the work that is done only now and then.
  const mean = times.reduce((sum, ms) => sum + ms, 0) / times.length;
  const range = `${Math.min(...times).toFixed(1)}–${Math.max(...times).toFixed(1)}`;
  const { gpuBytes, particles } = await el.stats();
  const gpuMs = await meanGPUTime(advance);
  const gpuTime = gpuMs ? gpuMs.toFixed(2) : "not timed";
  const gpuMiB = Math.round(gpuBytes / 2 ** 20);
  return row(name, mean.toFixed(1), range, gpuTime, gpuMiB, particles.alive);
}

/** @param {() => Promise<string>} work returns what to say afterwards */
async function report(work) {
  status.textContent = await work().catch((error) => error.message);
}

run.addEventListener("click", () => report(async () => {
  run.disabled = true;
  copy.disabled = true;
  try {
    const { width, height } = await createImageBitmap(await el.capture());
    const heads = ["scene", "mean ms", "range", "GPU ms", "GPU MiB", "particles"];
    const adapter = await scenes.adapterName();
    result.textContent = `Adapter: ${adapter}, ${width}×${height}\nBrowser: ${navigator.userAgent}\n\n`;
    result.append(row(...heads), row(...heads.map(() => "---")));
    for (const entry of SCENES) result.append(await measure(entry));
    return "Done.";
  } finally {
    run.disabled = false;
    copy.disabled = false;
  }
}));

copy.addEventListener("click", () => report(async () => {
  getSelection()?.selectAllChildren(result);
  return navigator.clipboard.writeText(result.textContent).then(
    () => "Copied.",
    () => "The browser refused. Copy the selected text.",
  );
}));

report(async () => {
  await el.ready;
  run.disabled = false;
  return `Adapter: ${await scenes.adapterName()}`;
});
