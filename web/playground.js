// Runs the playground: brings back the visitor's work, and loads the panels after the first frame.

import { fetchBytes } from "./patience.js";
import "./page.js";

const element = /** @type {import("./firn.js").FirnScene} */ (document.querySelector("firn-scene"));

/** @param {string} message */
function say(message) {
  /** @type {HTMLElement} */ (document.querySelector(".toast")).textContent = message;
}

/**
 * Returns what ui/panel/store_js.go saved for this address. A link that is followed anew wins.
 * @param {boolean} returning
 */
function savedWork(returning) {
  try {
    if (!location.hash) return localStorage.getItem("firn.work");
    return returning ? sessionStorage.getItem(`firn.work${location.hash}`) : null;
  } catch {
    return null; // storage is blocked
  }
}

/**
 * Not left to the panels, which come later: this way the work is queued ahead of anything else.
 * @param {boolean} returning
 */
async function restore(returning) {
  try {
    const work = savedWork(returning);
    if (work) await element.load(JSON.parse(work));
  } catch (error) {
    if (element.scene) say(`Your saved work cannot be opened: ${Object(error).message}`);
  }
}

async function loadPanels() {
  const module = await fetchBytes(new URL("playground.wasm", import.meta.url));
  const go = new (/** @type {any} */ (globalThis).Go)(); // the engine has defined it
  const { instance } = await WebAssembly.instantiate(module, go.importObject);
  await go.run(instance);
}

const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
restore(visit?.type !== "navigate");
addEventListener("hashchange", () => restore(false));

// The first change is the first scene shown, even if that follows a link that could not be opened.
element.addEventListener("change", async () => {
  await element.ready.catch(() => {}); // the element has said why
  await loadPanels().catch((error) => say(`The controls cannot be loaded: ${error.message}`));
}, { once: true });
