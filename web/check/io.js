// What the checks read: reference files, and the element's picture at an exact size.

/** @import { FirnScene } from "../firn.d.ts" */

// The references are compared pixel by pixel. At a density such as 1.5, no whole number of CSS pixels gives their size.
Object.defineProperty(globalThis, "devicePixelRatio", { value: 1 });

/** @param {string} name of a file that the build copies from e2e/testdata */
export async function fetchReference(name) {
  const response = await fetch(new URL(`reference/${name}`, import.meta.url));
  if (!response.ok) throw new Error(`the reference ${name} could not be fetched (status ${response.status})`);
  return response;
}

/**
 * Decodes an image, and scales it to a size if one is given.
 * @param {Blob} file
 * @param {{width: number, height: number}} [size]
 */
export async function decode(file, size) {
  const image = await createImageBitmap(file, { colorSpaceConversion: "none" });
  const { width, height } = size ?? image;
  const canvas = new OffscreenCanvas(width, height);
  const context = /** @type {OffscreenCanvasRenderingContext2D} */ (
    canvas.getContext("2d", { willReadFrequently: true }) // keeps it off the GPU that is under test
  );
  context.drawImage(image, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

/**
 * Sizes the element so that its picture has this many pixels.
 * @param {FirnScene} el
 * @param {number} width
 * @param {number} height
 */
export async function resize(el, width, height) {
  el.style.width = `${width}px`;
  el.style.height = `${height}px`;
  // Resize observers run after a frame's callbacks, so the element knows by the second frame.
  await new Promise(requestAnimationFrame);
  await new Promise(requestAnimationFrame);
}
