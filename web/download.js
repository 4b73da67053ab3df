// Fetches a file that a scene names.

import { coded } from "./errors.js";
import { unlessStalled } from "./patience.js";

/**
 * @param {string} url
 * @param {{bytes: number}} budget what may still be fetched; it is spent here
 * @param {import("./files.js").Watch} watch
 * @param {RequestInit} [options]
 * @returns {Promise<{url: string, data: ArrayBuffer, partial: boolean}>} the URL is the one that answered
 */
export async function download(url, budget, { signal, onProgress }, options = {}) {
  const refusal = (/** @type {string} */ cause, code = "missing-file") => coded({ message: `${url.slice(0, 200)} ${cause}` }, code);
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url)) throw refusal("is not an http or https URL", "invalid");
  const { username, password } = new URL(url);
  if (username || password) throw coded({ message: "a file's URL may not hold a user name or a password" }, "invalid");

  const connection = new AbortController();
  /** @type {<T>(step: Promise<T>) => Promise<T>} */
  const next = (step) =>
    unlessStalled(step, url.slice(0, 200)).catch((error) => {
      connection.abort();
      throw coded(error, "missing-file");
    });
  /** @type {RequestInit} */
  const anonymous = { credentials: "omit", referrerPolicy: "no-referrer", signal: AbortSignal.any([connection.signal, signal ?? connection.signal]) };
  const answer = fetch(url, { ...options, ...anonymous }).catch(async () => {
    // A browser does not say why. A server that answers when nothing is to be read has refused only the reading.
    const answers = await fetch(url, { ...anonymous, method: "HEAD", mode: "no-cors" }).then(() => true, () => false);
    if (answers) throw refusal("is blocked by CORS: its server must send the header Access-Control-Allow-Origin", "cors");
    throw refusal("cannot be fetched: its server is out of reach, or this page's policy forbids it");
  });
  const response = await next(answer);
  if (!response.ok || !response.body) throw refusal(`answered ${response.status}`);

  const length = Number(response.headers.get("Content-Length"));
  const reader = response.body.getReader();
  const chunks = [];
  for (let received = 0; ; ) {
    if (Math.max(length, received) > budget.bytes) {
      reader.cancel();
      throw refusal(`is larger than the limit of ${Math.floor(budget.bytes / 2 ** 20)} MiB`, "too-large");
    }
    const { value } = await next(reader.read().catch(() => Promise.reject(refusal("broke off before its end"))));
    if (!value) {
      budget.bytes -= received;
      return { url: response.url, data: await new Blob(chunks).arrayBuffer(), partial: response.status === 206 };
    }
    chunks.push(value);
    received += value.length;
    if (length) onProgress(Math.min(received / length, 0.99));
  }
}
