// The command buffer's decoder: turns the words that a gpu.CommandEncoder recorded in the module's memory into
// WebGPU calls. JavaScript evaluates arguments from left to right, so each call reads its operands in stream order.

// The opcodes, as in gpu/encoder.go.
const WRITE_BUFFER = 0;
const CLEAR_BUFFER = 1;
const COPY_BUFFER = 2;
const COPY_TEXTURE = 3;
const COPY_TO_SURFACE = 4;
const RESOLVE_QUERY_SET = 5;
const BEGIN_COMPUTE_PASS = 6;
const BEGIN_RENDER_PASS = 7;
const END = 8;
const SET_PIPELINE = 9;
const SET_BIND_GROUP = 10;
const DISPATCH = 11;
const DISPATCH_INDIRECT = 12;
const SET_SCISSOR_RECT = 13;
const SET_INDEX_BUFFER = 14;
const DRAW = 15;
const DRAW_INDEXED = 16;
const DRAW_INDIRECT = 17;
const DRAW_INDEXED_INDIRECT = 18;

const LOAD_OPS = /** @type {const} */ (["clear", "load"]);
const DISCARD = 1 << 2; // a bit beside an attachment's load operation, as in gpu/pass.go

// The delays between polls, in milliseconds. The pacer looks once a refresh, which is 4 ms at 240 Hz.
const BLOCKED_POLL_MS = 1;
const FRAME_POLL_MS = 4;

// A long wait is polled less often, so that it ends late by at most this share of its length.
const POLL_BACKOFF = 1 / 8;

/**
 * Firefox looks for finished work only every 100 ms, or when something is submitted (Mozilla bug 1870699).
 * So while any work is outstanding, this submits an empty list now and then.
 */
export class QueuePoller {
  #queue;
  #outstanding = 0;
  #timer = 0;
  #minDelay = FRAME_POLL_MS;
  #since = 0; // when the present wait began

  /** @param {GPUQueue} queue */
  constructor(queue) {
    this.#queue = queue;
  }

  /**
   * Polls until a promise of the GPU's settles, and returns it.
   * @template T
   * @param {Promise<T>} promise
   */
  watch(promise) {
    if (this.#outstanding++ === 0) this.#restart(FRAME_POLL_MS);
    promise.then(this.#settled, this.#settled);
    return promise;
  }

  /**
   * As watch, but more often, for a promise that a call is blocked on.
   * @template T
   * @param {Promise<T>} promise
   */
  hasten(promise) {
    void this.watch(promise);
    this.#restart(BLOCKED_POLL_MS);
    return promise;
  }

  /** @param {number} minDelay */
  #restart(minDelay) {
    clearTimeout(this.#timer);
    this.#minDelay = minDelay;
    this.#since = performance.now();
    this.#timer = setTimeout(this.#poll, minDelay);
  }

  #poll = () => {
    this.#queue.submit([]);
    const waited = performance.now() - this.#since;
    this.#timer = setTimeout(this.#poll, Math.max(this.#minDelay, waited * POLL_BACKOFF));
  };

  #settled = () => {
    this.#since = performance.now();
    this.#minDelay = FRAME_POLL_MS;
    if (--this.#outstanding === 0) clearTimeout(this.#timer);
  };
}

export class Replayer {
  /** Submissions that the GPU has not finished. */
  pending = 0;
  /** Submissions that it has finished. */
  finished = 0;

  #device;
  #objects;
  #poller;
  /** @type {GPUBuffer | undefined} the stream on the GPU: WRITE_BUFFER copies its data from here */
  #staging;
  /** @type {Uint32Array} */
  #words = new Uint32Array();
  /** @type {Float32Array} */
  #floats = new Float32Array();
  #cursor = 0;
  #onFinished = () => {
    this.pending--;
    this.finished++;
  };

  /**
   * @param {GPUDevice} device
   * @param {Map<number, any>} objects
   * @param {QueuePoller} poller
   */
  constructor(device, objects, poller) {
    this.#device = device;
    this.#objects = objects;
    this.#poller = poller;
  }

  /**
   * Encodes and submits one stream.
   * @param {ArrayBuffer} memory
   * @param {number} address
   * @param {number} length in words
   */
  run(memory, address, length) {
    const { queue } = this.#device;
    const bytes = length * Uint32Array.BYTES_PER_ELEMENT;
    if (!this.#staging || this.#staging.size < bytes) {
      this.#staging?.destroy();
      const usage = GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST;
      this.#staging = this.#device.createBuffer({ label: "stream", size: 2 * bytes, usage }); // with room to grow
    }
    queue.writeBuffer(this.#staging, 0, memory, address, bytes);
    this.#words = new Uint32Array(memory, address, length);
    this.#floats = new Float32Array(memory, address, length);

    const encoder = this.#device.createCommandEncoder();
    this.#cursor = 0;
    while (this.#cursor < length) this.#command(encoder, this.#staging);
    queue.submit([encoder.finish()]);
    this.pending++;
    this.#poller.watch(queue.onSubmittedWorkDone()).then(this.#onFinished, this.#onFinished);
  }

  #word() {
    return this.#words[this.#cursor++];
  }

  #float() {
    return this.#floats[this.#cursor++];
  }

  #object() {
    return this.#objects.get(this.#word());
  }

  /**
   * @param {GPUCommandEncoder} encoder
   * @param {GPUBuffer} staging
   */
  #command(encoder, staging) {
    const op = this.#word();
    switch (op) {
      case WRITE_BUFFER: {
        const buffer = this.#object();
        const offset = this.#word();
        const words = this.#word();
        encoder.copyBufferToBuffer(staging, 4 * this.#cursor, buffer, offset, 4 * words);
        this.#cursor += words;
        return;
      }
      case CLEAR_BUFFER:
        return encoder.clearBuffer(this.#object());
      case COPY_BUFFER:
        return encoder.copyBufferToBuffer(this.#object(), this.#word(), this.#object(), this.#word(), this.#word());
      case COPY_TEXTURE: {
        const texture = this.#object();
        const size = { width: texture.width, height: texture.height, depthOrArrayLayers: texture.depthOrArrayLayers };
        return encoder.copyTextureToTexture({ texture }, { texture: this.#object() }, size);
      }
      case COPY_TO_SURFACE: {
        const texture = this.#object();
        const context = this.#object();
        const { width, height } = texture;
        const { canvas } = context;
        if (canvas.width !== width || canvas.height !== height) {
          canvas.width = width;
          canvas.height = height;
        }
        return encoder.copyTextureToTexture({ texture }, { texture: context.getCurrentTexture() }, { width, height });
      }
      case RESOLVE_QUERY_SET:
        return encoder.resolveQuerySet(this.#object(), 0, this.#word(), this.#object(), 0);
      case BEGIN_COMPUTE_PASS:
        return this.#pass(encoder.beginComputePass(this.#passDescriptor()));
      case BEGIN_RENDER_PASS:
        return this.#pass(encoder.beginRenderPass(this.#renderPassDescriptor()));
      default:
        throw new Error(`opcode ${op} outside a pass`);
    }
  }

  #passDescriptor() {
    const label = this.#object();
    const querySet = this.#object();
    const index = this.#word();
    const timestampWrites = querySet && { querySet, beginningOfPassWriteIndex: index, endOfPassWriteIndex: index + 1 };
    return { label, timestampWrites };
  }

  #attachment() {
    const view = this.#object();
    const mode = this.#word();
    /** @type {GPUStoreOp} */
    const storeOp = mode & DISCARD ? "discard" : "store";
    /** @type {GPULoadOp | undefined} none for a read-only depth buffer */
    const loadOp = LOAD_OPS[mode & ~DISCARD];
    const r = this.#float();
    const g = this.#float();
    const b = this.#float();
    const a = this.#float();
    // The browser converts every member of a descriptor on each call, so the default of zero is left out.
    const clearValue = r || g || b || a ? { r, g, b, a } : undefined;
    return { view, loadOp, storeOp, clearValue };
  }

  /** @returns {GPURenderPassDescriptor} */
  #renderPassDescriptor() {
    const { label, timestampWrites } = this.#passDescriptor();
    const colorAttachments = [];
    for (let count = this.#word(); count > 0; count--) colorAttachments.push(this.#attachment());
    const { view, loadOp, storeOp, clearValue } = this.#attachment();
    const depth = loadOp
      ? { view, depthLoadOp: loadOp, depthStoreOp: storeOp, depthClearValue: clearValue?.r ?? 0 }
      : { view, depthReadOnly: true };
    return { label, timestampWrites, colorAttachments, depthStencilAttachment: view && depth };
  }

  /** @param {any} pass a render or compute pass; Go's types keep their commands apart */
  #pass(pass) {
    for (;;) {
      const op = this.#word();
      switch (op) {
        case END:
          return pass.end();
        case SET_PIPELINE:
          pass.setPipeline(this.#object());
          break;
        case SET_BIND_GROUP:
          pass.setBindGroup(this.#word(), this.#object());
          break;
        case DISPATCH:
          pass.dispatchWorkgroups(this.#word(), this.#word(), this.#word());
          break;
        case DISPATCH_INDIRECT:
          pass.dispatchWorkgroupsIndirect(this.#object(), this.#word());
          break;
        case SET_SCISSOR_RECT:
          pass.setScissorRect(this.#word(), this.#word(), this.#word(), this.#word());
          break;
        case SET_INDEX_BUFFER:
          pass.setIndexBuffer(this.#object(), "uint32");
          break;
        case DRAW:
          pass.draw(this.#word(), this.#word(), this.#word(), this.#word());
          break;
        case DRAW_INDEXED:
          pass.drawIndexed(this.#word(), this.#word(), this.#word(), 0, this.#word());
          break;
        case DRAW_INDIRECT:
          pass.drawIndirect(this.#object(), this.#word());
          break;
        case DRAW_INDEXED_INDIRECT:
          pass.drawIndexedIndirect(this.#object(), this.#word());
          break;
        default:
          throw new Error(`opcode ${op} inside a pass`);
      }
    }
  }
}
