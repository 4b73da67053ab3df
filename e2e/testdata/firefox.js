// Hides the adapter's optional features and higher limits, so that Firn runs on WebGPU's defaults.
Object.defineProperty(GPUAdapter.prototype, "features", { value: new Set() });
const { requestDevice } = GPUAdapter.prototype;
GPUAdapter.prototype.requestDevice = function (descriptor) {
  return requestDevice.call(this, { label: descriptor?.label });
};

/**
 * Compiles entry points, and returns the first error of each one that is refused.
 * @param {{file: string, name: string, stage: string, code: string}[]} entries
 */
globalThis.compileEach = async (entries) => {
  const adapter = await navigator.gpu?.requestAdapter();
  if (!adapter) throw new Error("no WebGPU adapter: is a Vulkan driver installed?");
  const device = await adapter.requestDevice();
  const refusals = [];
  for (const [entry, { file, name, stage, code }] of entries.entries()) {
    console.log(file, name); // a driver that crashes says nothing
    device.pushErrorScope("validation");
    const module = device.createShaderModule({ code });
    // A fragment stage makes no pipeline by itself.
    if (stage === "compute") device.createComputePipeline({ layout: "auto", compute: { module } });
    if (stage === "vertex") {
      const depthStencil = { format: "depth32float", depthWriteEnabled: true, depthCompare: "less" };
      device.createRenderPipeline({ layout: "auto", vertex: { module }, depthStencil });
    }
    const error = await device.popErrorScope();
    if (!error) continue;
    const first = (await module.getCompilationInfo()).messages.find(({ type }) => type === "error");
    refusals.push({ entry, line: first?.lineNum ?? 0, message: (first ?? error).message });
  }
  device.destroy();
  return refusals;
};
