// Firn's side, through the element's public calls, so that it drives any commit. A second element, the twin, lets two
// scenes of one build take turns.

import { adapterName, cloud } from "../web/bench-scenes.js";

export const el = document.querySelector("firn-scene");
const SIZE = { width: el.clientWidth, height: el.clientHeight };
const EMPTY = { preset: "blank", view: "plain", quality: "low" };

let twin = null;
/** The JSON of the scene that was loaded last, unless more than its time has changed since. */
let shown = null;

const element = (name) => (name === "twin" ? twin : el);

/** Waits until no pipeline has been compiling for a while, since that would take a core from whichever is timed. */
export async function settle() {
  const QUIET_MS = 400;
  const { hooks } = globalThis;
  const began = performance.now();
  while (hooks.compiling > 0 || performance.now() - Math.max(hooks.lastCompile, began) < QUIET_MS) {
    await new Promise((resolve) => { setTimeout(resolve, 50); });
  }
}

/**
 * Says when the first frame was drawn, and what had been asked for by then.
 * @param {{quality: string}} scene what the page shows, once its quality is set
 */
export async function firstFrame(scene) {
  const ms = globalThis.hooks.readyAt;
  const early = performance.getEntriesByType("resource").filter(({ startTime }) => startTime < ms);
  const paths = [location.href, ...early.map(({ name }) => name)].map((url) => new URL(url).pathname);
  await el.update({ quality: scene.quality });
  shown = JSON.stringify(scene);
  await settle();
  return { ms, paths: [...new Set(paths)], adapter: await adapterName() };
}

/**
 * @param {HTMLElement} target
 * @param {{width: number, height: number}} size
 */
async function resize(target, { width, height }) {
  if (target.clientWidth === width && target.clientHeight === height) return;
  await target.load(EMPTY); // a resize draws
  Object.assign(target.style, { width: `${width}px`, height: `${height}px` });
  for (let i = 0; i < 2; i++) await new Promise(requestAnimationFrame);
}

/**
 * Loads a scene at a size, by default the benchmark's.
 * @param {object} scene
 */
export async function show(scene, size = SIZE) {
  await resize(el, size);
  await el.load(scene);
  shown = size === SIZE ? JSON.stringify(scene) : null;
}

/**
 * Loads a scene, unless it is there already, at whatever time.
 * @param {object} scene
 */
export async function resume(scene) {
  if (shown !== JSON.stringify(scene)) await show(scene);
}

/** @param {object} patch */
export async function update(patch) {
  shown = null;
  await el.update(patch);
}

/** @param {object} scene */
export async function showOnTwin(scene) {
  twin = document.createElement("firn-scene");
  twin.setAttribute("preset", "blank");
  twin.setAttribute("paused", "");
  twin.setAttribute("style", `position: fixed; inset: 0; width: ${SIZE.width}px; height: ${SIZE.height}px`);
  document.body.prepend(twin);
  await twin.ready;
  await twin.load(scene);
}

export function removeTwin() {
  twin.remove();
  twin = null;
}

/** @param {string} name */
export async function frames(name) {
  await element(name).step();
  return 1;
}

/** @param {string} name */
export async function warmUp(name) {
  await element(name).step();
  await settle();
}

export const seek = (seconds) => el.seek(seconds);
export const burst = (count) => show(cloud(count));
export const stats = (name) => element(name).stats();
export const picture = async (name) => harness.base64(await element(name).capture());

/**
 * Plays by the element's own loop, at one tick a frame however slow the adapter is.
 * @template T
 * @param {boolean} idle has frames recorded and encoded in full but not run, which leaves the cores to the page
 * @param {(play: (frames: number) => Promise<number[]>) => Promise<T>} during is given a function that plays until
 *   some frames are drawn, and returns the milliseconds that each one's callback took
 */
export async function playing(idle, during) {
  const { requestAnimationFrame: request } = globalThis;
  const { submit } = GPUQueue.prototype;
  let times = [];
  let submitted;
  let now = performance.now();
  GPUQueue.prototype.submit = function (buffers) {
    submitted = true;
    submit.call(this, idle ? [] : buffers);
  };
  globalThis.requestAnimationFrame = (callback) => request(() => {
    submitted = false;
    const start = performance.now();
    callback(now);
    if (!submitted) return;
    times.push(performance.now() - start);
    now += 1000 / 60;
  });
  shown = null;
  el.paused = false;
  const result = await during(async (count) => {
    times = [];
    while (times.length < count) await new Promise(request);
    return times.slice();
  });
  el.paused = true;
  GPUQueue.prototype.submit = submit;
  globalThis.requestAnimationFrame = request;
  return result;
}

/**
 * Waits until the element has compiled ahead of need, which it would otherwise do in the first seconds of play.
 * It does that while paused if it has controls, from a second after its last call.
 */
export async function precompiled() {
  const QUIET_MS = 2000;
  const { createShaderModule } = GPUDevice.prototype;
  let compiling = true;
  GPUDevice.prototype.createShaderModule = function (descriptor) {
    compiling = true;
    return createShaderModule.call(this, descriptor);
  };
  el.setAttribute("controls", "");
  await el.heightAt(0, 0); // any call starts it, but stats() would also turn timing on for a while
  while (compiling) {
    compiling = false;
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS));
  }
  el.removeAttribute("controls");
  GPUDevice.prototype.createShaderModule = createShaderModule;
}

/** Times frames of snowfield, and counts what they allocate. */
export async function steady() {
  const IDLE_FRAMES = 300;
  const BUSY_FRAMES = 20;
  const { goMallocs } = globalThis;
  await show({ preset: "snowfield", quality: "low" }, { width: 128, height: 72 });
  await precompiled();
  await settle();
  const { idle, allocations } = await playing(true, async (play) => {
    await play(IDLE_FRAMES); // until buffers have grown to their size, and the browser has optimized the code
    goMallocs(); // the first call may cost more than the rest
    const first = goMallocs();
    const before = goMallocs();
    const times = await play(IDLE_FRAMES);
    return { idle: times, allocations: goMallocs() - before - (before - first) }; // less what asking costs
  });
  const busy = await playing(false, async (play) => {
    await play(2); // in which the adapter has yet to fall behind
    return play(BUSY_FRAMES);
  });
  return { idle, busy, allocations };
}

/**
 * Returns the GPU memory half a second into a disintegration, in a scene that is old enough to have checkpoints.
 * @param {string} quality
 */
export async function bytesWhileDisintegrating(quality) {
  const time = 60;
  await show({ preset: "snowfield", quality, time }, { width: 1920, height: 1080 });
  await el.disintegrate("walker");
  await el.seek(time + 0.5);
  await el.step();
  const { gpuBytes, particles } = await el.stats();
  if (!particles.alive) throw new Error("nothing is disintegrating");
  await resize(el, SIZE);
  return gpuBytes;
}
