// Counts what a page asks of the GPU and the network, for the tests of embeds.
{
  const gpu = { devices: 0, pipelines: 0, submits: 0, live: new Set() };
  const after = (type, name, note) => {
    const original = type.prototype[name];
    type.prototype[name] = function (...args) {
      const result = original.apply(this, args);
      note(this, result);
      return result;
    };
  };
  after(GPUAdapter, "requestDevice", () => gpu.devices++);
  after(GPUQueue, "submit", () => gpu.submits++);
  for (const name of ["createComputePipelineAsync", "createRenderPipelineAsync"]) after(GPUDevice, name, () => gpu.pipelines++);
  for (const name of ["createBuffer", "createTexture"]) after(GPUDevice, name, (_, made) => gpu.live.add(made));
  for (const type of [GPUBuffer, GPUTexture]) after(type, "destroy", (object) => gpu.live.delete(object));

  /** Roughly: a texel counts as four bytes. */
  gpu.bytes = () => [...gpu.live].reduce((sum, o) => sum + (o.size ?? 4 * o.width * o.height * o.depthOrArrayLayers), 0);

  const ok = (truth, what) => {
    if (!truth) throw new Error(`not so: ${what}`);
  };
  globalThis.watch = {
    gpu,
    ok,
    same: (got, want, what) => ok(JSON.stringify(got) === JSON.stringify(want), `${what}: ${JSON.stringify(got)} should be ${JSON.stringify(want)}`),
    fetched: () => performance.getEntriesByType("resource").map((e) => e.name.split("/").pop()).filter((name) => name !== "favicon.ico"),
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
