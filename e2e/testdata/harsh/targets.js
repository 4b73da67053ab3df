// Notes the size of each render pass's targets, which WebGPU does not tell, for the other parts of the layer.
{
  const sizes = new WeakMap(); // of texture views and of render passes

  harsh.wrap(GPUTexture.prototype, "createView", function (create, descriptor) {
    const view = create(descriptor);
    const level = descriptor?.baseMipLevel ?? 0;
    sizes.set(view, { width: Math.max(this.width >> level, 1), height: Math.max(this.height >> level, 1) });
    return view;
  });

  harsh.wrap(GPUCommandEncoder.prototype, "beginRenderPass", (begin, descriptor) => {
    const pass = begin(descriptor);
    const { view } = descriptor.colorAttachments.find(Boolean) ?? descriptor.depthStencilAttachment;
    sizes.set(pass, sizes.get(view));
    return pass;
  });

  /** Returns the width and the height of a render pass's targets. */
  harsh.sizeOf = (pass) => sizes.get(pass);
}
