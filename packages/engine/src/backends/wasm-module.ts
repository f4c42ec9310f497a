import { platform } from "#platform";

export const PAGE_BYTES = 65536;

/** Compiles a kernel on first use, and only once. */
export function lazyModule(load: () => Promise<{ base64: string }>): () => Promise<WebAssembly.Module> {
  let module: Promise<WebAssembly.Module> | undefined;
  return () => (module ??= load().then(({ base64 }) => platform.compile(base64)));
}
