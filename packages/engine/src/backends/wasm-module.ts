import { platform } from "#platform";

export const PAGE_BYTES = 65536;
export const CACHE_LINE_BYTES = 64;

/** A memory of at least this size, for all threads. */
export function sharedMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
}

/** Compiles a kernel on first use, and only once. */
export function lazyModule(load: () => Promise<{ base64: string }>): () => Promise<WebAssembly.Module> {
  let module: Promise<WebAssembly.Module> | undefined;
  return () => (module ??= load().then(({ base64 }) => platform.compile(base64)));
}
