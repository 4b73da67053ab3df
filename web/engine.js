// The engine's loader: instantiates firn.wasm once for the whole page, and runs each element's frame loop.

import { Host } from "./gpu.js";
import { fetchStream } from "./patience.js";
import { Presence } from "./presence.js";
import { connectSound } from "./sound.js";
import "./wasm_exec.js";

/**
 * What a view needs of its element.
 * @typedef {object} Page
 * @property {HTMLElement} element
 * @property {HTMLCanvasElement} canvas
 * @property {() => void} changed
 * @property {(share: number) => void} progress of a replay
 * @property {(error: Error) => void} report
 * @property {(code: string, message: string) => void} warn of a failure that does not stop the scene
 * @property {() => void} restored after the picture was lost
 */

/**
 * What the module needs of the page, beyond the element.
 * @typedef {object} Services
 * @property {() => void} wake asks for an animation frame
 * @property {(name: string, args: object) => Promise<unknown>} files calls a function of files.js
 * @property {(spec: any) => Promise<unknown>} land opens a source of terrain tiles
 */

/**
 * One element's scene and renderer in the module: see wasm/view_js.go.
 * @typedef {object} View
 * @property {(name: string, json: string, extra: unknown, resolve: Settle, reject: Settle) => void} call
 * @property {() => string} scene
 * @property {(paused: boolean) => void} pause
 * @property {(play: ((cues: Float32Array, count: number) => void) | null) => void} listen
 * @property {() => void} resize
 * @property {() => void} prepare
 * @property {() => void} sleep
 * @property {() => void} release
 */

/** @typedef {(outcome: any) => void} Settle */

/**
 * @typedef {object} Engine
 * @property {(id: number, page: Page & Services) => View} newView
 * @property {(id: number, now: number) => number} frame
 */

// What Engine.frame returns: the values of Next in internal/engine/frame.go.
const AGAIN = 1;
const UNPREPARED = 2;

// The module's size, roughly, for the loading bar. A compressed response does not give its decoded length.
const USUAL_BYTES = 9e6;

/** @type {Promise<Engine> | undefined} */
let engine;
/** @type {Set<(share: number) => void>} */
const progressListeners = new Set();
let lastID = 0;

/**
 * Compiles the module as it arrives. The response is rebuilt, to count its bytes and to correct a wrong MIME type.
 * @param {WebAssembly.Imports} imports
 */
async function instantiate(imports) {
  let received = 0;
  const bytes = await fetchStream(new URL("firn.wasm", import.meta.url), (count) => {
    received += count;
    for (const listener of progressListeners) listener(Math.min(received / USUAL_BYTES, 1));
  });
  const { readable, writable } = new TransformStream();
  const arrived = bytes.pipeTo(writable);
  const response = new Response(readable, { headers: { "Content-Type": "application/wasm" } });
  // The compiler does not pass on why its stream failed, so the stream is asked as well.
  const [compiled, piped] = await Promise.allSettled([WebAssembly.instantiateStreaming(response, imports), arrived]);
  if (compiled.status === "fulfilled") return compiled.value.instance;
  const downloadFailed = piped.status === "rejected" && !(compiled.reason instanceof WebAssembly.CompileError);
  throw downloadFailed ? piped.reason : compiled.reason;
}

/** @returns {Promise<Engine>} */
async function boot() {
  const global = /** @type {any} */ (globalThis);
  const go = new global.Go();
  const host = new Host();
  host.findAdapter().catch(() => {}); // during the download; opening the device reports a failure
  const instance = await instantiate({ ...go.importObject, gpu: host.imports });
  const { mem, frame } = /** @type {any} */ (instance.exports);
  host.attach(mem);
  const newView = await new Promise((resolve, reject) => {
    // Go can only be handed objects through a global. It takes this one before run first yields.
    global.firnBoot = { host, resolve, reject };
    go.run(instance).catch(reject);
    delete global.firnBoot;
  });
  return { newView, frame };
}

/**
 * Calls back whenever a canvas's size in device pixels may have changed.
 * @param {HTMLCanvasElement} canvas
 * @param {() => void} resized
 * @returns {() => void} stops observing
 */
function observeSize(canvas, resized) {
  const observer = new ResizeObserver(() => resized());
  try {
    observer.observe(canvas, { box: "device-pixel-content-box" }); // also sees a change of zoom or screen
  } catch {
    observer.observe(canvas); // Safari
  }
  // Safari's observer, and any on a canvas that keeps its size in pixels, misses a change of screen.
  // A media query matches one pixel ratio, so each change needs a new query.
  const listening = new AbortController();
  const watchPixelRatio = () => {
    const changed = () => {
      resized();
      watchPixelRatio();
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener("change", changed, { once: true, signal: listening.signal });
  };
  watchPixelRatio();
  return () => {
    observer.disconnect();
    listening.abort();
  };
}

/**
 * Returns a view that draws on a page's canvas whenever it is on screen and has something new to show.
 * @param {Page} page
 * @param {(share: number) => void} downloading
 * @returns {Promise<View>}
 */
export async function attach(page, downloading) {
  progressListeners.add(downloading);
  engine ??= boot().catch((error) => {
    engine = undefined; // the next element tries again
    throw error;
  });
  const { newView, frame } = await engine.finally(() => progressListeners.delete(downloading));

  const id = ++lastID;
  let frameRequest = 0;
  const wake = () => {
    if (presence.seen && !frameRequest) frameRequest = requestAnimationFrame(onFrame);
  };
  /** @param {number} now */
  const onFrame = (now) => {
    frameRequest = 0;
    if (!presence.seen) return;
    const next = frame(id, now);
    if (next === AGAIN) wake();
    if (next === UNPREPARED) view.prepare();
  };
  const presence = new Presence(page.element, {
    appear: wake,
    sleep() {
      page.canvas.classList.add("asleep");
      view.sleep();
    },
    resume() {
      const shown = () => page.canvas.classList.remove("asleep");
      view.call("show", "{}", null, shown, shown); // the next frame meets the same failure, and reports it
    },
  });
  /** @type {Services["files"]} */
  const files = async (name, args) => Reflect.get(await import("./files.js"), name)(args, page);
  /** @type {Services["land"]} */
  const land = async (spec) => (await import("./land.js")).open(spec);
  const view = newView(id, { ...page, wake, files, land });
  const disconnectSound = connectSound(page, view, presence);
  const stopObservingSize = observeSize(page.canvas, () => view.resize());

  return {
    ...view,
    call(name, json, extra, resolve, reject) {
      const result = new Promise((...settle) => view.call(name, json, extra, ...settle));
      const allowSleep = presence.hold();
      result.finally(allowSleep).then(resolve, reject);
    },
    release() {
      presence.release();
      disconnectSound();
      stopObservingSize();
      view.release();
    },
  };
}
