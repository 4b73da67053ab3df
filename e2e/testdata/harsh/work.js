// Counts the work in each command buffer. A unit is a triangle, a compute thread, or a pixel of a render pass's
// target. The counts of an indirect command are not known on the CPU, so it adds nothing to those of its pass.
{
  const THREADS_PER_GROUP = 64; // the most common size in Firn

  const counters = new WeakMap(); // of an encoder, which its passes and its command buffer share

  const counterOf = (encoder) => {
    if (!counters.has(encoder)) counters.set(encoder, { work: 0, triangles: 0, passes: 0 });
    return counters.get(encoder);
  };

  for (const name of ["beginComputePass", "beginRenderPass"]) {
    harsh.wrap(GPUCommandEncoder.prototype, name, function (begin, descriptor) {
      const pass = begin(descriptor);
      const counter = counterOf(this);
      const { width, height } = harsh.sizeOf(pass) ?? { width: 0, height: 0 };
      counter.passes++;
      counter.work += width * height;
      counters.set(pass, counter);
      return pass;
    });
  }

  for (const name of ["draw", "drawIndexed"]) {
    harsh.wrap(GPURenderPassEncoder.prototype, name, function (draw, vertices, instances = 1, ...rest) {
      const counter = counters.get(this);
      counter.triangles += vertices / 3 * instances;
      counter.work += vertices / 3 * instances;
      draw(vertices, instances, ...rest);
    });
  }

  harsh.wrap(GPUComputePassEncoder.prototype, "dispatchWorkgroups", function (dispatch, x, y = 1, z = 1) {
    counters.get(this).work += x * y * z * THREADS_PER_GROUP;
    dispatch(x, y, z);
  });

  harsh.wrap(GPUCommandEncoder.prototype, "finish", function (finish, descriptor) {
    const commands = finish(descriptor);
    counters.set(commands, counterOf(this));
    return commands;
  });

  /** Returns the work, the triangles and the passes in some command buffers. */
  harsh.count = (commandBuffers) => {
    const sum = { work: 0, triangles: 0, passes: 0 };
    for (const commands of commandBuffers) {
      for (const name in sum) sum[name] += counters.get(commands)[name];
    }
    return sum;
  };
}
