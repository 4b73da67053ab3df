// Firefox notices that the GPU has finished only every 100 ms, or at a submission. So a wait submits empty lists.

const { onSubmittedWorkDone } = GPUQueue.prototype;
GPUQueue.prototype.onSubmittedWorkDone = function () {
  const done = onSubmittedWorkDone.call(this);
  const polling = setInterval(() => this.submit([]), 4);
  return done.finally(() => clearInterval(polling));
};
