// Gives up on a download that has stopped. One that is only slow may take as long as it needs.

const STALL_MS = 30_000;

/**
 * Waits for the next step of a download.
 * @template T
 * @param {Promise<T>} step
 * @param {string | URL} url
 * @returns {Promise<T>}
 */
export function unlessStalled(step, url) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`${url} has sent nothing for ${STALL_MS / 1000} seconds`)), STALL_MS);
    step.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

/**
 * Fetches a file. Every failure names it, including those of the stream.
 * @param {string | URL} url
 * @param {(bytes: number) => void} [received] told the size of each piece
 * @returns {Promise<ReadableStream<Uint8Array>>}
 */
export async function fetchStream(url, received) {
  const connection = new AbortController();
  /** @type {<T>(step: Promise<T>, failure: string) => Promise<T>} */
  const next = (step, failure) =>
    unlessStalled(step.catch((error) => Promise.reject(new Error(`${url} ${failure}: ${error.message}`))), url).catch((error) => {
      connection.abort();
      throw error;
    });
  const response = await next(fetch(url, { signal: connection.signal }), "cannot be fetched");
  if (!response.ok || !response.body) throw new Error(`${url} answered ${response.status}`);
  const reader = response.body.getReader();
  return new ReadableStream({
    async pull(stream) {
      const { value } = await next(reader.read(), "broke off before its end");
      if (!value) return stream.close();
      received?.(value.length);
      stream.enqueue(value);
    },
    cancel: () => connection.abort(),
  });
}

/**
 * Fetches a whole file.
 * @param {string | URL} url
 */
export async function fetchBytes(url) {
  const reader = (await fetchStream(url)).getReader(); // a Response would replace the stream's error with its own
  const pieces = [];
  for (let piece; (piece = (await reader.read()).value); ) pieces.push(/** @type {Uint8Array<ArrayBuffer>} */ (piece));
  return new Blob(pieces).arrayBuffer();
}
