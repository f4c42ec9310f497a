import { instantiateSync } from "@assemblyscript/loader";
import { lazyModule } from "./wasm-module.js";

export const analyticModule = lazyModule(() => import("@anneal/core-as/analytic-wasm"));

export interface KernelJob {
  kind: "kernel";
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

type Kernel = {
  run(task: number, chunk: number, thread: number): void;
  cosine(angle: number): number;
};

export function instantiateKernel({ module, memory }: KernelJob): Kernel {
  return instantiateSync<Kernel>(module, { env: { memory } }).exports;
}

export function kernelRunner(job: KernelJob, thread: number): (task: number, chunk: number) => void {
  const { run } = instantiateKernel(job);
  return (task, chunk) => run(task, chunk, thread);
}
