// Lets the release run in Firefox. Lavapipe in Mesa 22.3 crashes on a branch that depends on a stage's fourth
// uniform buffer, and the release has such branches. So those after the third are bound as read-only storage.

const change = (name, edit) => {
  const create = GPUDevice.prototype[name];
  GPUDevice.prototype[name] = function (descriptor) {
    // These shaders have too few storage bindings to spare.
    if (/^particle\/(samples|splat)\.wgsl/.test(descriptor.label)) return create.call(this, descriptor);
    let uniforms = 0;
    return create.call(this, { ...descriptor, ...edit(descriptor, () => ++uniforms > 3) });
  };
};
const isUniform = ({ buffer }) => buffer && (buffer.type ?? "uniform") === "uniform";
change("createBuffer", ({ usage }) => ({
  usage: usage & GPUBufferUsage.UNIFORM ? usage | GPUBufferUsage.STORAGE : usage,
}));
change("createShaderModule", ({ code }, extra) => ({
  code: code.replaceAll("var<uniform>", (same) => extra() ? "var<storage>" : same),
}));
change("createBindGroupLayout", ({ entries }, extra) => ({
  entries: entries.map((e) => isUniform(e) && extra() ? { ...e, buffer: { type: "read-only-storage" } } : e),
}));
