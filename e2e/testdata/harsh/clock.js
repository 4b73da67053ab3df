// A simulated clock and display. A software adapter cannot keep up with 240 Hz, so during harsh.simulate time
// moves only from one event to the next: a refresh, a timer, or the GPU finishing a submit. Code takes no time.
{
  const MAX_SIMULATED_DELAY = 1000; // ms; longer timers guard real work, such as a download, and stay real

  const real = {
    now: performance.now.bind(performance),
    setTimeout: setTimeout.bind(globalThis),
    clearTimeout: clearTimeout.bind(globalThis),
    requestAnimationFrame: requestAnimationFrame.bind(globalThis),
    cancelAnimationFrame: cancelAnimationFrame.bind(globalThis),
  };

  let now; // undefined outside a simulation
  let lead = 0; // of the page's clock over the real one, which keeps it from ever going back
  let lastID = 0;
  const timers = new Map(); // by id: {callback, at} if simulated, or {realID}
  const frameRequests = new Map(); // by id: {callback} if simulated, or {realID}
  const holds = new Set();

  performance.now = () => now ?? real.now() + lead;

  const startRealTimer = (id, callback, delay) => {
    timers.set(id, { realID: real.setTimeout(() => timers.delete(id) && callback(), delay) });
  };

  const requestRealFrame = (id, callback) => {
    const onFrame = (time) => {
      if (now !== undefined) return void frameRequests.set(id, { callback });
      frameRequests.delete(id);
      callback(time + lead);
    };
    frameRequests.set(id, { callback, realID: real.requestAnimationFrame(onFrame) });
  };

  globalThis.setTimeout = (callback, delay = 0, ...args) => {
    const call = () => callback(...args);
    if (now !== undefined && delay < MAX_SIMULATED_DELAY) timers.set(++lastID, { callback: call, at: now + delay });
    else startRealTimer(++lastID, call, delay);
    return lastID;
  };

  globalThis.clearTimeout = (id) => {
    real.clearTimeout(timers.get(id)?.realID);
    timers.delete(id);
  };

  globalThis.requestAnimationFrame = (callback) => {
    if (now === undefined) requestRealFrame(++lastID, callback);
    else frameRequests.set(++lastID, { callback });
    return lastID;
  };

  globalThis.cancelAnimationFrame = (id) => {
    real.cancelAnimationFrame(frameRequests.get(id)?.realID ?? 0);
    frameRequests.delete(id);
  };

  /** Resolves after the promises and the messages that are already due. */
  const nextTask = () => new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });

  // As in a browser, a refresh's callbacks run in one task, with only microtasks between them.
  const refresh = async () => {
    for (const [id, { callback }] of [...frameRequests]) {
      if (!frameRequests.has(id)) continue;
      cancelAnimationFrame(id);
      await callback(now);
    }
  };

  const runEvents = async (isOver) => {
    let nextRefresh = now;
    for (await nextTask(); !isOver(); await nextTask()) {
      if (holds.size) {
        await Promise.allSettled(holds);
        continue;
      }
      const due = [...timers].filter(([, { at }]) => at <= nextRefresh).sort(([, a], [, b]) => a.at - b.at);
      if (due.length) {
        const [[id, { callback, at }]] = due;
        timers.delete(id);
        now = at;
        callback();
      } else {
        now = nextRefresh;
        nextRefresh += 1000 / harsh.refreshRate;
        await refresh();
      }
    }
  };

  const returnToRealTime = () => {
    const end = now;
    now = undefined;
    lead = end - real.now();
    for (const [id, { callback, at }] of timers) {
      if (callback) startRealTimer(id, callback, at - end);
    }
    for (const [id, { callback, realID }] of frameRequests) {
      if (!realID) requestRealFrame(id, callback);
    }
  };

  Object.assign(harsh, {
    isSimulating: () => now !== undefined,

    /** Runs an async function in simulated time, and returns the milliseconds that it took. */
    async simulate(work) {
      const start = performance.now();
      now = start;
      let isOver = false;
      try {
        await Promise.all([work().finally(() => (isOver = true)), runEvents(() => isOver)]);
        return now - start;
      } finally {
        returnToRealTime();
      }
    },

    /** Resolves after some milliseconds, of simulated time during a simulation. */
    sleep: (delay) => new Promise((resolve) => {
      if (now === undefined) setTimeout(resolve, delay);
      else timers.set(++lastID, { callback: resolve, at: now + delay });
    }),

    /** Stops simulated time until some real work is done, and returns its promise. */
    hold(promise) {
      const release = () => holds.delete(promise);
      holds.add(promise);
      promise.then(release, release);
      return promise;
    },
  });

  // Compiling takes no simulated time either.
  for (const name of ["createComputePipelineAsync", "createRenderPipelineAsync", "popErrorScope"]) {
    harsh.wrap(GPUDevice.prototype, name, (call, ...args) => harsh.hold(call(...args)));
  }
  harsh.wrap(GPUShaderModule.prototype, "getCompilationInfo", (call) => harsh.hold(call()));
  harsh.wrap(GPU.prototype, "requestAdapter", (call, options) => harsh.hold(call(options)));
  harsh.wrap(GPUAdapter.prototype, "requestDevice", (call, descriptor) => harsh.hold(call(descriptor)));
}
