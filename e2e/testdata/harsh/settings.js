// The harsh adapter: a layer over WebGPU that does what real GPUs and other browsers may, and SwiftShader does not.
// This file has its settings, which a test may change at any time. The others each add one behaviour.
{
  const defaults = {
    /** Runs each dispatch's workgroups, and each workgroup's threads, in a new order. */
    shuffle: false,
    /** With 1, pipelines that only test depth get it a little nearer than those that write it; with -1, farther. */
    depthError: 0,
    /** Reports finished work only every so many milliseconds, or at the next submit. Firefox's is 100. */
    noticeInterval: 0,
    /** Loses the device on a submit of more work than this. work.js defines the unit. */
    workLimit: Infinity,

    // These three apply during harsh.simulate.
    /** The display's refreshes a second. */
    refreshRate: 60,
    /** The work that the GPU does in a millisecond. */
    workPerMs: Infinity,
    /** With false, submits take their time but are not run, which is far quicker when no picture is needed. */
    execute: true,
  };

  globalThis.harsh = {
    ...defaults,

    /** Restores the defaults, and then applies some settings. */
    reset(settings = {}) {
      for (const name of Object.keys(settings)) {
        if (!(name in defaults)) throw new Error(`the harsh adapter has no setting "${name}"`);
      }
      Object.assign(this, defaults, settings);
    },

    /** Replaces a method. The replacement's first argument calls the original, on the same object. */
    wrap(owner, name, replacement) {
      const original = owner[name];
      owner[name] = function (...args) {
        return replacement.call(this, (...others) => original.apply(this, others), ...args);
      };
    },
  };
}
