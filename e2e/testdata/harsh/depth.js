// harsh.depthError. Where @invariant is ignored, two pipelines may round the same position differently. Here the
// viewport's depth range scales the depth of one kind of pipeline by a unit in the last place.
{
  const ONE_ULP_LESS = 1 - 2 ** -23; // as a factor, this moves a float by one or two units in the last place

  const writesDepth = new WeakMap();
  const viewports = new WeakMap(); // x, y, width and height, for a pass that has set its own
  const maxDepths = new WeakMap();

  harsh.wrap(GPUDevice.prototype, "createRenderPipelineAsync", async (create, descriptor) => {
    const pipeline = await create(descriptor);
    writesDepth.set(pipeline, Boolean(descriptor.depthStencil?.depthWriteEnabled));
    return pipeline;
  });

  harsh.wrap(GPURenderPassEncoder.prototype, "setViewport", function (set, x, y, width, height, near, far) {
    viewports.set(this, [x, y, width, height]);
    set(x, y, width, height, near, far * (maxDepths.get(this) ?? 1));
  });

  harsh.wrap(GPURenderPassEncoder.prototype, "setPipeline", function (set, pipeline) {
    set(pipeline);
    if (!harsh.depthError) return;
    // Depth is reversed, so the smaller is the farther.
    const isFarther = writesDepth.get(pipeline) === harsh.depthError > 0;
    maxDepths.set(this, isFarther ? ONE_ULP_LESS : 1);
    const { width, height } = harsh.sizeOf(this);
    this.setViewport(...viewports.get(this) ?? [0, 0, width, height], 0, 1);
  });
}
