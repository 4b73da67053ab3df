// Turns MP3 files into buffers that are ready to play.

import { coded } from "./errors.js";
import { run } from "./jobs.js";

/** @typedef {{buffer: AudioBuffer, loop: boolean}} Clip */

const MAX_BYTES = 16 << 20;

// MPEG 2.5 has at most 12,000 samples a second, so this loses nothing.
const FALLBACK_RATE = 24000;

/**
 * @param {string} name of the sound
 * @param {string} file
 * @param {Blob} blob
 * @returns {Promise<Clip & {clips: number[]}>}
 */
export async function decode(name, file, blob) {
  if (blob.size > MAX_BYTES) throw coded({ message: `${file} is larger than ${MAX_BYTES >> 20} MiB` }, "too-large");
  const data = await blob.arrayBuffer();
  const { samples, rate, loop, clips } = await run("decodeSound", { name, file, data }, [data]).catch(async (error) => {
    if (error.code !== "unsupported") throw error;
    const audio = await new OfflineAudioContext(1, 1, FALLBACK_RATE)
      .decodeAudioData(await blob.arrayBuffer())
      .catch(() => Promise.reject(coded({ message: `${file}: it is not an MP3 file` }, "bad-file")));
    const channels = Array.from({ length: audio.numberOfChannels }, (_, i) => audio.getChannelData(i).slice().buffer);
    return run("editSound", { name, file, channels, rate: audio.sampleRate }, channels);
  });
  const channel = new Float32Array(samples);
  const buffer = new AudioBuffer({ length: channel.length, sampleRate: rate });
  buffer.copyToChannel(channel, 0);
  return { buffer, loop, clips };
}

/** @param {{name: string, file: string}} entry */
async function download({ name, file }) {
  const url = new URL(`./sounds/${file}`, import.meta.url); // bundlers need the dot
  const response = await fetch(url).catch((error) => Promise.reject(new Error(`${url} cannot be fetched: ${error.message}`)));
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return decode(name, file, await response.blob());
}

/** @type {Promise<Clip[]> | undefined} */
let shipped;

/** Returns the site's own clips, in the order of sound.Bank. The page's elements share them. */
export function bank() {
  return (shipped ??= run("soundBank")
    .then((entries) => Promise.all(entries.map(download)))
    .catch((error) => {
      shipped = undefined; // unmuting tries again
      throw coded(error, "download");
    }));
}
