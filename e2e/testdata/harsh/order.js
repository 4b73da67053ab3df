// harsh.shuffle. Every compute shader is rewritten to pass its built-in ids through a permutation, which it reads
// from a bind group of this layer's. The adapter still runs workgroups in order, but each does another's job.
{
  const ORDER_GROUP = 3; // the last that the default limits allow
  const ORDER_BYTES = 256; // the alignment of a dynamic offset
  const ORDERS = 64; // the first is the identity

  // i × prime + offset, modulo n, is a permutation, since no count of workgroups reaches these primes.
  const PRIMES = [65537, 65539, 78779, 86711, 99991, 104729, 115249, 130363];

  const PERMUTE = `
    struct HarshOrder { prime: u32, offset: u32 }
    @group(${ORDER_GROUP}) @binding(0) var<uniform> harsh_order: HarshOrder;
    fn harsh_permute(id: vec3u, count: vec3u) -> vec3u {
      return (id * (harsh_order.prime % count) + harsh_order.offset % count) % count;
    }`;

  const BUILT_INS = {
    workgroup_id: "harsh_group",
    num_workgroups: "harsh_groups",
    local_invocation_id: "harsh_thread",
    global_invocation_id: "harsh_group * harsh_size + harsh_thread",
    local_invocation_index: "(harsh_thread.z * harsh_size.y + harsh_thread.y) * harsh_size.x + harsh_thread.x",
  };

  const permuted = (code) => {
    const entry = /@workgroup_size\(([^{@]*)\)\s*fn\s+(\w+)\s*\(([^{]*)\)\s*\{/;
    if (!entry.test(code)) throw new Error("the harsh adapter finds no compute entry point");
    return PERMUTE + code.replace(entry, (_, size, name, parameters) => {
      const sides = [...size.split(","), 1, 1].slice(0, 3).map((side) => `u32(${side})`);
      const declarations = [...parameters.matchAll(/@builtin\((\w+)\)\s*(\w+)/g)]
        .map(([, builtIn, parameter]) => `let ${parameter} = ${BUILT_INS[builtIn]};`);
      return `@workgroup_size(${size}) fn ${name}(
        @builtin(workgroup_id) harsh_group_in: vec3u,
        @builtin(num_workgroups) harsh_groups: vec3u,
        @builtin(local_invocation_id) harsh_thread_in: vec3u,
      ) {
        const harsh_size = vec3u(${sides});
        let harsh_group = harsh_permute(harsh_group_in, harsh_groups);
        let harsh_thread = harsh_permute(harsh_thread_in, harsh_size);
        ${declarations.join(" ")}`;
    });
  };

  const origins = new WeakMap(); // a module's or a pipeline layout's descriptor; an encoder's or a pass's device
  const ordersByDevice = new WeakMap();

  const ordersOf = (device) => {
    if (ordersByDevice.has(device)) return ordersByDevice.get(device);
    const size = ORDERS * ORDER_BYTES;
    const buffer = device.createBuffer({ size, usage: GPUBufferUsage.UNIFORM, mappedAtCreation: true });
    const words = new Uint32Array(buffer.getMappedRange());
    words.set([1, 0]);
    for (let i = 1; i < ORDERS; i++) words.set([PRIMES[i % PRIMES.length], 7919 * i], i * ORDER_BYTES / 4);
    buffer.unmap();
    const layout = device.createBindGroupLayout({
      entries: [{ binding: 0, visibility: GPUShaderStage.COMPUTE, buffer: { hasDynamicOffset: true } }],
    });
    const group = device.createBindGroup({ layout, entries: [{ binding: 0, resource: { buffer, size: 8 } }] });
    ordersByDevice.set(device, { layout, group });
    return { layout, group };
  };

  for (const name of ["createShaderModule", "createPipelineLayout"]) {
    harsh.wrap(GPUDevice.prototype, name, (create, descriptor) => {
      const made = create(descriptor);
      origins.set(made, descriptor);
      return made;
    });
  }

  harsh.wrap(GPUDevice.prototype, "createComputePipelineAsync", function (create, descriptor) {
    const { label, code } = origins.get(descriptor.compute.module);
    const module = this.createShaderModule({ label, code: permuted(code) });
    const own = origins.get(descriptor.layout).bindGroupLayouts;
    const gap = Array(ORDER_GROUP - own.length).fill(null);
    const layout = this.createPipelineLayout({ bindGroupLayouts: [...own, ...gap, ordersOf(this).layout] });
    return create({ ...descriptor, layout, compute: { ...descriptor.compute, module } });
  });

  harsh.wrap(GPUDevice.prototype, "createCommandEncoder", function (create, descriptor) {
    const encoder = create(descriptor);
    origins.set(encoder, this);
    return encoder;
  });

  harsh.wrap(GPUCommandEncoder.prototype, "beginComputePass", function (begin, descriptor) {
    const pass = begin(descriptor);
    origins.set(pass, origins.get(this));
    return pass;
  });

  // A linear congruential generator (Park and Miller 1988), so that a run can be repeated.
  let random = 1;
  const nextOrder = () => {
    random = random * 16807 % 2147483647;
    return 1 + random % (ORDERS - 1);
  };

  for (const name of ["dispatchWorkgroups", "dispatchWorkgroupsIndirect"]) {
    harsh.wrap(GPUComputePassEncoder.prototype, name, function (dispatch, ...args) {
      const order = harsh.shuffle ? nextOrder() : 0;
      this.setBindGroup(ORDER_GROUP, ordersOf(origins.get(this)).group, [order * ORDER_BYTES]);
      dispatch(...args);
    });
  }
}
