// Counts what a page asks of the GPU and the network, for the tests of embeds.
{
  const gpu = { devices: 0, pipelines: 0, submits: 0, live: new Set() };
  const after = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note(this, result, ...args);
      return result;
    };
  };
  after(GPUAdapter, "requestDevice", () => gpu.devices++);
  after(GPUQueue, "submit", (_queue, _result, buffers) => (gpu.submits += buffers.length));
  after(GPUDevice, "createComputePipelineAsync", () => gpu.pipelines++);
  after(GPUDevice, "createRenderPipelineAsync", () => gpu.pipelines++);
  for (const name of ["createBuffer", "createTexture"]) after(GPUDevice, name, (_, made) => gpu.live.add(made));
  for (const type of [GPUBuffer, GPUTexture]) after(type, "destroy", (object) => gpu.live.delete(object));

  /** The size of a buffer, or roughly that of a texture: a texel counts as four bytes. */
  const sizeOf = (object) => object.size ?? 4 * object.width * object.height * object.depthOrArrayLayers;
  gpu.bytes = () => [...gpu.live].reduce((sum, object) => sum + sizeOf(object), 0);

  const ok = (truth, what) => {
    if (!truth) throw new Error(`not so: ${what}`);
  };
  globalThis.watch = {
    gpu,
    ok,
    same(got, want, what) {
      const gotText = JSON.stringify(got);
      const wantText = JSON.stringify(want);
      ok(gotText === wantText, `${what}: ${gotText} should be ${wantText}`);
    },
    fetched: () => performance.getEntriesByType("resource")
      .map((entry) => entry.name.split("/").pop())
      .filter((name) => name !== "favicon.ico"),
    async frames(count) {
      while (count--) await new Promise(requestAnimationFrame);
    },
    async until(test, what) {
      for (let tries = 0; !(await test()); tries++) {
        ok(tries < 600, what);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
    },
    /** Adds a small element with the attributes. */
    add(attributes) {
      const el = document.createElement("firn-scene");
      for (const [name, value] of Object.entries(attributes)) el.setAttribute(name, value);
      Object.assign(el.style, { width: "64px", display: "inline-block" });
      return document.querySelector("main").appendChild(el);
    },
  };
}
