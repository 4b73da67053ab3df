// Compares a picture with a reference from another GPU. Rounding and filtering move glints and edges, so colours are
// compared by the means of blocks. Black speckles hardly move a mean, so they are counted apart.

import { verdict } from "./report.js";

/** @typedef {{bounds: number[]}} NoisyArea left, top, right and bottom of particles, which rounding scatters */

const BLOCK = 8; // pixels

// In 8-bit levels. Chosen by eye: well above what rounding does, and below the loss of a creature or its shadow.
const MAX_MEAN_LEVELS = 5;
const MAX_BLOCK_LEVELS = 32;
const MAX_NOISY_BLOCK_LEVELS = 96;

// A speckle is under half as bright as all of the reference around it, and darker by at least this many levels.
const SPECKLE_LEVELS = 32;
const MAX_SPECKLES = 16;

/**
 * Returns the brightest channel of a pixel, or of the nearest one in the image.
 * @param {ImageData} image
 * @param {number} x
 * @param {number} y
 */
function brightness({ data, width, height }, x, y) {
  const column = Math.min(Math.max(x, 0), width - 1);
  const row = Math.min(Math.max(y, 0), height - 1);
  const i = 4 * (row * width + column);
  return Math.max(data[i], data[i + 1], data[i + 2]);
}

/** @type {(picture: ImageData, reference: ImageData, x: number, y: number) => boolean} */
function isSpeckle(picture, reference, x, y) {
  const around = [-1, 0, 1].flatMap((dy) => [-1, 0, 1].map((dx) => brightness(reference, x + dx, y + dy)));
  const darkest = Math.min(...around);
  return brightness(picture, x, y) < Math.min(darkest / 2, darkest - SPECKLE_LEVELS);
}

/**
 * Returns how far apart a block's mean colours are, in the channel that differs most, and its count of speckles.
 * @param {ImageData} picture
 * @param {ImageData} reference
 * @param {number} left
 * @param {number} top
 */
function compareBlock(picture, reference, left, top) {
  const sums = [0, 0, 0];
  let speckles = 0;
  for (let y = top; y < top + BLOCK; y++) {
    for (let x = left; x < left + BLOCK; x++) {
      const i = 4 * (y * picture.width + x);
      for (const channel of sums.keys()) sums[channel] += picture.data[i + channel] - reference.data[i + channel];
      if (isSpeckle(picture, reference, x, y)) speckles++;
    }
  }
  return { levels: Math.max(...sums.map(Math.abs)) / BLOCK ** 2, speckles };
}

/**
 * @param {ImageData} picture
 * @param {ImageData} reference of the same size, in whole blocks
 * @param {NoisyArea[]} noisyAreas
 */
export function compare(picture, reference, noisyAreas) {
  const blocks = [];
  for (let y = 0; y + BLOCK <= picture.height; y += BLOCK) {
    for (let x = 0; x + BLOCK <= picture.width; x += BLOCK) {
      const noisy = noisyAreas.some(({ bounds: [left, top, right, bottom] }) =>
        x >= left && x < right && y >= top && y < bottom);
      blocks.push({ noisy, ...compareBlock(picture, reference, x, y) });
    }
  }
  const steady = blocks.filter((block) => !block.noisy);
  const mean = steady.reduce((sum, block) => sum + block.levels, 0) / steady.length;
  const wrong = blocks.filter(({ noisy, levels }) => levels > (noisy ? MAX_NOISY_BLOCK_LEVELS : MAX_BLOCK_LEVELS));
  const speckles = steady.reduce((sum, block) => sum + block.speckles, 0);
  const passed = mean <= MAX_MEAN_LEVELS && wrong.length === 0 && speckles <= MAX_SPECKLES;
  return verdict(passed, `${mean.toFixed(1)} levels off, ${wrong.length} wrong blocks, ${speckles} speckles`);
}
