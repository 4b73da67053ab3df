// The WebGPU binding's JavaScript half; the Go package gpu is the other. Go cannot hold a JavaScript object
// cheaply, so it gives each a numeric handle, and this file keeps the table from handles to objects.

import { QueuePoller, Replayer } from "./replay.js";

/**
 * @param {string} code
 * @param {string} message
 * @param {number} [line]
 */
function failure(code, message, line) {
  return Object.assign(new Error(message), { code, line });
}

/** @param {GPUError} error */
function failureOf(error) {
  if (error instanceof GPUValidationError) return failure("validation", error.message);
  return failure(error instanceof GPUOutOfMemoryError ? "out-of-memory" : "internal", error.message);
}

// A browser may fail a promise of a lost device a moment before it says that the device is lost.
const LOSS_NOTICE_MS = 250;

// WebGPU requires this of bytesPerRow in a copy between a texture and a buffer.
const ROW_ALIGNMENT = 256;

/**
 * Owns one GPUDevice. After a device loss a successor takes over, but a module's imports are fixed when
 * it is instantiated, so the first Host's imports forward to the newest.
 */
export class Host {
  /** Counts device losses, so that commands recorded for an earlier device can be dropped. */
  number = 0;
  lost = false;

  /** @type {{newest: Host}} shared by a host and its successors */
  #lineage = { newest: this };
  /** @type {(error: Error) => void} */
  #report = () => {};
  /** @type {Promise<unknown>} the last error scope to be closed */
  #lastScope = Promise.resolve();
  #outOfMemory = false; // in the last error scope
  /** @type {Map<number, any>} */
  #objects = new Map();
  /** @type {Promise<GPUAdapter | null> | undefined} */
  #adapter;
  #device = /** @type {GPUDevice} */ (/** @type {unknown} */ (null));
  /** @type {Replayer | undefined} */
  #replayer;
  #poller = /** @type {QueuePoller} */ (/** @type {unknown} */ (null));
  /** @type {WebAssembly.Memory | undefined} */
  #memory;

  /** The module's imports under "gpu". An address arrives as a signed integer, which `>>> 0` makes unsigned. */
  imports = {
    /** @type {(host: number, address: number, words: number) => void} */
    replay: (number, address, words) =>
      this.#runImport(number, (host, memory) => host.#replayer?.run(memory, address >>> 0, words)),
    /** @type {(host: number, buffer: number, offset: number, address: number, bytes: number) => void} */
    write: (number, buffer, offset, address, bytes) =>
      this.#runImport(number, (host, memory) => {
        host.#device.queue.writeBuffer(host.#objects.get(buffer), offset, memory, address >>> 0, bytes);
      }),
    pending: () => this.#lineage.newest.#replayer?.pending ?? 0,
    finished: () => this.#lineage.newest.#replayer?.finished ?? 0,
  };

  /**
   * Runs an import, which reads the module's memory in place, unless its host has been lost.
   * @param {number} number
   * @param {(host: Host, memory: ArrayBuffer) => void} work
   */
  #runImport(number, work) {
    const host = this.#lineage.newest;
    if (!this.#memory || host.number !== number || host.lost) return;
    try {
      work(host, this.#memory.buffer);
    } catch (error) {
      // An exception that unwound through the module would corrupt the Go runtime.
      queueMicrotask(() => host.#report(failure("internal", `a fault in Firn: ${error}`)));
    }
  }

  /** @param {WebAssembly.Memory} memory where command streams are recorded */
  attach(memory) {
    this.#memory = memory;
  }

  /** Returns a host, not yet open, to take over from this one. */
  successor() {
    const next = new Host();
    next.number = this.#lineage.newest.number + 1;
    next.#lineage = this.#lineage;
    this.#lineage.newest = next;
    return next;
  }

  /** Asks for the adapter, once. That may have to start the driver, so it is worth doing before `open`. */
  findAdapter() {
    this.#adapter ??= navigator.gpu.requestAdapter({ powerPreference: "high-performance" });
    return this.#adapter;
  }

  /** Gets a device with the default limits, and returns a gpu.AdapterInfo as JSON. */
  async open() {
    if (!isSecureContext) throw failure("insecure-context", "WebGPU needs a secure context");
    if (!navigator.gpu) throw failure("no-webgpu", "this browser has no WebGPU");
    const adapter = await this.findAdapter();
    if (!adapter) throw failure("no-adapter", "WebGPU found no adapter");
    const optional = /** @type {GPUFeatureName[]} */ (["timestamp-query", "rg11b10ufloat-renderable"]);
    const [timestamps, packedFloats] = optional.map((feature) => adapter.features.has(feature));
    const requiredFeatures = optional.filter((feature) => adapter.features.has(feature));
    this.#device = await adapter.requestDevice({ label: "firn", requiredFeatures });
    void this.#device.lost.then(() => {
      this.lost = true;
    });
    this.#poller = new QueuePoller(this.#device.queue);
    this.#replayer = new Replayer(this.#device, this.#objects, this.#poller);
    const { vendor, architecture, description } = adapter.info;
    const name = [vendor, architecture, description].filter(Boolean).join(" ");
    return JSON.stringify({ name, timestamps, packedFloats, format: navigator.gpu.getPreferredCanvasFormat() });
  }

  /** @param {(error: Error) => void} report called with each uncaptured error, and when the device is lost */
  listen(report) {
    this.#report = report;
    this.#device.addEventListener("uncapturederror", async ({ error }) => {
      // After a failed allocation, every use of the object is a validation error. Its scope reports the real cause.
      if (!this.#outOfMemory) await this.#lastScope;
      if (!this.#outOfMemory && !this.lost) report(failureOf(error));
    });
    void this.#device.lost.then((info) => report(failure("device-lost", `the GPU was lost: ${info.message}`)));
  }

  /**
   * Throws an error again, unless the loss of the device is its cause.
   * @param {unknown} error
   */
  async #rethrowUnlessLost(error) {
    await Promise.race([this.#device.lost, new Promise((resolve) => setTimeout(resolve, LOSS_NOTICE_MS))]);
    if (!this.lost) throw error;
  }

  /**
   * Parses a descriptor, in which {"$": id} stands for an object.
   * @param {string} text
   */
  #parse(text) {
    return JSON.parse(text, (key, value) => {
      if (value?.$ === undefined) return value;
      const object = this.#objects.get(value.$);
      return key === "resource" && object instanceof GPUBuffer ? { buffer: object } : object;
    });
  }

  /**
   * @param {number} id
   * @param {unknown} object
   */
  keep(id, object) {
    this.#objects.set(id, object);
  }

  /** @param {number} id */
  release(id) {
    const object = this.#objects.get(id);
    object?.destroy?.();
    object?.unconfigure?.();
    this.#objects.delete(id);
  }

  /**
   * @param {number} id
   * @param {string} method of GPUDevice
   * @param {string} descriptor
   */
  create(id, method, descriptor) {
    const created = /** @type {any} */ (this.#device)[method](this.#parse(descriptor));
    if (!(created instanceof Promise)) return this.keep(id, created);
    const kept = created.then(
      (pipeline) => this.keep(id, pipeline),
      (error) => this.#rethrowUnlessLost(failure(error.reason ?? "internal", error.message)),
    );
    kept.catch(() => {}); // Go asks for the outcome later, which must not count as unhandled
    return kept;
  }

  /**
   * @param {number} id
   * @param {number} texture
   * @param {string} descriptor
   */
  createView(id, texture, descriptor) {
    this.keep(id, this.#objects.get(texture).createView(this.#parse(descriptor)));
  }

  /**
   * @param {number} id
   * @param {HTMLCanvasElement} canvas
   */
  configure(id, canvas) {
    const context = /** @type {GPUCanvasContext} */ (canvas.getContext("webgpu"));
    const usage = GPUTextureUsage.COPY_DST | GPUTextureUsage.RENDER_ATTACHMENT;
    context.configure({ device: this.#device, format: navigator.gpu.getPreferredCanvasFormat(), usage });
    this.keep(id, context);
  }

  /** @param {number} id of a shader module */
  async compilationError(id) {
    /** @type {GPUCompilationInfo} */
    const { messages } = await this.#objects.get(id).getCompilationInfo();
    const first = messages.find((message) => message.type === "error");
    if (first) throw failure("shader", first.message, first.lineNum);
  }

  /** @param {GPUErrorFilter} filter */
  pushErrorScope(filter) {
    this.#device.pushErrorScope(filter);
  }

  popErrorScope() {
    const caught = this.#device.popErrorScope().then(
      (error) => {
        this.#outOfMemory = error instanceof GPUOutOfMemoryError;
        if (error) throw failureOf(error);
      },
      (error) => this.#rethrowUnlessLost(error),
    );
    this.#lastScope = caught.catch(() => {}); // as in create
    return caught;
  }

  wait() {
    const done = this.#poller.hasten(this.#device.queue.onSubmittedWorkDone());
    return done.catch((error) => this.#rethrowUnlessLost(error));
  }

  /**
   * Decodes an image into level 0 of a new texture with a full mip chain, and returns the texture's descriptor.
   * @param {number} id
   * @param {string} descriptor
   * @param {Uint8Array<ArrayBuffer>} file
   * @param {number} maxSide
   */
  async decodeImage(id, descriptor, file, maxSide) {
    /** @type {ImageBitmapOptions} */
    const options = { colorSpaceConversion: "none", premultiplyAlpha: "none", resizeQuality: "high" };
    let image = await createImageBitmap(new Blob([file]), options);
    const shrink = maxSide / Math.max(image.width, image.height);
    if (shrink < 1) {
      // The epsilon keeps rounding error from taking the longer side past maxSide.
      const shrunk = (/** @type {number} */ side) => Math.ceil(side * shrink - 1e-6);
      const resize = { resizeWidth: shrunk(image.width), resizeHeight: shrunk(image.height) };
      image = await createImageBitmap(image, { ...options, ...resize });
    }
    const size = [image.width, image.height, 1];
    const mipLevelCount = 32 - Math.clz32(Math.max(...size)); // floor(log2(longer side)) + 1
    const full = { ...this.#parse(descriptor), size, mipLevelCount };
    const texture = this.#device.createTexture(full);
    this.#device.queue.copyExternalImageToTexture({ source: image }, { texture }, size);
    image.close();
    this.keep(id, texture);
    return JSON.stringify(full);
  }

  /**
   * Reads back from the GPU through a temporary staging buffer, which `copy` fills.
   * @param {number} size
   * @param {(encoder: GPUCommandEncoder, buffer: GPUBuffer) => void} copy
   */
  async #read(size, copy) {
    const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
    const buffer = this.#device.createBuffer({ label: "read-back", size, usage });
    try {
      const encoder = this.#device.createCommandEncoder();
      copy(encoder, buffer);
      this.#device.queue.submit([encoder.finish()]);
      await this.#poller.hasten(buffer.mapAsync(GPUMapMode.READ));
      return new Uint8Array(buffer.getMappedRange().slice(0));
    } catch (error) {
      await this.#rethrowUnlessLost(error);
      throw failure("device-lost", "the GPU was lost");
    } finally {
      buffer.destroy();
    }
  }

  /**
   * @param {number} id
   * @param {number} offset
   * @param {number} size
   */
  readBuffer(id, offset, size) {
    return this.#read(size, (encoder, to) => encoder.copyBufferToBuffer(this.#objects.get(id), offset, to, 0, size));
  }

  /**
   * @param {number} id
   * @param {number} bytesPerTexel
   */
  async readTexture(id, bytesPerTexel) {
    /** @type {GPUTexture} */
    const texture = this.#objects.get(id);
    const { width, height } = texture;
    const packedRow = width * bytesPerTexel;
    const bytesPerRow = Math.ceil(packedRow / ROW_ALIGNMENT) * ROW_ALIGNMENT;
    const data = await this.#read(bytesPerRow * height, (encoder, buffer) =>
      encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow }, [width, height]),
    );
    for (let y = 1; y < height; y++) data.copyWithin(y * packedRow, y * bytesPerRow, y * bytesPerRow + packedRow);
    return data.subarray(0, packedRow * height);
  }
}
