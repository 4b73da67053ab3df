// The worker's side of jobs.js: runs the jobs of wasm/worker, one for each message.

import "./wasm_exec.js";
import { decoders, fetchMissed } from "./decoders.js";

const scope = /** @type {any} */ (globalThis);
scope.firnDecoders = decoders;

async function boot() {
  const url = new URL("worker.wasm", import.meta.url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`it answered ${response.status}`);
  const go = new scope.Go();
  // From bytes, since a host may send the wrong MIME type.
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  go.run(instance); // sets firnWork before it first yields
}

/** @type {Promise<void> | undefined} */
let booted;

scope.onmessage = async (/** @type {MessageEvent} */ { data: { job, args } }) => {
  try {
    await (booted ??= boot());
  } catch (error) {
    return scope.postMessage({ fatal: true, error: { code: "download", message: `worker.wasm cannot be loaded: ${Object(error).message}` } });
  }
  try {
    let outcome;
    do outcome = scope.firnWork(job, args, (/** @type {number} */ progress) => scope.postMessage({ progress }));
    while (await fetchMissed());
    const { transfer, ...answer } = outcome;
    scope.postMessage(answer, transfer ?? []);
  } catch {
    // Go recovers from a panic, so the module has exited.
    scope.postMessage({ fatal: true, error: { code: "internal", message: `the job ${job} stopped, most likely for lack of memory` } });
  }
};
