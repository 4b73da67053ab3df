// Error codes, and the messages for those failures that a visitor can do something about.

/** @typedef {Error & {code: string}} FirnError */

/** @type {Record<string, [title: string, advice?: string]>} */
const EXPLANATIONS = {
  "insecure-context": [
    "This page is not secure",
    "Browsers offer WebGPU only in a secure context. Open this page over https, or from localhost.",
  ],
  "no-webgpu": [
    "This browser has no WebGPU",
    "Firn draws with WebGPU. Open it in a current Chrome, Edge, Firefox or Safari, " +
      "or turn WebGPU on in this browser's settings.",
  ],
  "no-adapter": [
    "No graphics adapter is available",
    "This browser has WebGPU but found no adapter to run it on. " +
      "Turn on hardware acceleration in its settings, or update the graphics driver.",
  ],
  "device-lost": [
    "The graphics device was lost",
    "The browser took the GPU away from this page, and has no other that lasts. " +
      "The scene can still be saved. Reload the page to carry on.",
  ],
  driver: ["The graphics driver is faulty"], // the message names it
};

// The messages of these errors end with the address of the page that tests the GPU, which is beside this script.
const GPU_FAULTS = ["no-adapter", "device-lost", "driver", "validation", "shader"];

const checkAdvice = () => `To test this GPU, open ${new URL(/* @vite-ignore */ ".", import.meta.url)}check.html`;

/**
 * Wraps anything that was thrown in an Error that has a code.
 * @param {unknown} cause
 * @param {string} fallback the code, if the cause has none
 * @returns {FirnError}
 */
export function coded(cause, fallback) {
  const { code, message } = Object(cause);
  const known = typeof code === "string" ? code : fallback;
  let text = EXPLANATIONS[known]?.[1] ?? message;
  if (GPU_FAULTS.includes(known) && !String(text).endsWith(checkAdvice())) {
    text = `${String(text).replace(/\.?\s*$/, ".")} ${checkAdvice()}`;
  }
  return Object.assign(new Error(text, { cause }), { code: known });
}

/**
 * Returns a heading for an error after which nothing can be drawn, and otherwise nothing.
 * @param {FirnError} error
 * @returns {string | undefined}
 */
export function fatalTitle(error) {
  return EXPLANATIONS[error.code]?.[0];
}
