// Does for wasm/open_js.go what only the browser can: lists folders, reads and fetches files, and has the worker parse them.

import { download } from "./download.js";
import { coded } from "./errors.js";
import { run } from "./jobs.js";

export { pack, unpack } from "./saved.js";

/** @import { Page } from "./engine.js" */
/** @typedef {{name: string, data: ArrayBuffer}} Part */

// Files are copied into the worker's memory, which cannot pass 4 GiB, and are then unpacked there.
const MAX_BYTES = 512 << 20;
const MAX_FILES = 10_000;

/**
 * Returns the files, with each folder replaced by what is in it, named by its path.
 * @param {{files: unknown[]}} args
 */
export async function gather({ files }) {
  /** @type {File[]} */
  const found = [];
  /** @param {any} item a File or a FileSystemEntry */
  const visit = async (item) => {
    if (found.length >= MAX_FILES) throw coded({ message: `there are more than ${MAX_FILES} files to open` }, "too-large");
    if (item instanceof File) {
      found.push(item.webkitRelativePath ? new File([item], item.webkitRelativePath) : item);
    } else if (item?.isFile) {
      found.push(new File([await new Promise((...settle) => item.file(...settle))], item.fullPath.slice(1)));
    } else if (item?.isDirectory) {
      const reader = item.createReader();
      for (let batch; (batch = await new Promise((...settle) => reader.readEntries(...settle))).length; ) {
        for (const entry of batch) if (!entry.name.startsWith(".")) await visit(entry);
      }
    }
  };
  for (const item of files) await visit(item).catch((error) => Promise.reject(coded(error, "bad-file")));
  if (found.length === 0) throw coded({ message: "open needs a list of File objects, with the main file first" }, "invalid");
  return found;
}

/**
 * Returns an image's bytes, or a model in its wire form. Meanwhile the event firn.reading lets the playground cancel.
 * @param {{files?: File[], url?: string, image: boolean, signal?: AbortSignal}} args
 * @param {Page} page
 * @returns {Promise<Part & {digest?: string}>}
 */
export async function read({ files = [], url, image, signal: given }, page) {
  if (given && !(given instanceof AbortSignal)) throw coded({ message: "signal must be an AbortSignal" }, "invalid");
  const name = url ?? files[0].name;
  const own = new AbortController();
  const signal = AbortSignal.any(given ? [given, own.signal] : [own.signal]);
  /** @param {object | null} detail */
  const announce = (detail) => page.element.dispatchEvent(new CustomEvent("firn.reading", { detail }));
  /** @param {number} share */
  const onProgress = (share) => {
    page.progress(share);
    announce({ name, share, cancel: () => own.abort() });
  };
  try {
    onProgress(0);
    const result = await (url ? readURL(url, image, { signal, onProgress }) : readFiles(files, image, { signal, onProgress }));
    signal.throwIfAborted();
    page.progress(1);
    return result;
  } catch (error) {
    if (signal.aborted) throw coded({ message: `${name} was not opened: it was cancelled` }, "cancelled");
    throw typeof Object(error).code === "string" ? error : coded({ message: `${name}: ${Object(error).message}` }, "bad-file");
  } finally {
    announce(null);
  }
}

/** @typedef {{signal: AbortSignal, onProgress: (share: number) => void}} Watch */

/**
 * @param {File[]} files
 * @param {boolean} image
 * @param {Watch} watch
 */
async function readFiles(files, image, watch) {
  const size = files.reduce((sum, file) => sum + file.size, 0);
  if (size > MAX_BYTES) {
    const what = files.length > 1 ? `${files[0].name}, with the files beside it,` : files[0].name;
    throw coded({ message: `${what} is ${Math.ceil(size / 2 ** 20)} MiB; the limit is ${MAX_BYTES >> 20}` }, "too-large");
  }
  if (image) return { name: files[0].name, data: await files[0].arrayBuffer() };
  const parts = await Promise.all(files.map(async (file) => ({ name: file.name, data: await file.arrayBuffer() })));
  return run("readModel", { parts }, parts.map((part) => part.data), watch);
}

/**
 * The worker cannot wait for the network, so it answers with the side files that it wants, and is asked again.
 * @param {string} url
 * @param {boolean} image
 * @param {Watch} watch
 */
async function readURL(url, image, watch) {
  const budget = { bytes: MAX_BYTES };
  const main = await download(url, budget, watch);
  if (image) return { name: url, data: main.data };
  const parts = [{ name: new URL(url).pathname.split("/").pop() || "model", data: main.data }];
  /** @type {string[]} */
  const absent = [];
  let causes = "";
  for (;;) {
    const { wanted, ...model } = await run("readModel", { parts, absent }, [], watch).catch((error) =>
      Promise.reject(coded({ message: error.message + causes }, error.code)),
    );
    if (!wanted) return { ...model, name: url };
    for (const name of wanted) {
      try {
        parts.push({ name, data: (await download(new URL(name.replaceAll("#", "%23"), main.url).href, budget, watch)).data });
      } catch (error) {
        if (Object(error).code === "too-large") throw error;
        absent.push(name);
        causes ||= ` (${Object(error).message})`;
      }
    }
  }
}
