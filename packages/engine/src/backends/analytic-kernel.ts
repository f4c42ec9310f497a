import { instantiateSync } from "@assemblyscript/loader";
import { PAGE_BYTES, lazyModule, sharedMemory } from "./wasm-module.js";

const analyticModule = lazyModule(() => import("@anneal/core-as/analytic-wasm"));

export interface KernelJob {
  kind: "kernel";
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
}

export type Kernel = {
  run(task: number, chunk: number, thread: number): void;
  finishTask(task: number, chunks: number): void;
  clear(bytes: number): void;
  writeNodes(firstSized: number, fillerArea: number): void;
  writeNets(): void;
  writeWeights(): void;
  readCells(): void;
  cosine(angle: number): number;
};

export async function kernelJob(bytes: number): Promise<KernelJob> {
  return { kind: "kernel", module: await analyticModule(), memory: sharedMemory(bytes + PAGE_BYTES) };
}

export function instantiateKernel({ module, memory }: KernelJob): Kernel {
  return instantiateSync<Kernel>(module, { env: { memory } }).exports;
}

export function kernelRunner(job: KernelJob, thread: number): (task: number, chunk: number) => void {
  const { run } = instantiateKernel(job);
  return (task, chunk) => run(task, chunk, thread);
}
