// The iframe API of embed.html: the query string sets the element's attributes, and the parent page calls
// it by postMessage. docs/embedding.md describes both.

import "./firn.js";

const METHODS = [
  "load", "update", "step", "seek", "carve", "heightAt", "open", "disintegrate", "assemble",
  "groundMesh", "capture", "shareURL", "stats",
];
const PROPERTIES = ["ready", "scene", "paused", "muted"];
const WRITABLE = ["paused", "muted"];
const EVENTS = ["ready", "progress", "change", "error"];

const element = /** @type {HTMLElement & Record<string, any>} */ (document.querySelector("firn-scene"));

for (const [name, value] of new URLSearchParams(location.search)) {
  if (["alt", "poster", "fallback-video", "loading"].includes(name)) element.setAttribute(name, value);
  else if (["paused", "controls"].includes(name)) element.toggleAttribute(name, value !== "false");
}
document.title = element.getAttribute("alt") || document.title;

/**
 * @param {string} name
 * @param {unknown} args
 */
async function perform(name, args) {
  if (!Array.isArray(args)) throw new Error(`the args of ${name} must be an array`);
  if (METHODS.includes(name)) return element[name](...args);
  if (!PROPERTIES.includes(name)) {
    throw new Error(`there is no call named ${name}; there are ${[...METHODS, ...PROPERTIES].join(", ")}`);
  }
  if (args.length && !WRITABLE.includes(name)) throw new Error(`${name} can only be read`);
  if (args.length) element[name] = args[0];
  return element[name];
}

// A window's parent never changes, so "*" reaches no one else; and a sandboxed parent has no origin to name.
const post = (/** @type {object} */ message) => parent.postMessage(message, "*");

if (parent !== window) {
  addEventListener("message", ({ source, data }) => {
    if (source !== parent || typeof data?.call !== "string") return;
    const { id, call, args = [] } = data;
    perform(call, args).then(
      (result) => post({ id, result }),
      ({ code = "invalid", message }) => post({ id, error: { code, message } }),
    );
  });
  for (const event of EVENTS) {
    element.addEventListener(event, (e) => post({ event, detail: /** @type {CustomEvent} */ (e).detail }));
  }
}
