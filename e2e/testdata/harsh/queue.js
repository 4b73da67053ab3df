// A model of the queue: harsh.workPerMs, harsh.workLimit, harsh.noticeInterval and harsh.execute.
{
  /** Every submit that had commands: its time, whether it lost the device, and the counts of work.js. */
  harsh.submits = [];

  const devices = new WeakMap(); // by queue
  let idleAt = 0; // the time at which the GPU will have finished all that was submitted
  const notices = new Set(); // of work that has finished, and that the page has not yet been told of

  const deliverNotices = () => {
    for (const resolve of notices) resolve();
    notices.clear();
  };

  /** Resolves when the page would hear that the work submitted so far, whose real promise is given, is done. */
  const noticeOf = async (realWork) => {
    if (harsh.isSimulating()) await harsh.sleep(Math.max(idleAt - performance.now(), 0));
    await harsh.hold(realWork);
    const interval = harsh.noticeInterval;
    if (!interval) return;
    await new Promise((resolve) => {
      notices.add(resolve);
      harsh.sleep(interval - performance.now() % interval).then(deliverNotices);
    });
  };

  harsh.wrap(GPUAdapter.prototype, "requestDevice", async (request, descriptor) => {
    const device = await request(descriptor);
    devices.set(device.queue, device);
    return device;
  });

  harsh.wrap(GPUQueue.prototype, "submit", function (submit, commandBuffers) {
    deliverNotices(); // a promise's reactions run after the caller's own code, so this is not too early
    if (!commandBuffers.length) return;
    const counts = harsh.count(commandBuffers);
    const lost = counts.work > harsh.workLimit;
    const time = performance.now();
    harsh.submits.push({ time, lost, ...counts });
    if (lost) return devices.get(this).destroy();
    if (harsh.isSimulating()) idleAt = Math.max(idleAt, time) + counts.work / harsh.workPerMs;
    if (harsh.execute || !harsh.isSimulating()) submit(commandBuffers);
  });

  harsh.wrap(GPUQueue.prototype, "onSubmittedWorkDone", (wait) => {
    return noticeOf(harsh.execute || !harsh.isSimulating() ? wait() : Promise.resolve());
  });

  harsh.wrap(GPUBuffer.prototype, "mapAsync", (map, ...args) => noticeOf(map(...args)));
}
